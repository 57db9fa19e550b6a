//! QEMU's mps2-an385.

use core::arch::asm;

const UART_DATA: *mut u32 = 0x4000_4000 as _;
const UART_STATE: *mut u32 = 0x4000_4004 as _;
const UART_CONTROL: *mut u32 = 0x4000_4008 as _;
const TX_FULL: u32 = 1;
const TX_ENABLE: u32 = 1;
const AIRCR: *mut u32 = 0xE000_ED0C_usize as _;
const RESET_REQUEST: u32 = 0x05FA_0004;

pub fn start_uart() {
    // SAFETY: this is a register of the board.
    unsafe { UART_CONTROL.write_volatile(TX_ENABLE) };
}

pub fn put(byte: u8) {
    // SAFETY: these are registers of the board.
    unsafe {
        while UART_STATE.read_volatile() & TX_FULL != 0 {}
        UART_DATA.write_volatile(byte.into());
    }
}

pub fn stack_pointer() -> usize {
    let pointer;
    // SAFETY: it only reads a register.
    unsafe { asm!("mov {}, sp", out(reg) pointer) };
    pointer
}

/// With `-no-reboot`, QEMU exits on a reset.
#[unsafe(no_mangle)]
pub extern "C" fn halt() -> ! {
    loop {
        // SAFETY: this is a register of the core.
        unsafe { AIRCR.write_volatile(RESET_REQUEST) };
    }
}
