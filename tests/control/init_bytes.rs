//! The bytes that start each module, written out from its datasheet.
//!
//! Registers that a sheet gives no value for get the controller's reset value. The write limit is
//! one byte, so that these tests do not depend on how the bytes are batched.

use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use embedded_hal_mock::eh1::{delay::NoopDelay, digital, i2c, spi};
use ssd13xx::{
    Display,
    bus::{self, interface},
    chip::HasInterface,
    format::FitsInterface,
    panel::{self, Panel},
};

use crate::support::{OnSpi, UPRIGHT, commands, started};

const DISPLAY_ON: u8 = 0xAF;

/// Expects `commands`, then `ram_bytes` zeros, then the display turned on.
fn assert_i2c_init<P>(panel: P, commands: &[&[u8]], ram_bytes: usize)
where
    P: Panel<Chip: HasInterface<interface::I2c>, Format: FitsInterface<interface::I2c>>,
{
    let packets = commands.concat().into_iter().map(|byte| vec![0x00, byte]);
    let packets = packets
        .chain(vec![vec![0x40, 0]; ram_bytes])
        .chain([vec![0x00, DISPLAY_ON]]);
    let writes: Vec<_> = packets
        .map(|bytes| i2c::Transaction::write(0x3C, bytes))
        .collect();

    let mut mock = i2c::Mock::new(&writes);
    let bus = bus::I2c::new(&mut mock).with_write_limit::<2>();
    Display::new(bus, panel).init(&mut NoopDelay).unwrap();
    mock.done();
}

/// Passes on only the levels that differ from the last.
struct Edges(digital::Mock, Option<PinState>);

impl ErrorType for Edges {
    type Error = <digital::Mock as ErrorType>::Error;
}

impl OutputPin for Edges {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, level: PinState) -> Result<(), Self::Error> {
        if self.1.replace(level) == Some(level) {
            return Ok(());
        }
        self.0.set_state(level)
    }
}

/// As [`assert_i2c_init`], with D/C high for arguments, and 0x5C before the zeros.
fn assert_spi_init<P>(panel: P, commands: &[&[u8]], ram_bytes: usize)
where
    P: Panel<Chip: HasInterface<interface::Spi>, Format: FitsInterface<interface::Spi>>,
{
    let clear = [vec![0x5C], vec![0; ram_bytes]].concat();
    let (mut writes, mut levels) = (vec![], vec![digital::State::Low]);
    for command in [commands, &[&clear, &[DISPLAY_ON]]].concat() {
        if command.len() > 1 {
            levels.extend([digital::State::High, digital::State::Low]);
        }
        for &byte in command {
            writes.push(spi::Transaction::transaction_start());
            writes.push(spi::Transaction::write(byte));
            writes.push(spi::Transaction::transaction_end());
        }
    }
    let levels: Vec<_> = levels.into_iter().map(digital::Transaction::set).collect();

    let (mut device, mut dc) = (
        spi::Mock::new(&writes),
        Edges(digital::Mock::new(&levels), None),
    );
    let bus = bus::Spi::new(&mut device, &mut dc).with_write_limit::<1>();
    Display::new(bus, panel).init(&mut NoopDelay).unwrap();
    device.done();
    dc.0.done();
}

#[test]
fn gmd09601_starts_with_its_pump_on_and_the_usual_drive() {
    let commands: &[&[u8]] = &[
        &[0xE3; 7],          // ends any unfinished command
        &[0x2E],             // scrolling off
        &[0xAE],             // display off
        &[0xA8, 0x3F],       // all rows, so that the scroll area may be
        &[0xA3, 0x00, 0x40], // all of them
        &[0x20, 0x00],       // horizontal addressing
        &[0xA8, 0x3F],       // 64 rows
        &[0xD3, 0x00],       // offset
        &[0xDA, 0x12],       // alternating COM lines
        &[0xA1, 0xC8],       // upright
        &[0x23, 0x00],       // no fade
        &[0x81, 0xCF],       // contrast
        &[0x8D, 0x14],       // pump: the module has no VCC pin
        &[0xA4, 0xA6],       // show RAM, not inverted
        &[0xD5, 0x80],       // clock
        &[0xD6, 0x00],       // no zoom
        &[0xD9, 0xF1],       // pre-charge
        &[0xDB, 0x30],       // the highest VCOMH in the table
        &[0x40],             // start line
        &[0x21, 0x00, 0x7F],
        &[0x22, 0x00, 0x07],
    ];
    assert_i2c_init(panel::Gmd09601, commands, 128 * 8);
}

