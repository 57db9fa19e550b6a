//! 3-wire SPI, packed onto bytes and in native 9-bit words.

use std::fmt::Debug;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ssd13xx::{
    Display, Error,
    bus::{Bus, Spi, Spi3Wire, Spi9Bit, interface},
    chip::Brightness,
    panel::{Ssd1306_128x64, Ssd1327_96x96, Ssd1351_128x36},
};
use ssd13xx_sim::{self as sim, ChipSelect, Sim, Word};

use crate::support::{
    Emulated, Facts, Reached, Wired, assert_draws, assert_repairs_each_fault, draw_with_reference,
    noise, rectangle, spy::Spy, started_on,
};

fn nop(sim: &Sim) -> Word {
    Word::Command(sim.glass().chip().sheet().nop.into())
}

fn without_nops(sim: &Sim) -> Vec<Word> {
    let (mut words, nop) = (sim.words(), nop(sim));
    words.retain(|&word| word != nop);
    words
}

#[test]
fn eight_words_fill_nine_bytes_with_the_dc_bit_first() {
    let sim = Ssd1306_128x64::sim();
    let (spi, writes) = Spy::recording(sim.spi_3wire());
    let mut display = started_on(&sim, Spi3Wire::new(spi), Ssd1306_128x64);
    writes.take();
    display.send_data(&[0xFF, 0x00, 0xA5]).unwrap();
    let bits: String = writes
        .take()
        .concat()
        .iter()
        .map(|byte| format!("{byte:08b}"))
        .collect();
    assert_eq!(
        bits,
        [
            "111111111",
            "100000000",
            "110100101",
            &"011100011".repeat(5)
        ]
        .concat()
    );
}

#[test]
fn payloads_of_1_to_17_words_are_padded_only_after_their_end_and_only_with_nops() {
    fn check<P: Reached<interface::Spi3Wire>>(panel: P, opcode: Option<u32>, pixel_bytes: usize) {
        let sim = P::sim();
        sim.set_chip_select(ChipSelect::TiedLow);
        let mut display = started_on(&sim, Spi3Wire::new(sim.spi_3wire()), panel);
        for pixels in 1..=17 {
            let bytes: Vec<u8> = (1..).take(pixels * pixel_bytes).collect();
            sim.reset_traffic();
            display.send_data(&bytes).unwrap();

            let mut expected = Vec::from_iter(opcode.map(Word::Command));
            expected.extend(bytes.iter().map(|&byte| Word::Data(byte.into())));
            expected.resize(expected.len().next_multiple_of(8), nop(&sim));
            assert_eq!(sim.words(), expected);
            assert_eq!(sim.traffic().bytes, expected.len() / 8 * 9);
        }
        assert_eq!(sim.violations(), []);
    }
    check(Ssd1306_128x64, None, 1);
    check(Ssd1327_96x96, None, 1);
    check(Ssd1351_128x36, Some(0x5C), 2);
}

/// Commands, a window that is streamed in several parts, and a sleep.
fn exercise<B, P>(sim: &Sim, bus: B, panel: P)
where
    B: Bus<Error: Debug>,
    P: Reached<B::Interface>,
{
    let mut display = started_on(sim, bus, panel);
    display.set_brightness(Brightness::DIM).unwrap();
    display
        .write_window(&rectangle(4, 0, 92, 32), noise(4))
        .unwrap();
    display.sleep(&mut sim.delay()).unwrap();
    display.wake(&mut sim.delay()).unwrap();
    let mut display = display.buffered();
    display
        .fill_contiguous(&display.bounding_box(), noise(5))
        .unwrap();
    display.flush().unwrap();
    assert_eq!(sim.violations(), []);
}

#[test]
fn three_wires_carry_the_same_words_as_four_but_for_padding() {
    fn check<P: Reached<interface::Spi3Wire> + Reached<interface::Spi>>(panel: P) {
        let [four_wire, packed, native] = [P::sim(), P::sim(), P::sim()];
        exercise(&four_wire, Spi::new(four_wire.spi(), four_wire.dc()), panel);
        let buses = interface::Spi3Wire::BUSES;
        exercise(&packed, buses[0](&packed), panel);
        exercise(&native, buses[1](&native), panel);
        assert!(native.words() == four_wire.words(), "{:?}", P::GLASS);
        assert!(
            without_nops(&packed) == without_nops(&four_wire),
            "{:?}",
            P::GLASS
        );

        // A NOP inside a command would have become an argument.
        let commands = |sim: &Sim| {
            let (all, nop) = (sim.commands().into_iter(), nop(sim));
            let real = all.filter(|command| Word::Command(command.opcode.into()) != nop);
            real.map(|command| (command.opcode, command.arguments))
                .collect::<Vec<_>>()
        };
        assert_eq!(commands(&packed), commands(&four_wire));
    }
    for_panels!(check: Ssd1306_128x64, Sh1106_128x64, Ssd1322_256x64, Ssd1327_96x96, Ssd1351_128x36);
}

