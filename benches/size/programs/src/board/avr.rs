//! The ATmega328P and the ATmega1284P, which have these registers at the same addresses.

use core::arch::asm;

const SP: *const usize = 0x5D as _;
const UCSR0A: *mut u8 = 0xC0 as _;
const UCSR0B: *mut u8 = 0xC1 as _;
const UDR0: *mut u8 = 0xC6 as _;
const TX_EMPTY: u8 = 1 << 5;
const TX_ENABLE: u8 = 1 << 3;

pub fn start_uart() {
    // SAFETY: this is a register of the chip.
    unsafe { UCSR0B.write_volatile(TX_ENABLE) };
}

pub fn put(byte: u8) {
    // SAFETY: these are registers of the chip.
    unsafe {
        while UCSR0A.read_volatile() & TX_EMPTY == 0 {}
        UDR0.write_volatile(byte);
    }
}

pub fn stack_pointer() -> usize {
    // SAFETY: this is a register of the chip.
    unsafe { SP.read_volatile() }
}

/// simavr exits when the chip sleeps with its interrupts off.
pub fn halt() -> ! {
    loop {
        // SAFETY: it touches no memory.
        unsafe { asm!("cli", "sleep") };
    }
}