fn assert_ssd1327_init<P>(panel: P, [phases, second_precharge, precharge, vcomh]: [u8; 4])
where
    P: Panel<Chip: HasInterface<interface::I2c>, Format: FitsInterface<interface::I2c>>,
{
    let commands: &[&[u8]] = &[
        &[0xBB; 15],   // ends any unfinished command
        &[0xFD, 0x12], // unlock
        &[0x2E],       // scrolling off
        &[0xAE],       // display off
        &[0xAB, 0x01], // regulator
        &[0xA0, 0x51], // upright
        &[0xA8, 0x7F], // 128 rows
        &[0xA2, 0x00], // offset
        &[0x81, 0x9B], // contrast, the same in both sheets
        &[0xA4],       // show RAM
        &[0xB1, phases],
        &[0xB3, 0x00], // clock
        &[0xB5, 0x02], // GPIO low
        &[0xB6, second_precharge],
        &[0xB9], // linear grey
        &[0xBC, precharge],
        &[0xBE, vcomh],
        &[0xD5, 0x62], // second pre-charge on
        &[0xA1, 0x00], // start line
        &[0x15, 0x00, 0x3F],
        &[0x75, 0x00, 0x7F],
    ];
    assert_i2c_init(panel, commands, 64 * 128);
}

#[test]
fn dep128128d_starts_with_its_contrast_and_reset_values() {
    assert_ssd1327_init(panel::Dep128128D, [0x74, 0x04, 0x05, 0x05]);
}

#[test]
fn dep128128e1_starts_with_the_values_of_its_listing() {
    assert_ssd1327_init(panel::Dep128128E1, [0xF1, 0x0F, 0x07, 0x07]);
}

#[test]
fn oel9m1002_starts_with_its_listing_corrected() {
    // The listing has 0x33 twice, which makes one entry too many.
    let gamma = [
        0xB8, 0x00, 0x01, 0x03, 0x05, 0x07, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x13, 0x15, 0x17, 0x19,
        0x1B, 0x1D, 0x1F, 0x21, 0x23, 0x25, 0x27, 0x29, 0x2B, 0x2D, 0x2F, 0x31, 0x33, 0x35, 0x37,
        0x39, 0x3A, 0x3C, 0x3E, 0x41, 0x43, 0x45, 0x47, 0x49, 0x4B, 0x4D, 0x4F, 0x51, 0x53, 0x55,
        0x57, 0x59, 0x5B, 0x5D, 0x5F, 0x61, 0x63, 0x65, 0x67, 0x69, 0x6B, 0x6D, 0x6F, 0x71, 0x73,
        0x75, 0x77, 0x79, 0x7C,
    ];
    let commands: &[&[u8]] = &[
        &[0xE3],                   // ends any unfinished command
        &[0xFD, 0x12],             // unlock
        &[0xFD, 0xB1],             // and the settings too
        &[0x9E],                   // scrolling off
        &[0xAE],                   // display off
        &[0xAB, 0x01],             // the listing's 0x41 is for 16 lines
        &[0xA0, 0x60],             // the listing's 0x20, in the other code for 65k colours
        &[0xCA, 0x23],             // 36 rows
        &[0xA2, 0x00],             // offset
        &[0xA6],                   // show RAM
        &[0xB1, 0x82],             // phases
        &[0xB2, 0x00, 0x00, 0x00], // no enhancement
        &[0xB3, 0x11],             // clock
        &[0xB4, 0xA0, 0xB5, 0x55], // the listing misprints 0xB5 as 0xE5
        &[0xB5, 0x0A],             // both GPIOs low
        &[0xB6, 0x06],             // second pre-charge
        &gamma,
        &[0xBB, 0x13],             // pre-charge voltage
        &[0xBE, 0x05],             // VCOMH
        &[0xC1, 0xA4, 0x71, 0x5F], // contrasts
        &[0xC7, 0x02],             // the rated master current
        &[0xA1, 0x00],             // start line
        &[0x15, 0x00, 0x7F],
        &[0x75, 0x00, 0x7F],
    ];
    assert_spi_init(panel::Oel9m1002, commands, 128 * 128 * 2);
}

fn assert_ssd1353_init<P>(panel: P, remap: u8, [a, b, c]: [u8; 3], drive: [u8; 5])
where
    P: Panel<Chip: HasInterface<interface::Spi>, Format: FitsInterface<interface::Spi>>,
{
    let [speed, phases, clock, second_precharge, precharge] = drive;
    let commands: &[&[u8]] = &[
        &[0xE3],                   // ends any unfinished command
        &[0xFD, 0x12],             // unlock
        &[0x2E],                   // scrolling off
        &[0xAE],                   // display off
        &[0xA1, 0x00],             // no start line and
        &[0xA8, 0x83],             // all rows, so that the scroll area may be
        &[0xA3, 0, 132],           // all of them
        &[0xA0, remap],            // upright, 65k colours
        &[0xA8, 0x7F],             // 128 rows
        &[0xA2, 0x00],             // offset
        &[0x26, 0x00],             // no fill
        &[0x81, a],                // contrast A
        &[0x82, b],                // contrast B
        &[0x83, c],                // contrast C
        &[0x87, 0x0F],             // master current
        &[0x8A, speed],            // second pre-charge speed
        &[0xA4],                   // show RAM
        &[0xB1, phases],           // phases
        &[0xB3, clock],            // clock
        &[0xB4, second_precharge], // second pre-charge
        &[0xB9],                   // linear gamma
        &[0xBB, precharge],        // pre-charge voltage
        &[0xBE, 0x3C],             // VCOMH
        &[0xA1, 0x00],             // start line
        &[0x15, 0x00, 0x9F],
        &[0x75, 0x00, 0x83],
    ];
    assert_spi_init(panel, commands, 160 * 132 * 2);
}

