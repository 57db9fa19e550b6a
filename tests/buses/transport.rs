//! I2C and 4-wire SPI on HALs with the habits of real ones.

use std::{cell::Cell, convert::Infallible, fmt::Debug, rc::Rc};

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use embedded_hal::{
    digital::{self, OutputPin},
    spi::SpiDevice,
};
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx::{
    Display, Error,
    bus::{Bus, I2c, Spi, SpiError, interface},
    panel::{Ssd1306_128x32, Ssd1306_128x64, Ssd1327_128x128, Ssd1351_128x36, Ssd1353_160x128},
};
use ssd13xx_sim::{self as sim, ChipSelect, Line, Sim};

use crate::support::{
    Emulated, Reached, Shade, Wired, assert_draws, assert_repairs_each_fault, noise, rectangle,
    spy::{NoMiso, Spy, Transmit},
    started_on,
};

#[test]
fn no_i2c_write_exceeds_the_limit_control_byte_included() {
    fn check<const LIMIT: usize>() {
        let sim = Ssd1327_128x128::sim();
        sim.set_write_limit(LIMIT);
        let bus = I2c::new(sim.i2c()).with_write_limit::<LIMIT>();
        _ = assert_draws(&sim, bus, Ssd1327_128x128);
        assert_eq!(sim.traffic().longest_write, LIMIT);
    }
    check::<2>();
    check::<31>();
    check::<32>();
    check::<63>();
    check::<255>();
}

#[test]
fn no_spi_write_exceeds_the_limit() {
    fn check<const LIMIT: usize>() {
        let sim = Ssd1353_160x128::sim();
        sim.set_write_limit(LIMIT);
        let bus = Spi::new(sim.spi(), sim.dc()).with_write_limit::<LIMIT>();
        _ = assert_draws(&sim, bus, Ssd1353_160x128);
        assert_eq!(sim.traffic().longest_write, LIMIT.min(160 * 128 * 2));
    }
    check::<31>();
    check::<255>();
    check::<4092>();
    check::<4096>();
    check::<65535>();
}

/// Starts a display and flushes a whole frame of noise, with the traffic of that flush counted.
fn flush_whole_frame<B, P>(sim: &Sim, bus: B, panel: P) -> Vec<u8>
where
    B: Bus<Error: Debug>,
    P: Reached<B::Interface>,
{
    let mut display = started_on(sim, bus, panel).buffered();
    let screen = display.bounding_box();
    display.fill_contiguous(&screen, noise(1)).unwrap();
    display.frame_mut().mark_dirty(&screen);
    sim.reset_traffic();
    display.flush().unwrap();
    assert_eq!(sim.traffic().ram_bytes, display.frame().bytes().len());
    assert_eq!(sim.traffic().delay_calls, 0);
    display.frame().bytes().to_vec()
}

#[test]
fn by_default_i2c_writes_fit_255_bytes_and_each_chunk_has_its_own_control_byte() {
    let sim = Ssd1306_128x64::sim();
    sim.set_write_limit(255);
    let (i2c, writes) = Spy::recording(sim.i2c());
    let frame = flush_whole_frame(&sim, I2c::new(i2c), Ssd1306_128x64);

    let writes = writes.take();
    let chunks = frame.chunks(254).map(|chunk| [&[0x40], chunk].concat());
    assert_eq!(writes[writes.len() - 5..], chunks.collect::<Vec<_>>());
}

#[test]
fn i2c_works_on_a_hal_whose_transaction_panics() {
    let sim = Ssd1306_128x64::sim();
    let (i2c, writes) = Spy::recording(sim.i2c());
    _ = assert_draws(&sim, I2c::new(i2c), Ssd1306_128x64);
    let is_packet = |write: &Vec<u8>| matches!(write[..], [0x00 | 0x40, _, ..]);
    assert!(writes.borrow().iter().all(is_packet));

    #[cfg(feature = "async")]
    {
        let sim = Ssd1306_128x64::sim();
        let (i2c, async_writes) = Spy::recording(sim.i2c());
        _ = crate::support::assert_draws_async(&sim, I2c::new(i2c), Ssd1306_128x64);
        assert_eq!(async_writes, writes);
    }
}

#[test]
fn a_whole_128x32_frame_takes_two_i2c_writes_or_four_of_255_bytes() {
    let sim = Ssd1306_128x32::sim();
    flush_whole_frame(
        &sim,
        I2c::new(sim.i2c()).with_write_limit::<1025>(),
        Ssd1306_128x32,
    );
    assert!(sim.traffic().writes <= 2 && sim.traffic().wire_cost < 530);

    flush_whole_frame(&sim, I2c::new(sim.i2c()), Ssd1306_128x32);
    assert!(sim.traffic().writes <= 4);
}

