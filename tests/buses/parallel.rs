//! The 8080 and 6800 buses, pin by pin.

use std::{cell::RefCell, convert::Infallible, time::Duration};

use embedded_graphics::{pixelcolor::Rgb666, prelude::*};
use embedded_hal::digital::{ErrorType, OutputPin};
use ssd13xx::{
    Error,
    bus::{
        Bus, Dc, Parallel6800, Parallel8080, Transfer,
        interface::{Parallel8, Parallel16, Parallel18},
        parallel::{ParallelError, Port},
    },
    panel::{Panel, Ssd1306_64x32, Ssd1327_96x96, Ssd1351_128x36},
};
use ssd13xx_sim::{self as sim, BusWidth, Line, Sim, Timing, Violation, Word, bus::Pin};

use crate::support::{
    Cs, EitherProtocol, Emulated, PARALLEL_WIRINGS, Protocol, Reached, assert_draws,
    assert_repairs_each_fault, draw_with_reference, spi, started_on,
};

fn eight_pins(sim: &Sim, protocol: Protocol, cs: Cs) -> EitherProtocol<[Pin; 8]> {
    protocol.connect(sim, sim.parallel_8080(BusWidth::Bits8).data(), cs)
}

#[test]
fn cs_and_the_read_pin_are_optional() {
    let sim = Ssd1327_96x96::sim();
    let pins = sim.parallel_8080(BusWidth::Bits8);
    let bus = Parallel8080::new(pins.data::<8>(), pins.dc(), pins.wr());
    _ = assert_draws(&sim, bus, Ssd1327_96x96);

    let sim = Ssd1327_96x96::sim();
    let pins = sim.parallel_6800(BusWidth::Bits8);
    let bus = Parallel6800::new(pins.data::<8>(), pins.dc(), pins.e());
    _ = assert_draws(&sim, bus, Ssd1327_96x96);

    for (protocol, cs) in PARALLEL_WIRINGS {
        let sim = Ssd1306_64x32::sim();
        _ = assert_draws(&sim, eight_pins(&sim, protocol, cs), Ssd1306_64x32);
    }
}

/// Logs each level that it is driven to.
struct LoggedPin<'a>(Line, &'a RefCell<Vec<(Line, bool)>>);

impl ErrorType for LoggedPin<'_> {
    type Error = Infallible;
}

impl OutputPin for LoggedPin<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.1.borrow_mut().push((self.0, false));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.1.borrow_mut().push((self.0, true));
        Ok(())
    }
}

#[test]
fn rd_stays_high_and_each_byte_has_one_wr_pulse_with_the_other_lines_settled() {
    let (sim, log) = (Ssd1306_64x32::sim(), RefCell::default());
    let pin = |line| LoggedPin(line, &log);
    let data = [0, 1, 2, 3, 4, 5, 6, 7].map(|bit| pin(Line::Data(bit)));
    let bus = Parallel8080::new(data, pin(Line::Dc), pin(Line::Wr))
        .with_rd(pin(Line::Rd))
        .with_cs(pin(Line::Cs));
    let mut display = started_on(&Ssd1306_64x32::sim(), bus, Ssd1306_64x32).buffered();
    draw_with_reference(&sim, &mut display);
    display.flush().unwrap();

    let (mut byte, mut dc, mut wr, mut cs, mut latched) = (0, false, true, true, vec![]);
    for (line, high) in log.take() {
        assert!(wr || line == Line::Wr, "{line} was driven during a pulse");
        match line {
            Line::Data(bit) => byte = byte & !(1 << bit) | u32::from(high) << bit,
            Line::Dc => dc = high,
            Line::Cs => cs = high,
            Line::Rd => assert!(high, "RD fell"),
            _ if !std::mem::replace(&mut wr, high) && high => {
                assert!(!cs, "WR pulsed with CS high");
                latched.push(if dc {
                    Word::Data(byte)
                } else {
                    Word::Command(byte)
                });
            }
            _ => {}
        }
    }
    assert!(wr && cs, "the bus did not come to rest");
    _ = assert_draws(&sim, spi(&sim), Ssd1306_64x32);
    assert_eq!(latched, sim.words());
}

