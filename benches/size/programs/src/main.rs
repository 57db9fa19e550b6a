//! Runs the program that `PROGRAM` names at build time, and prints how deep its stack went.

#![no_std]
#![no_main]

use core::{hint::black_box, panic::PanicInfo};

use programs::{Program, board};

const PROGRAM: Program = programs::find(env!("PROGRAM"));
const PAINT: u8 = 0xC5;
/// The painting leaves this much for its own calls, which an unoptimised build makes.
const UNPAINTED: usize = if cfg!(debug_assertions) { 256 } else { 0 };

unsafe extern "C" {
    /// The first byte after the statics.
    static mut __heap_start: u8;
    /// The last byte of RAM.
    static mut __stack: u8;
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    board::start_uart();
    let floor = &raw mut __heap_start;
    for offset in 0..board::stack_pointer() - UNPAINTED - floor.addr() {
        // SAFETY: this is the unused part of the stack, and there are no interrupts.
        unsafe { floor.add(offset).write_volatile(PAINT) };
    }

    // If the program were inlined here, its variables would lie above the paint.
    let succeeded = black_box(PROGRAM)().is_some();

    let mut deepest = floor;
    // SAFETY: the paint ends inside the stack.
    while unsafe { deepest.read_volatile() } == PAINT {
        deepest = deepest.wrapping_add(1);
    }
    // With no paint left, the stack has run into the statics.
    if succeeded && deepest != floor {
        let depth = (&raw mut __stack).addr() + 1 - deepest.addr();
        board::print(b'Z', &depth.to_be_bytes());
    }
    board::halt()
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    board::halt()
}
