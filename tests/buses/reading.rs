//! Reading RAM and the status on the parallel buses.

use std::time::Duration;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb565, Rgb666},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use ssd13xx::{
    Display, Error, Frame, Refusal, Rotation,
    bus::{
        Parallel8080,
        interface::Parallel8,
        parallel::{Direction, IoPin, ParallelError},
    },
    chip::{HasStatus, Toggle, sh1106},
    format::{Rgb332, Rgb666Paired},
    panel::{
        Sh1106_128x64, Sh1107_64x128, Ssd1306_64x32, Ssd1306_128x64, Ssd1309_128x56,
        Ssd1322_128x64, Ssd1322_256x64, Ssd1327_96x96, Ssd1331_96x64, Ssd1351_128x36,
        Ssd1353_160x128,
    },
};
use ssd13xx_sim::{self as sim, BusWidth, Line, Sim, Violation};

use crate::support::{
    Cs, EitherProtocol, Emulated, Facts, PARALLEL_WIRINGS, Protocol, ROTATIONS, Reached, Reference,
    Shade, TurningPort, Wide, assert_draws, noise, rectangle, started_on,
};

/// A paced bus on a microcontroller whose pins take no time.
fn readable<I: Wide>(
    sim: &Sim,
    (protocol, cs): (Protocol, Cs),
) -> EitherProtocol<TurningPort<I>, sim::bus::Delay> {
    sim.set_pin_time(Duration::ZERO);
    protocol.connect(sim, TurningPort::new(sim), cs).paced(sim)
}

/// A window that the panel can read, and bytes that fill it.
fn window<P: Emulated>(seed: u32) -> (Rectangle, Vec<u8>) {
    let frame = Frame::<P>::new();
    let bits = 8 * frame.bytes().len() / (frame.size().width * frame.size().height) as usize;
    let area = match bits {
        1 | 4 => rectangle(8, 8, 24, 16),
        _ => rectangle(3, 2, 13, 19),
    };
    let used_bits = if bits == 24 { 0x3F } else { 0xFF };
    let bytes = noise::<Rgb332>(seed).map(|color| color.into_storage() & used_bits);
    let count = area.points().count() * bits / 8;
    (area, bytes.take(count).collect())
}

fn check_round_trip<I: Wide, P: Reached<I>>(panel: P) {
    for protocol in [Protocol::Intel8080, Protocol::Motorola6800] {
        let sim = P::sim();
        let mut display = started_on(&sim, readable::<I>(&sim, (protocol, Cs::Driven)), panel);
        // The scroll takes the start line to where it splits the window. A half turn keeps it.
        let upright = [(Rotation::Deg0, -16), (Rotation::Deg180, 0)];
        let cases = ROTATIONS.map(|rotation| (rotation, 0)).into_iter();
        for (seed, (rotation, rows)) in (0..).zip(cases.chain(upright)) {
            display.set_rotation(rotation).unwrap();
            if rows != 0 && sim.glass().chip().moves_rows(Rotation::Deg0) {
                display.scroll_rows(rows, Shade::from_bits(0)).unwrap();
            }
            let (area, written) = window::<P>(seed);
            let mut read = vec![0xAA; written.len()];
            display.write_window_bytes(&area, &written).unwrap();
            display.read_window_bytes(&area, &mut read).unwrap();
            assert_eq!(read, written, "{:?}, {rotation:?}, {rows}", P::GLASS);
        }
        assert_eq!(sim.violations(), [], "{:?}, {protocol:?}", P::GLASS);
    }
}

#[test]
fn mono_and_grey_ram_reads_back_in_every_rotation_and_after_scrolling() {
    for_pairings!(check_round_trip: Ssd1306_128x64 => Parallel8);
    for_pairings!(check_round_trip: Ssd1309_128x56 => Parallel8);
    for_pairings!(check_round_trip: Sh1106_128x64 => Parallel8);
    for_pairings!(check_round_trip: Sh1107_64x128 => Parallel8);
    for_pairings!(check_round_trip: Ssd1322_256x64 => Parallel8);
    for_pairings!(check_round_trip: Ssd1322_128x64 => Parallel8);
    for_pairings!(check_round_trip: Ssd1327_96x96 => Parallel8);
}

#[test]
fn ssd1331_ram_reads_back_in_every_rotation_and_after_scrolling() {
    for_pairings!(check_round_trip: Ssd1331_96x64,
        Rgb332 => Parallel8;
        Rgb565 => Parallel8, Parallel16;
    );
}

#[test]
fn an_sh_chip_reads_back_after_the_users_read_modify_write() {
    let sim = Sh1106_128x64::sim();
    let bus = readable::<Parallel8>(&sim, PARALLEL_WIRINGS[0]);
    let mut display = started_on(&sim, bus, Sh1106_128x64);
    let (area, written) = window::<Sh1106_128x64>(1);
    display.write_window_bytes(&area, &written).unwrap();
    let hold_pointer = sh1106::Command::ReadModifyWrite(Toggle::On);
    display.send(hold_pointer, &mut sim.delay()).unwrap();
    let mut read = vec![0; written.len()];
    display.read_window_bytes(&area, &mut read).unwrap();
    assert_eq!(read, written);
}