#[test]
fn only_the_data_lines_that_change_are_written() {
    for (protocol, cs) in PARALLEL_WIRINGS {
        let sim = Ssd1306_64x32::sim();
        let mut display = started_on(&sim, eight_pins(&sim, protocol, cs), Ssd1306_64x32);
        display.send_data(&[0x00]).unwrap();
        sim.reset_traffic();
        display.send_data(&[0x00, 0x00, 0x01, 0x01, 0x81]).unwrap();
        display.send_data(&[0x81, 0x7E]).unwrap();
        assert_eq!(sim.traffic().ram_bytes, 7);
        assert_eq!(sim.traffic().data_line_operations, 1 + 1 + 8);
    }
}

#[test]
fn a_port_is_written_once_for_each_word_that_differs() {
    let (sim, panel) = (
        Ssd1351_128x36::sim(),
        Ssd1351_128x36.with_format::<Rgb666>(),
    );
    let mut register = sim.parallel_8080(BusWidth::Bits18).port();
    let port = Port::<Parallel18, _>::new(|word| register.write(word).unwrap());
    _ = assert_draws(
        &sim,
        Protocol::Intel8080.connect(&sim, port, Cs::Driven),
        panel,
    );

    let values = sim.words().into_iter();
    let mut values: Vec<_> = values
        .map(|(Word::Command(bits) | Word::Data(bits))| bits)
        .collect();
    values.dedup();
    assert_eq!(sim.traffic().data_line_operations, values.len());
}

#[cfg(feature = "display-interface-parallel-gpio")]
#[test]
fn an_output_bus_serves_as_the_data_lines() {
    use display_interface_parallel_gpio::Generic8BitBus;
    use ssd13xx::bus::parallel::OutputBusLines;

    for (protocol, cs) in PARALLEL_WIRINGS {
        let sim = Ssd1306_64x32::sim();
        let pins = sim.parallel_8080(BusWidth::Bits8).data::<8>();
        let lines = OutputBusLines::<Parallel8, _>::new(Generic8BitBus::new(pins.into()));
        _ = assert_draws(&sim, protocol.connect(&sim, lines, cs), Ssd1306_64x32);
    }
}

#[test]
fn a_fast_microcontroller_breaks_the_cycle_time_unless_the_bus_is_paced() {
    fn check<P: Reached<Parallel8>>(panel: P) {
        for protocol in [Protocol::Intel8080, Protocol::Motorola6800] {
            let (sim, paced) = (P::sim(), P::sim());
            sim.set_pin_time(Duration::from_nanos(5));
            _ = started_on(&sim, eight_pins(&sim, protocol, Cs::Driven), panel);
            let broken = |rule| {
                let is_it = |violation: &Violation| matches!(violation, Violation::Timing { timing, .. } if *timing == rule);
                sim.violations().iter().any(is_it)
            };
            assert!(broken(Timing::Cycle) && broken(Timing::PulseWidth));

            paced.set_pin_time(Duration::ZERO);
            let bus = eight_pins(&paced, protocol, Cs::Driven).paced(&paced);
            _ = assert_draws(&paced, bus, panel);
        }
    }
    for_panels!(check: Ssd1306_64x32, Sh1106_128x64, Ssd1322_256x64, Ssd1327_96x96,
        Ssd1331_96x64, Ssd1351_128x36, Ssd1353_160x128);
}

