//! Counting instructions and stack in QEMU, and reporting through semihosting.

use bench::{cases::Case, probe::Probe};
use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::{debug, syscall1};

use crate::stack;

const fn number(text: Option<&str>) -> u32 {
    let Some(text) = text else { return 0 };
    match u32::from_str_radix(text, 10) {
        Ok(number) => number,
        Err(_) => panic!("not a number"),
    }
}

const CASE: usize = number(option_env!("BENCH_CASE")) as usize;
/// The checksum of what the same code sends on the host.
const EXPECTED: u32 = number(option_env!("BENCH_CHECKSUM"));

/// With `-icount shift=0`, an instruction takes 1 ns, and the board's core clock is 25 MHz.
const INSTRUCTIONS_PER_TICK: u32 = 40;
const TICK_MASK: u32 = 0x00FF_FFFF;

/// Prints a number on a line, without the formatting code that would count as flash.
fn print(mut value: u32) {
    let mut text = *b"00000000\n\0";
    for digit in text[..8].iter_mut().rev() {
        *digit = b"0123456789abcdef"[value as usize % 16];
        value /= 16;
    }
    // SAFETY: the text ends in a zero.
    unsafe { syscall1!(WRITE0, text.as_ptr()) };
}

struct Qemu;

impl Probe for Qemu {
    fn count(&mut self, times: u32, work: impl FnOnce()) {
        let start = SYST::get_current();
        work();
        let ticks = start.wrapping_sub(SYST::get_current()) & TICK_MASK;
        print(ticks * INSTRUCTIONS_PER_TICK / times);
    }

    fn watch_stack(&mut self, _: &'static str, work: &mut dyn FnMut()) {
        print(stack::peak(work).0 as u32);
    }

    fn watch_call(&mut self, _: &'static str, call: &mut dyn FnMut() -> bool) {
        let (peak, succeeded) = stack::peak(call);
        print(peak as u32);
        assert!(succeeded);
    }

    fn aside(work: &mut dyn FnMut()) {
        stack::aside(work);
    }

    fn note_future(&mut self, _: &'static str, bytes: usize) {
        print(bytes as u32);
    }

    fn finish(&mut self, checksum: u32) {
        debug::exit(if checksum == EXPECTED {
            debug::EXIT_SUCCESS
        } else {
            debug::EXIT_FAILURE
        });
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    if CASE < Case::SCENES.len() {
        // SAFETY: nothing else uses the peripherals.
        let mut timer = unsafe { cortex_m::Peripherals::steal() }.SYST;
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(TICK_MASK);
        timer.clear_current();
        timer.enable_counter();
    }
    const { Case::ALL[CASE] }.run(&mut Qemu);
    fail()
}

fn fail() -> ! {
    loop {
        debug::exit(debug::EXIT_FAILURE);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    fail()
}
