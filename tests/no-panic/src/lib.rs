//! The parts of programs that link only if they cannot panic. They are never run.

#![no_std]

mod hal;

use core::{hint::black_box, panic::PanicInfo};

pub use hal::Hal;

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    unsafe extern "C" {
        /// Defined nowhere, so the link fails unless the optimiser has removed every call.
        safe fn a_panic_path_is_linked() -> !;
    }
    // With its message unused, one panic could be merged into the one that async.x allows.
    black_box(info);
    a_panic_path_is_linked()
}

/// A `T` about which the optimiser knows nothing.
pub fn any<T: Default>() -> T {
    black_box(T::default())
}

/// Compiles `action` for every state of `subject`, whatever came before, and keeps its result.
#[inline(never)]
pub fn check<S, T>(subject: &mut S, action: impl FnOnce(&mut S) -> T) {
    black_box(action(black_box(subject)));
}
