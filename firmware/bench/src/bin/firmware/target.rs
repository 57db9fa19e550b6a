//! Counting instructions and stack in QEMU, and reporting through semihosting.

use bench::{cases::Case, work::Probe};
use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::{debug, syscall1};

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
const PAINT: u32 = 0xC5C5_A5A5;
const PAINTED_WORDS: usize = 1024;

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

struct Qemu {
    deepest: usize,
}

impl Probe for Qemu {
    fn count(&mut self, times: u32, work: impl FnOnce()) {
        let start = SYST::get_current();
        work();
        let ticks = start.wrapping_sub(SYST::get_current()) & TICK_MASK;
        print(ticks * INSTRUCTIONS_PER_TICK / times);
    }

    #[inline(never)]
    fn watch_stack(&mut self, work: impl FnOnce()) {
        let top = cortex_m::register::msp::read() as *mut u32;
        let word = |depth| top.wrapping_sub(depth);
        for depth in 1..=PAINTED_WORDS {
            // SAFETY: this is the unused part of the stack, and there are no interrupts.
            unsafe { word(depth).write_volatile(PAINT) };
        }
        work();
        let mut depth = PAINTED_WORDS;
        // SAFETY: as above.
        while depth > 0 && unsafe { word(depth).read_volatile() } == PAINT {
            depth -= 1;
        }
        self.deepest = self.deepest.max(4 * depth);
    }

    fn finish(&mut self, checksum: u32) {
        print(self.deepest as u32);
        debug::exit(if checksum == EXPECTED {
            debug::EXIT_SUCCESS
        } else {
            debug::EXIT_FAILURE
        });
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    if CASE < Case::MEASURED.len() {
        // SAFETY: nothing else uses the peripherals.
        let mut timer = unsafe { cortex_m::Peripherals::steal() }.SYST;
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(TICK_MASK);
        timer.clear_current();
        timer.enable_counter();
    }
    const { Case::ALL[CASE] }.run(&mut Qemu { deepest: 0 });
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