#[test]
fn ssd1351_ram_reads_back_in_every_layout_and_rotation_and_after_scrolling() {
    for_pairings!(check_round_trip: Ssd1351_128x36,
        Rgb565 => Parallel8, Parallel16;
        Rgb666 => Parallel8, Parallel16, Parallel18;
        Rgb666Paired => Parallel16;
    );
}

#[test]
fn ssd1353_ram_reads_back_in_every_layout_and_rotation_and_after_scrolling() {
    for_pairings!(check_round_trip: Ssd1353_160x128,
        Rgb332 => Parallel8;
        Rgb565 => Parallel8, Parallel16;
        Rgb666 => Parallel8, Parallel9, Parallel16, Parallel18;
        Rgb666Paired => Parallel16;
    );
}

#[test]
fn a_read_gives_the_picture_after_a_scroll_by_part_of_a_page() {
    let sim = Ssd1306_128x64::sim();
    let bus = readable::<Parallel8>(&sim, PARALLEL_WIRINGS[0]);
    let mut display = started_on(&sim, bus, Ssd1306_128x64).buffered();
    for rows in [3, 10, -1, 45, 6, 1] {
        display.scroll_rows(rows, BinaryColor::Off);
        let screen = display.bounding_box();
        display
            .fill_contiguous(&screen, noise(rows as u32))
            .unwrap();
        display.flush().unwrap();
        let picture = sim.picture();
        for area in [screen, rectangle(5, 48, 31, 16), rectangle(0, 0, 1, 8)] {
            let page = |at: Point| {
                let lit = |bit| picture.pixel(at.x as u32, at.y as u32 + bit)[0] & 1;
                (0..8).map(|bit| lit(bit) << bit).sum::<u8>()
            };
            let shown: Vec<_> = area.points().filter(|at| at.y % 8 == 0).map(page).collect();
            let mut read = vec![0xAA; shown.len()];
            display.read_window_bytes(&area, &mut read).unwrap();
            assert_eq!(read, shown, "{area:?} after {rows} rows");
        }
    }
    assert_eq!(sim.violations(), []);
}

/// A pin that works only in the direction that it was turned to.
struct FlexPin(sim::bus::Pin, Direction);

impl FlexPin {
    fn facing(&mut self, direction: Direction) -> &mut sim::bus::Pin {
        assert_eq!(self.1, direction);
        &mut self.0
    }
}

impl ErrorType for FlexPin {
    type Error = sim::Error;
}

impl OutputPin for FlexPin {
    fn set_low(&mut self) -> Result<(), sim::Error> {
        self.facing(Direction::Output).set_low()
    }

    fn set_high(&mut self) -> Result<(), sim::Error> {
        self.facing(Direction::Output).set_high()
    }
}

impl InputPin for FlexPin {
    fn is_high(&mut self) -> Result<bool, sim::Error> {
        self.facing(Direction::Input).is_high()
    }

    fn is_low(&mut self) -> Result<bool, sim::Error> {
        self.facing(Direction::Input).is_low()
    }
}

impl IoPin for FlexPin {
    fn set_direction(&mut self, direction: Direction) -> Result<(), sim::Error> {
        self.1 = direction;
        Ok(())
    }
}

#[test]
fn single_pins_read_the_frame_back_and_then_draw_again() {
    let sim = Ssd1351_128x36::sim();
    let pins = sim.parallel_8080(BusWidth::Bits16).data::<16>();
    let lines = pins.map(|pin| FlexPin(pin, Direction::Output));
    let bus = Protocol::Intel8080.connect(&sim, lines, Cs::TiedLow);
    let mut display = assert_draws(&sim, bus, Ssd1351_128x36);
    let (screen, mut read) = (display.bounding_box(), vec![0; 128 * 36 * 2]);
    display.read_window_bytes(&screen, &mut read).unwrap();
    assert_eq!(read, display.frame().bytes());

    let mut reference = Reference::<Rgb565>::upright(&sim);
    reference.fill_contiguous(&screen, noise(5)).unwrap();
    display.fill_contiguous(&screen, noise(5)).unwrap();
    display.flush().unwrap();
    reference.assert_shown_cleanly(&sim);
}

#[test]
fn the_status_says_whether_a_mono_display_is_on() {
    fn check<P: Reached<Parallel8, Chip: HasStatus>>(panel: P) {
        for wiring in PARALLEL_WIRINGS {
            let sim = P::sim();
            let mut display = Display::new(readable::<Parallel8>(&sim, wiring), panel);
            assert!(!display.read_status().unwrap().is_on());
            display.init(&mut sim.delay()).unwrap();
            assert!(display.read_status().unwrap().is_on());
            display.turn_off().unwrap();
            assert_eq!(display.read_status().unwrap().bits() & 0x40, 0x40);
            assert_eq!(sim.violations(), []);
        }
    }
    for_panels!(check: Ssd1306_64x32, Ssd1309_128x56, Ssd1315_128x64, Sh1106_128x64, Sh1107_64x128);
}

