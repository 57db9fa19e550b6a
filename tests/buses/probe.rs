//! Finding a module on I2C, and telling its controller from the look-alikes.

use std::time::Duration;

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use ssd13xx::{
    bus::{I2cAddress, interface},
    probe::{self, Kind},
};
use ssd13xx_sim::{Error, Panel, Sim, Violation, bus::I2cReads};

use crate::support::{Reached, assert_draws, i2c};

const MODULES: [(Panel, Kind); 7] = [
    (Panel::Ssd1306_128x64, Kind::Ssd1306Like),
    (Panel::Ssd1309_128x64, Kind::Ssd1306Like),
    (Panel::Ssd1315_128x64, Kind::Ssd1306Like),
    (Panel::Sh1106_128x64, Kind::Sh1106),
    (Panel::Sh1107_128x128, Kind::Sh1107),
    (Panel::Sh1107_64x128, Kind::Sh1107),
    (Panel::Ssd1305_128x32, Kind::Ssd1306Like),
];

fn powered(panel: Panel) -> Sim {
    let sim = Sim::new(panel);
    sim.advance(Duration::from_millis(300));
    sim
}

fn kind(sim: &Sim) -> Kind {
    probe::find(&mut sim.i2c()).unwrap().unwrap().kind
}

#[test]
fn each_module_is_found_at_either_address_with_only_its_own_opcodes() {
    for (panel, expected) in MODULES {
        for address in [I2cAddress::X3C, I2cAddress::X3D] {
            let sim = powered(panel);
            sim.set_i2c_address(address as u8);
            let module = probe::find(&mut sim.i2c()).unwrap().unwrap();
            assert_eq!(
                (module.address, module.kind),
                (address, expected),
                "{panel}"
            );
            // Only the SH chips' datasheets describe reads over I2C.
            let undefined = (expected == Kind::Ssd1306Like).then_some(Violation::UndefinedRead);
            assert_eq!(sim.violations(), undefined.as_slice(), "{panel}");
        }
    }
}

#[test]
fn an_empty_bus_has_no_module_and_a_named_address_gives_the_hals_error() {
    let sim = powered(Panel::Sh1106_128x64);
    sim.set_i2c_address(0x20);
    assert_eq!(probe::find(&mut sim.i2c()), Ok(None));
    let named = probe::identify(&mut sim.i2c(), I2cAddress::X3C);
    assert_eq!(named, Err(Error::NackAddress));
}

#[test]
fn a_board_that_cannot_be_read_is_unknown() {
    for (panel, _) in MODULES {
        for reads in [
            I2cReads::Refused,
            I2cReads::Stuck(0xFF),
            I2cReads::Stuck(0x00),
        ] {
            let sim = powered(panel);
            sim.set_i2c_reads(reads);
            assert_eq!(kind(&sim), Kind::Unknown, "{panel}, {reads:?}");
            // Zeros may be a lit SH1106's real status, so there the test has to go on.
            assert!(sim.traffic().ram_bytes == 0 || reads == I2cReads::Stuck(0x00));
        }
    }
}

#[test]
fn no_status_bits_make_a_chip_pass_for_the_other_family() {
    for bits in 0..0x40 {
        let [ssd1306, sh1106, sh1107] = [0, 3, 4].map(|index| {
            let sim = powered(MODULES[index].0);
            sim.set_status_bits(bits);
            kind(&sim)
        });
        assert!(matches!(ssd1306, Kind::Ssd1306Like | Kind::Unknown));
        assert!(sh1106 != Kind::Ssd1306Like && sh1107 != Kind::Ssd1306Like);
        // The values that users have reported from real modules.
        assert!(!(3..=7).contains(&bits) || ssd1306 == Kind::Ssd1306Like);
        assert!(![0x00, 0x06, 0x08, 0x16, 0x28].contains(&bits) || sh1106 == Kind::Sh1106);
        assert_eq!([0x07, 0x0F].contains(&bits), sh1107 == Kind::Sh1107);
        assert!(bits != 0x03 || sh1106 == Kind::Unknown);
    }
}

#[test]
fn a_lit_sh_chip_keeps_its_picture_and_any_chip_starts_afterwards() {
    fn check<P: Reached<interface::I2c>>(panel: P) {
        let sim = P::sim();
        sim.set_status_bits(if sim.glass().height() == 128 {
            0x07
        } else {
            0x06
        });
        _ = assert_draws(&sim, i2c(&sim), panel);
        let before = sim.picture();
        if kind(&sim) != Kind::Ssd1306Like {
            assert_eq!(sim.picture(), before);
            assert_eq!(sim.violations(), []);
        }
        sim.take_violations();
        _ = assert_draws(&sim, i2c(&sim), panel);
    }
    for_panels!(check: Ssd1306_128x64, Sh1106_128x64, Sh1107_128x128);
}

