//! What differs between the microcontrollers: the UART, the stack pointer and how to stop.

#[cfg_attr(target_arch = "avr", path = "avr.rs")]
#[cfg_attr(target_arch = "arm", path = "cortex_m.rs")]
mod chip;

pub use chip::{halt, stack_pointer, start_uart};

/// Prints an event: a capital letter, and then `bytes` in hexadecimal.
#[inline(never)]
pub fn print(event: u8, bytes: &[u8]) {
    chip::put(event);
    for byte in bytes {
        chip::put(digit(byte >> 4));
        chip::put(digit(byte & 0x0F));
    }
    // simavr shows only whole lines.
    chip::put(b'\n');
}

// A table of digits would take RAM on an AVR.
fn digit(value: u8) -> u8 {
    value + if value < 10 { b'0' } else { b'a' - 10 }
}
