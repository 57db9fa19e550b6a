//! The peak of the stack, found by painting it and looking at how much paint is left.

use core::{
    hint::black_box,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use cortex_m::register::msp;

const PAINT: u32 = 0xC5C5_A5A5;
/// Several times the largest limit. A call that goes deeper is reported as this deep.
const PAINTED_BYTES: usize = 8192;

/// The lowest painted address, and the lowest that the watched work is known to have used.
static FLOOR: AtomicUsize = AtomicUsize::new(0);
static LOWEST: AtomicUsize = AtomicUsize::new(0);

// These two are inlined and call nothing, so that they use no stack below their caller's.

#[inline(always)]
fn paint() {
    let (mut address, top) = (FLOOR.load(Relaxed), msp::read() as usize);
    while address < top {
        // SAFETY: this is the unused part of the stack, and there are no interrupts.
        unsafe { (address as *mut u32).write_volatile(PAINT) };
        address += 4;
    }
}

#[inline(always)]
fn note_lowest() {
    let (mut address, lowest) = (FLOOR.load(Relaxed), LOWEST.load(Relaxed));
    // SAFETY: as above.
    while address < lowest && unsafe { (address as *const u32).read_volatile() } == PAINT {
        address += 4;
    }
    LOWEST.store(address, Relaxed);
}

/// The most bytes of stack that `work` took, and its result.
#[inline(never)]
pub fn peak<T>(work: &mut dyn FnMut() -> T) -> (usize, T) {
    // If `work` were inlined here, its variables would lie above the paint.
    let work = black_box(work);
    let top = msp::read() as usize;
    FLOOR.store(top - PAINTED_BYTES, Relaxed);
    LOWEST.store(top, Relaxed);
    paint();
    let result = work();
    note_lowest();
    (top - LOWEST.load(Relaxed), result)
}

/// Runs `work` within [`peak`], and paints over what it used.
#[inline(never)]
pub fn aside(work: &mut dyn FnMut()) {
    note_lowest();
    black_box(work)();
    paint();
}