#[test]
fn a_command_that_was_left_half_sent_does_not_change_the_answer() {
    for (panel, expected) in MODULES {
        let sim = powered(panel);
        sim.i2c().write(0x3C, &[0x00, 0x81]).unwrap();
        assert_eq!(kind(&sim), expected, "{panel}");
    }
}

/// A device with 256 registers. The first byte of a write chooses one, and each access moves on.
struct Sensor {
    registers: [u8; 256],
    pointer: u8,
    bytes_stored: usize,
}

impl Sensor {
    fn new(first_register: u8, others: u8) -> Self {
        let mut registers = [others; 256];
        registers[0] = first_register;
        Self {
            registers,
            pointer: 0,
            bytes_stored: 0,
        }
    }

    fn next_register(&mut self) -> &mut u8 {
        let index = usize::from(self.pointer);
        self.pointer = self.pointer.wrapping_add(1);
        &mut self.registers[index]
    }
}

impl ErrorType for Sensor {
    type Error = Error;
}

impl I2c for Sensor {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        for operation in operations {
            match operation {
                Operation::Read(bytes) => bytes.fill_with(|| *self.next_register()),
                Operation::Write(bytes) => {
                    self.pointer = bytes[0];
                    self.bytes_stored += bytes.len() - 1;
                    bytes[1..]
                        .iter()
                        .for_each(|&byte| *self.next_register() = byte);
                }
            }
        }
        Ok(())
    }
}

#[test]
fn a_sensor_at_the_other_address_is_passed_over_and_hardly_written_to() {
    // Only a sensor whose registers all look like one status byte gets the NOPs.
    let sensors = [
        (0x00, 0x00, 0),
        (0x80, 0x00, 0),
        (0x05, 0x00, 0),
        (0xFF, 0xFF, 0),
        (0x11, 0x11, 7),
    ];
    for (panel, expected) in MODULES {
        for (first_register, others, most_stored) in sensors {
            for (address, other) in [(I2cAddress::X3D, 0x3C), (I2cAddress::X3C, 0x3D)] {
                let (sim, mut sensor) = (powered(panel), Sensor::new(first_register, others));
                sim.set_i2c_address(address as u8);
                let found = probe::find(&mut sim.i2c().with_device(other, &mut sensor));
                let module = found.unwrap().unwrap();
                assert_eq!((module.address, module.kind), (address, expected));
                assert!(sensor.bytes_stored <= most_stored, "{first_register}");
            }
        }
    }
}

#[test]
fn a_board_that_cannot_be_read_is_preferred_to_a_sensor() {
    for (address, other) in [(I2cAddress::X3D, 0x3C), (I2cAddress::X3C, 0x3D)] {
        let (sim, mut sensor) = (powered(Panel::Sh1106_128x64), Sensor::new(0x05, 0x00));
        sim.set_i2c_address(address as u8);
        sim.set_i2c_reads(I2cReads::Refused);
        let found = probe::find(&mut sim.i2c().with_device(other, &mut sensor));
        let module = found.unwrap().unwrap();
        assert_eq!((module.address, module.kind), (address, Kind::Unknown));
        assert_eq!(sensor.bytes_stored, 0);
    }
}

#[test]
fn a_hal_that_does_not_name_a_nack_gives_an_error_only_for_an_empty_bus() {
    let sim = powered(Panel::Sh1106_128x64);
    sim.set_nack_error(Error::Other);
    sim.set_i2c_address(0x3D);
    let module = probe::find(&mut sim.i2c()).unwrap().unwrap();
    assert_eq!(
        (module.address, module.kind),
        (I2cAddress::X3D, Kind::Sh1106)
    );
    sim.set_i2c_reads(I2cReads::Refused);
    assert_eq!(kind(&sim), Kind::Unknown);
    sim.unplug();
    assert_eq!(probe::find(&mut sim.i2c()), Err(Error::Other));
}