#[cfg(feature = "async")]
#[test]
fn an_async_display_reads_ram_and_the_status() {
    let sim = Ssd1306_64x32::sim();
    let bus = readable::<Parallel8>(&sim, PARALLEL_WIRINGS[2]);
    let mut display = crate::support::assert_draws_async(&sim, bus, Ssd1306_64x32);
    let (screen, mut read) = (display.bounding_box(), [0; 256]);
    embassy_futures::block_on(async {
        display.read_window_bytes(&screen, &mut read).await.unwrap();
        assert_eq!(read, display.frame().bytes());
        assert!(display.read_status().await.unwrap().is_on());
        display.turn_off().await.unwrap();
        assert!(!display.read_status().await.unwrap().is_on());
    });
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_bad_read_is_refused_with_its_cause_and_no_pin_moves() {
    let sim = Ssd1306_64x32::sim();
    let bus = readable::<Parallel8>(&sim, PARALLEL_WIRINGS[0]);
    let mut display = started_on(&sim, bus, Ssd1306_64x32);
    sim.reset_traffic();
    for (area, refusal) in [
        (rectangle(0, 0, 5, 8), Refusal::WrongLength { expected: 5 }),
        (rectangle(0, 3, 4, 8), Refusal::Misaligned { x: 1, y: 8 }),
        (rectangle(61, 0, 4, 8), Refusal::OutOfBounds),
    ] {
        let outcome = display.read_window_bytes(&area, &mut [0; 4]);
        assert_eq!(outcome, Err(Error::Refused(refusal)));
    }
    assert_eq!(
        display.read_window_bytes(&Rectangle::zero(), &mut []),
        Ok(())
    );
    assert_eq!(sim.traffic().pin_operations, 0);
}

#[test]
fn a_read_without_the_read_pin_says_so_and_drawing_goes_on() {
    let sim = Ssd1306_64x32::sim();
    let pins = sim.parallel_8080(BusWidth::Bits8);
    let bus = Parallel8080::new(TurningPort::<Parallel8>::new(&sim), pins.dc(), pins.wr());
    let mut display = started_on(&sim, bus, Ssd1306_64x32).buffered();
    sim.reset_traffic();
    let outcome = display.read_window_bytes(&rectangle(0, 0, 4, 8), &mut [0; 4]);
    assert_eq!(outcome, Err(Error::Bus(ParallelError::NoReadPin)));
    assert_eq!(sim.traffic().pin_operations, 0);
    let reference = crate::support::draw_with_reference(&sim, &mut display);
    display.flush().unwrap();
    reference.assert_shown_cleanly(&sim);
}

/// What only the bus can be blamed for, unlike a command that a failure cut short.
fn electrical_violations(sim: &Sim) -> Vec<Violation> {
    let mut violations = sim.violations();
    violations.retain(|it| matches!(it, Violation::BusDirection | Violation::Timing { .. }));
    violations
}

#[test]
fn after_a_pin_fails_anywhere_in_a_read_the_lines_are_turned_back_and_never_fought_over() {
    for wiring @ (protocol, cs) in PARALLEL_WIRINGS {
        let sim = Ssd1351_128x36::sim();
        let mut display = started_on(&sim, readable::<Parallel8>(&sim, wiring), Ssd1351_128x36);
        let [strobe, read_pin] = protocol.control_lines();
        let mut wires: Vec<(_, fn(_) -> _)> = vec![
            (Line::Port, ParallelError::Lines),
            (Line::Dc, ParallelError::Dc),
            (strobe, ParallelError::Strobe),
            (read_pin, ParallelError::Read),
        ];
        wires.extend((cs == Cs::Driven).then_some((Line::Cs, ParallelError::Cs as fn(_) -> _)));
        let (area, mut read) = (rectangle(7, 3, 2, 1), [0; 4]);
        for (line, wire) in wires {
            for nth in 0.. {
                sim.fail_pin(line, nth.into());
                let outcome = display.read_window_bytes(&area, &mut read);
                if sim.pending_faults() > 0 {
                    assert!(nth > 1, "{line} is hardly used");
                    sim.clear_faults();
                    break;
                }
                assert_eq!(outcome, Err(Error::Bus(wire(sim::Error::Pin(line)))));
                let written = [nth, 0x5A, !nth, 0xC3u8];
                display.write_window_bytes(&area, &written).unwrap();
                display.read_window_bytes(&area, &mut read).unwrap();
                assert_eq!(read, written);
                assert_eq!(electrical_violations(&sim), [], "{wiring:?}, {line} {nth}");
            }
        }
    }
}

#[test]
fn a_status_read_first_ends_the_write_cycle_that_a_failure_left_open() {
    for wiring @ (protocol, _) in PARALLEL_WIRINGS {
        let sim = Ssd1306_64x32::sim();
        let mut display = started_on(&sim, readable::<Parallel8>(&sim, wiring), Ssd1306_64x32);
        for nth in 0..4 {
            sim.fail_pin(protocol.control_lines()[0], nth);
            assert!(display.send_data(&[1, 2]).is_err());
            assert!(display.read_status().unwrap().is_on());
        }
        assert_eq!(electrical_violations(&sim), [], "{wiring:?}");
    }
}
