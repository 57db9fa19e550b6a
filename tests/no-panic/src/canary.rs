//! A display with one panic path, which the check must refuse.

#![no_std]
#![no_main]

use core::hint::black_box;

use no_panic_check::{Hal, check};
use ssd13xx::{
    Display,
    bus::{Parallel8080, interface::Parallel8, parallel::Port},
    panel::Ssd1306_128x64,
};

#[unsafe(no_mangle)]
extern "C" fn _start() {
    let mut counts = [0_u32; 255];
    // Out of bounds for the byte 0xFF alone, and reached only through the driver.
    let lines = Port::<Parallel8, _>::new(|byte| counts[usize::from(byte)] += 1);
    let bus = Parallel8080::new(lines, Hal, Hal);
    check(
        &mut Display::new(bus, Ssd1306_128x64).buffered(),
        |display| display.flush(),
    );
    black_box(counts);
}