#[test]
fn a_module_whose_status_bits_are_zero_gives_one_answer_cold_and_lit() {
    for (panel, expected) in [MODULES[0], MODULES[3]] {
        let sim = powered(panel);
        sim.set_status_bits(0);
        assert_eq!((kind(&sim), sim.state().display_on), (expected, false));
        let pump = if expected == Kind::Sh1106 {
            [0xAD, 0x8B]
        } else {
            [0x8D, 0x14]
        };
        sim.i2c()
            .write(0x3C, &[0x00, pump[0], pump[1], 0xAF])
            .unwrap();
        assert_eq!((kind(&sim), sim.state().lit), (expected, true));
    }
}

#[test]
fn a_board_that_only_gives_zeros_is_not_turned_on() {
    let sim = powered(Panel::Ssd1306_128x64);
    sim.set_i2c_reads(I2cReads::Stuck(0x00));
    assert_eq!((kind(&sim), sim.state().display_on), (Kind::Unknown, false));
}

#[test]
fn ram_is_selected_for_a_read_with_the_control_byte_for_one_byte() {
    let sim = powered(Panel::Sh1106_128x64);
    sim.record_trace();
    kind(&sim);
    let trace = sim.trace().unwrap().to_string();
    let lines: Vec<_> = trace
        .lines()
        .filter(|line| line.starts_with("i2c"))
        .collect();
    let reads = lines.windows(2).filter(|pair| pair[1] == "i2c-read 3c 2");
    let selections: Vec<_> = reads.map(|pair| pair[0]).collect();
    assert_eq!(selections, ["i2c 3c 80 b0 80 00 80 10 c0"; 4]);
}

/// A bus that hands the outcome and the bytes of its `nth` transaction to `spoil`.
struct Spoilt<F>(ssd13xx_sim::bus::I2c, usize, F);

impl<F> ErrorType for Spoilt<F> {
    type Error = Error;
}

impl<F: FnMut(&mut [Operation<'_>]) -> Result<(), Error>> I2c for Spoilt<F> {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        self.0.transaction(address, operations)?;
        self.1 = self.1.wrapping_sub(1);
        match self.1 {
            usize::MAX => self.2(operations),
            _ => Ok(()),
        }
    }
}

/// Four reads of the status, the NOPs, four reads of RAM and four writes to it.
const TRANSACTIONS: usize = 4 * 2 + 1 + 4 * 2 + 4;

#[test]
fn a_failure_at_any_transaction_keeps_the_hals_error() {
    for nth in 0..=TRANSACTIONS {
        let sim = powered(Panel::Sh1106_128x64);
        let fail = |_: &mut [Operation<'_>]| Err(Error::Overrun);
        let found = probe::find(&mut Spoilt(sim.i2c(), nth, fail));
        assert_eq!(found.err(), (nth < TRANSACTIONS).then_some(Error::Overrun));
    }
}

#[test]
fn one_garbled_or_refused_read_never_gives_a_wrong_answer() {
    for (panel, expected) in MODULES {
        for (nth, outcome) in
            (0..TRANSACTIONS).flat_map(|nth| [(nth, Ok(())), (nth, Err(Error::NackAddress))])
        {
            let sim = powered(panel);
            let garble = |operations: &mut [Operation<'_>]| match operations {
                [Operation::Read(bytes)] => {
                    bytes.fill(0xFF);
                    outcome
                }
                _ => Ok(()),
            };
            let found = probe::find(&mut Spoilt(sim.i2c(), nth, garble))
                .unwrap()
                .unwrap();
            assert!(
                [expected, Kind::Unknown].contains(&found.kind),
                "{panel} at {nth}"
            );
        }
    }
}

#[cfg(feature = "async")]
#[test]
fn the_async_probe_sends_and_finds_the_same() {
    for (panel, _) in MODULES {
        for (address, reads, nack) in [
            (0x3D, I2cReads::Answered, Error::NackAddress),
            (0x3D, I2cReads::Answered, Error::Other),
            (0x3C, I2cReads::Refused, Error::NackAddress),
            (0x3C, I2cReads::Stuck(0x00), Error::NackAddress),
            (0x20, I2cReads::Answered, Error::NackAddress),
            (0x20, I2cReads::Answered, Error::Other),
        ] {
            let [sim, twin] = [(); 2].map(|()| {
                let sim = powered(panel);
                sim.set_i2c_address(address);
                sim.set_i2c_reads(reads);
                sim.set_nack_error(nack);
                sim
            });
            let found = embassy_futures::block_on(probe::asynch::find(&mut twin.i2c()));
            assert_eq!(found, probe::find(&mut sim.i2c()));
            assert_eq!(twin.words(), sim.words());
        }
    }
}