#[test]
fn a_streamed_window_of_any_length_has_no_nop_among_its_pixels() {
    let sim = Ssd1351_128x36::sim();
    let mut display = started_on(&sim, Spi3Wire::new(sim.spi_3wire()), Ssd1351_128x36);
    for count in (1..=17).chain(250..=265).chain([513, 1280]) {
        sim.reset_traffic();
        let colors = noise::<Rgb565>(1).take(count);
        display
            .fill_contiguous(&rectangle(0, 0, 128, 10), colors)
            .unwrap();
        let words = sim.words();
        let run = words
            .rsplit(|&word| word == Word::Command(0x5C))
            .next()
            .unwrap();
        let (pixels, padding) = run.split_at(2 * count);
        assert!(pixels.iter().all(|word| matches!(word, Word::Data(_))));
        assert!(padding.len() < 8 && padding.iter().all(|&word| word == nop(&sim)));
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn packed_writes_are_whole_groups_and_as_long_as_the_limit_allows() {
    fn check<const LIMIT: usize>(longest: usize) {
        let sim = Ssd1351_128x36::sim();
        let spi = Spy::new(sim.spi_3wire(), |bytes| assert_eq!(bytes.len() % 9, 0));
        _ = assert_draws(
            &sim,
            Spi3Wire::new(spi).with_write_limit::<LIMIT>(),
            Ssd1351_128x36,
        );
        assert_eq!(sim.traffic().longest_write, longest);
    }
    check::<9>(9);
    check::<32>(27);
    check::<4096>(252);
}

#[test]
fn native_writes_are_as_long_as_the_limit_allows() {
    fn check<const LIMIT: usize>(longest: usize) {
        let sim = Ssd1351_128x36::sim();
        let bus = Spi9Bit::new(sim.spi_3wire()).with_write_limit::<LIMIT>();
        _ = assert_draws(&sim, bus, Ssd1351_128x36);
        assert_eq!(sim.traffic().longest_write, longest);
    }
    check::<1>(1);
    check::<31>(31);
    check::<4096>(128);
}

/// Each place in a group, and the end of the write.
const CUTS: [usize; 10] = [0, 1, 2, 3, 4, 5, 6, 7, 8, usize::MAX];
/// Large enough for several writes on every controller.
const PATCH: Size = Size::new(90, 22);

#[test]
fn the_next_flush_repairs_a_write_that_broke_off_anywhere() {
    fn check<P: Reached<interface::Spi3Wire>>(panel: P, patch: Size) {
        for connect in interface::Spi3Wire::BUSES {
            let sim = P::sim();
            let mut display = started_on(&sim, connect(&sim), panel).buffered();
            for after in CUTS {
                let inject = |nth| sim.fail_write(nth, after, sim::Error::Overrun);
                let (flush, error) = (Display::flush, Error::Bus(sim::Error::Overrun));
                let writes =
                    assert_repairs_each_fault(&sim, &mut display, patch, inject, flush, error);
                assert!(writes >= 3);
            }
        }
    }
    check(Ssd1306_128x64, PATCH);
    check(Ssd1327_96x96, Size::new(90, 6));
    check(Ssd1351_128x36, Size::new(40, 3));
}

#[cfg(feature = "async")]
#[test]
fn the_next_flush_repairs_a_future_that_was_dropped_anywhere() {
    fn check<P: Reached<interface::Spi3Wire>>(panel: P, patch: Size) {
        for connect in interface::Spi3Wire::BUSES {
            let sim = P::sim();
            let mut display = crate::support::assert_draws_async(&sim, connect(&sim), panel);
            for after in CUTS {
                crate::support::assert_repairs_each_dropped_flush(&sim, &mut display, patch, after);
            }
        }
    }
    check(Ssd1306_128x64, PATCH);
    check(Ssd1351_128x36, Size::new(40, 3));
}

#[test]
fn with_cs_tied_low_the_reset_pin_and_init_repair_a_write_that_broke_a_word() {
    for after in 1..9 {
        let sim = Ssd1351_128x36::sim();
        sim.set_chip_select(ChipSelect::TiedLow);
        let mut display = Display::new(Spi3Wire::new(sim.spi_3wire()), Ssd1351_128x36)
            .with_reset_pin(sim.reset())
            .buffered();
        display.init(&mut sim.delay()).unwrap();
        let reference = draw_with_reference(&sim, &mut display);
        sim.fail_write(3, after, sim::Error::Overrun);
        assert_eq!(display.flush(), Err(Error::Bus(sim::Error::Overrun)));

        display.init(&mut sim.delay()).unwrap();
        display.flush().unwrap();
        reference.assert_shown(&sim);
    }
}