#[test]
fn a_whole_grey_frame_and_a_solid_fill_go_in_full_writes_with_no_wait() {
    fn check<B: Bus<Error: Debug>>(connect: fn(&Sim) -> B, bytes_per_write: usize)
    where
        Ssd1327_128x128: Reached<B::Interface>,
    {
        let sim = Ssd1327_128x128::sim();
        let data_writes = || sim.traffic().writes - usize::from(!sim.commands().is_empty());
        flush_whole_frame(&sim, connect(&sim), Ssd1327_128x128);
        assert_eq!(data_writes(), 8192usize.div_ceil(bytes_per_write));

        // With no frame, a fill is sent from 512 bytes on the stack.
        let mut display = started_on(&sim, connect(&sim), Ssd1327_128x128);
        sim.reset_traffic();
        display
            .fill_window(&rectangle(0, 0, 128, 128), Gray4::new(9))
            .unwrap();
        assert!(data_writes() <= 8192usize.div_ceil(bytes_per_write.min(512)));
        assert_eq!(
            (sim.traffic().ram_bytes, sim.traffic().delay_calls),
            (8192, 0)
        );
    }
    check(|sim| I2c::new(sim.i2c()), 254);
    check(
        |sim| Spi::new(sim.spi(), sim.dc()).with_write_limit::<255>(),
        255,
    );
    check(
        |sim| Spi::new(sim.spi(), sim.dc()).with_write_limit::<4096>(),
        4096,
    );
}

#[derive(Clone, Default)]
struct Cs(Rc<Cell<bool>>);

impl digital::ErrorType for Cs {
    type Error = Infallible;
}

impl OutputPin for Cs {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set(true);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set(false);
        Ok(())
    }
}

/// Holds bytes until it is flushed, so the chip sees D/C and CS as they are by then.
struct Fifo {
    held: Vec<u8>,
    chip: sim::bus::Spi,
    selected: Rc<Cell<bool>>,
}

impl Transmit for Fifo {
    fn write(&mut self, bytes: &[u8]) -> Result<(), sim::Error> {
        self.held.extend(bytes);
        Ok(())
    }

    fn flush(&mut self) -> Result<(), sim::Error> {
        assert!(self.selected.get(), "bytes left with CS high");
        self.chip.write(&std::mem::take(&mut self.held))
    }
}

#[test]
fn bytes_that_wait_in_a_fifo_leave_with_their_own_dc_level_and_cs_low() {
    let (sim, unbuffered, cs) = (Ssd1351_128x36::sim(), Ssd1351_128x36::sim(), Cs::default());
    let fifo = Fifo {
        held: Vec::new(),
        chip: sim.spi(),
        selected: cs.0.clone(),
    };
    let Ok(device) = ExclusiveDevice::new_no_delay(NoMiso(fifo), cs);
    _ = assert_draws(&sim, Spi::new(device, sim.dc()), Ssd1351_128x36);
    _ = assert_draws(
        &unbuffered,
        Spi::new(unbuffered.spi(), unbuffered.dc()),
        Ssd1351_128x36,
    );
    assert!(sim.words() == unbuffered.words());
}

#[test]
fn every_spi_bus_works_with_cs_tied_low() {
    fn check<I: Wired, P: Reached<I>>(panel: P) {
        for connect in I::BUSES {
            let sim = P::sim();
            sim.set_chip_select(ChipSelect::TiedLow);
            _ = assert_draws(&sim, connect(&sim), panel);
        }
    }
    for_pairings!(check: Ssd1306_128x64 => Spi, Spi3Wire);
    for_pairings!(check: Ssd1351_128x36 => Spi, Spi3Wire);
}

#[test]
fn nothing_to_send_makes_no_write_rather_than_an_empty_one() {
    fn check<I: Wired, P: Reached<I>>(panel: P) {
        for connect in I::BUSES {
            let sim = P::sim();
            let mut display = started_on(&sim, connect(&sim), panel);
            sim.reset_traffic();
            let nowhere = rectangle(8, 8, 0, 8);
            display.send_data(&[]).unwrap();
            display.write_window_bytes(&nowhere, &[]).unwrap();
            display.write_window(&nowhere, noise(1)).unwrap();
            display.fill_window(&nowhere, Shade::from_bits(1)).unwrap();
            assert_eq!(sim.traffic().writes, 0);

            let mut display = display.buffered();
            display.flush().unwrap();
            sim.reset_traffic();
            display.flush().unwrap();
            assert_eq!((sim.traffic().writes, sim.violations()), (0, vec![]));
        }
    }
    for_pairings!(check: Ssd1306_128x64 => I2c, Spi, Spi3Wire);
    for_pairings!(check: Ssd1351_128x36 => Spi, Spi3Wire);
}

#[cfg(feature = "async")]
#[test]
fn an_area_stays_dirty_when_its_flush_is_dropped_at_any_write() {
    fn check<I, P>(panel: P)
    where
        I: Wired<Bus: ssd13xx::bus::AsyncBus<Interface = I, Error: Debug>>,
        P: Reached<I>,
    {
        let sim = P::sim();
        let mut display = crate::support::assert_draws_async(&sim, I::BUSES[0](&sim), panel);
        for after in [0, 1, 2, 5, usize::MAX] {
            crate::support::assert_repairs_each_dropped_flush(
                &sim,
                &mut display,
                Size::new(90, 4),
                after,
            );
        }
    }
    for_pairings!(check: Ssd1306_128x64 => I2c, Spi);
    for_pairings!(check: Ssd1351_128x36 => Spi);
}

#[test]
fn a_dc_pin_failure_names_the_pin_and_the_next_flush_repairs_the_picture() {
    let sim = Ssd1351_128x36::sim();
    let mut display = started_on(&sim, interface::Spi::BUSES[0](&sim), Ssd1351_128x36).buffered();
    let inject = |nth| sim.fail_pin(Line::Dc, nth);
    let error = Error::Bus(SpiError::Dc(sim::Error::Pin(Line::Dc)));
    let patch = Size::new(9, 2);
    assert!(
        assert_repairs_each_fault(&sim, &mut display, patch, inject, Display::flush, error) > 6
    );
}