#[test]
fn a_word_costs_two_strobe_edges_and_no_wait_unless_paced() {
    let sim = Ssd1306_64x32::sim();
    let bus = eight_pins(&sim, Protocol::Intel8080, Cs::TiedLow);
    let mut display = started_on(&sim, bus, Ssd1306_64x32);
    display.send_data(&[0]).unwrap();
    sim.reset_traffic();
    display.send_data(&[0; 1000]).unwrap();
    assert_eq!(sim.traffic().delay_calls, 0);
    assert_eq!(sim.traffic().pin_operations, 2000 + 1, "and one for D/C");

    let mut display = started_on(&sim, display.release().0.paced(&sim), Ssd1306_64x32);
    sim.reset_traffic();
    display.send_data(&[0; 1000]).unwrap();
    assert_eq!(sim.traffic().delay_time.as_micros(), 300);
}

#[test]
fn a_pin_failure_at_any_operation_names_the_wire_and_the_next_flush_repairs_the_picture() {
    fn check<P: Reached<Parallel8>>(panel: P) {
        for (protocol, cs) in PARALLEL_WIRINGS {
            let sim = P::sim();
            sim.set_pin_time(Duration::ZERO);
            let bus = eight_pins(&sim, protocol, cs).paced(&sim);
            let mut display = started_on(&sim, bus, panel).buffered();
            let mut wires: Vec<(_, fn(_) -> _)> = vec![
                (Line::Data(0), ParallelError::Lines),
                (Line::Data(5), ParallelError::Lines),
                (Line::Dc, ParallelError::Dc),
                (protocol.control_lines()[0], ParallelError::Strobe),
            ];
            if cs == Cs::Driven {
                wires.push((Line::Cs, ParallelError::Cs));
            }
            for (line, wire) in wires {
                let points = assert_repairs_each_fault(
                    &sim,
                    &mut display,
                    Size::new(4, 2),
                    |nth| sim.fail_pin(line, nth),
                    |display| display.flush(),
                    Error::Bus(wire(sim::Error::Pin(line))),
                );
                assert!(points >= 2, "{line} failed at {points} points");
            }
            let mut too_fast = sim.violations();
            too_fast.retain(|violation| matches!(violation, Violation::Timing { .. }));
            assert_eq!(too_fast, [], "{protocol:?}, {cs:?}");
        }
    }
    for_panels!(check: Ssd1306_64x32, Ssd1351_128x36);
}

#[test]
fn release_gives_back_pins_that_make_a_working_bus() {
    let sim = Ssd1327_96x96::sim();
    let pins = sim.parallel_8080(BusWidth::Bits8);
    let bus = Parallel8080::new(pins.data::<8>(), pins.dc(), pins.wr()).with_cs(pins.cs());
    let parts = started_on(&sim, bus, Ssd1327_96x96).release().0.release();
    assert!(parts.read.is_none());
    let bus = Parallel8080::new(parts.lines, parts.dc, parts.strobe).with_cs(parts.cs.unwrap());
    _ = assert_draws(&sim, bus, Ssd1327_96x96);
}

/// A memory controller: a store to one of two addresses makes a whole bus cycle.
struct MemoryMapped(sim::bus::Parallel8080);

impl MemoryMapped {
    fn store(&self, address: Dc, word: u16) -> Result<(), sim::Error> {
        self.0.dc().set_state(address.into())?;
        self.0.port().write(word.into())?;
        self.0.wr().set_low()?;
        self.0.wr().set_high()
    }
}

impl Bus for MemoryMapped {
    type Interface = Parallel16;
    type Error = sim::Error;

    fn write(&mut self, transfer: &mut Transfer<'_, Parallel16>) -> Result<(), sim::Error> {
        let address = transfer.dc();
        transfer.try_for_each(|word| self.store(address, word))
    }
}

#[test]
fn a_bus_written_outside_the_crate_draws_also_when_borrowed() {
    let sim = Ssd1351_128x36::sim();
    let mut bus = MemoryMapped(sim.parallel_8080(BusWidth::Bits16));
    _ = assert_draws(&sim, &mut bus, Ssd1351_128x36);
    _ = assert_draws(&sim, bus, Ssd1351_128x36.with_format::<Rgb666>());
}