#[test]
fn dep160128a_starts_with_newhavens_values_for_the_same_glass() {
    let drive = [0x02, 0x22, 0x40, 0x07, 0x08];
    assert_ssd1353_init(panel::Dep160128A, 0x74, [0x75, 0x60, 0x6A], drive);
}

#[test]
fn the_visionox_ssd1353_starts_with_the_values_of_its_listing() {
    let drive = [0x00, 0x38, 0xB0, 0x03, 0x3E];
    assert_ssd1353_init(
        panel::Ssd1353_160x128Visionox,
        0x64,
        [0x60, 0xA5, 0xB5],
        drive,
    );
}

/// Starts `panel`, whose commands must include each of `expected`.
fn assert_starts_with<P: OnSpi>(panel: P, expected: &[&[u8]]) {
    let (sim, ..) = started(panel, UPRIGHT);
    let sent = commands(&sim);
    for &command in expected {
        let last = sent.iter().rfind(|other| other[0] == command[0]);
        assert_eq!(last.map(Vec::as_slice), Some(command), "{:?}", P::GLASS);
    }
    assert_eq!(sim.violations(), []);
}

#[test]
#[rustfmt::skip]
fn the_relatives_start_with_the_values_of_their_sources() {
    assert_starts_with(panel::Sh1106_128x64, &[
        &[0x81, 0xFF], &[0xD5, 0x50], &[0xD9, 0x22], &[0xDB, 0x35], &[0xAD, 0x8B], &[0x32], &[0xDA, 0x12],
    ]);
    assert_starts_with(panel::Sh1107_64x128, &[
        &[0x81, 0x4F], &[0xD5, 0x50], &[0xD9, 0x22], &[0xDB, 0x35], &[0xAD, 0x81], &[0x20], &[0xDC, 0x00],
        &[0xA8, 0x3F], &[0xD3, 0x60],
    ]);
    assert_starts_with(panel::Sh1106_72x40, &[&[0xA8, 0x27], &[0xD3, 0x0C], &[0xDA, 0x12]]);
    assert_starts_with(panel::Sh1107_80x128, &[&[0xA8, 0x4F], &[0xD3, 0x68]]);
    assert_starts_with(panel::Ssd1322_128x64, &[&[0xA0, 0x16, 0x11], &[0xCA, 0x3F]]);
    assert_starts_with(panel::Ssd1322_240x128, &[&[0xA0, 0x36, 0x01], &[0xCA, 0x7F]]);
    assert_starts_with(panel::Ssd1315_128x64, &[
        &[0x81, 0x7F], &[0xD5, 0x90], &[0xD9, 0x22], &[0xDB, 0x30], &[0xAD, 0x10], &[0x8D, 0x14],
    ]);
    assert_starts_with(panel::Ssd1309_128x64, &[
        &[0x81, 0xBF], &[0xD5, 0xA0], &[0xD9, 0x25], &[0xDB, 0x34], &[0xFD, 0x12],
    ]);
    assert_starts_with(panel::Ssd1309_128x56, &[&[0x81, 0x8F], &[0xA8, 0x3F], &[0xD3, 0x00]]);
    assert_starts_with(panel::Ssd1322_256x64, &[
        &[0xA0, 0x14, 0x11], &[0xCA, 0x3F], &[0xB3, 0x91], &[0xAB, 0x01], &[0xB4, 0xA0, 0xFD], &[0xC1, 0x9F],
        &[0xC7, 0x0F], &[0xB1, 0xE2], &[0xBB, 0x1F], &[0xB6, 0x08], &[0xBE, 0x07], &[0xD1, 0xA2, 0x20], &[0xA9],
    ]);
    assert_starts_with(panel::Ssd1331_96x64, &[
        &[0xA0, 0x72], &[0xAD, 0x8E], &[0xB0, 0x0B], &[0xB1, 0x31], &[0xB3, 0xF0], &[0x8A, 0x64], &[0x8B, 0x78],
        &[0x8C, 0x64], &[0xBB, 0x3A], &[0xBE, 0x3E], &[0x87, 0x06], &[0x81, 0x91], &[0x82, 0x50], &[0x83, 0x7D],
    ]);
}
