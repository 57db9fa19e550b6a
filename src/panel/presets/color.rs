//! The colour panels.

use embedded_graphics_core::pixelcolor::Rgb565;

use crate::{
    chip::{
        Drive, GpioMode, Ssd1331, Ssd1351, Ssd1353, Toggle, ssd1331::Command as Color31,
        ssd1351::Command as Color51, ssd1353::Command as Color53,
    },
    panel::{ColorOrder, Scan, Wiring},
};

// The values that Adafruit and Linux agree on.
const SSD1331: Drive<Ssd1331> = Ssd1331::drive(&[
    Color31::ContrastA(0x91),
    Color31::ContrastB(0x50),
    Color31::ContrastC(0x7D),
    Color31::MasterCurrent(6),
    Color31::SecondPrechargeSpeeds([0x64, 0x78, 0x64]),
    Color31::PowerSave(Toggle::Off),
    Color31::Phases {
        phase1: 1,
        phase2: 3,
    },
    Color31::Clock {
        oscillator: 15,
        divider: 1,
    },
    Color31::PrechargeVoltage(29),
]);

panels! {
    Ssd1331, Rgb565:
    /// The 0.95" colour modules.
    Ssd1331_96x64(96, 64, Ssd1331::WIRING, SSD1331);
}

const fn common_ssd1351(contrast: Color51, master_current: u8) -> Drive<Ssd1351> {
    Ssd1351::drive(&[
        Color51::Clock {
            oscillator: 15,
            divider: 2,
        },
        Color51::Phases {
            phase1: 2,
            phase2: 3,
        },
        Color51::SecondPrecharge(1),
        Color51::Gpio(GpioMode::Floating, GpioMode::Floating),
        contrast,
        Color51::MasterCurrent(master_current),
    ])
}

const ADAFRUIT_CONTRAST: Color51 = Color51::Contrast(0xC8, 0x80, 0xC8);
const MIKROE: Drive<Ssd1351> = common_ssd1351(Color51::Contrast(0x8A, 0x51, 0x8A), 15);
const MIKROE_WIRING: Wiring = Ssd1351::WIRING
    .with_column_scan(Scan::Reversed)
    .with_column_offset(16)
    .with_first_com(32)
    .with_color_order(ColorOrder::Bgr);

const TRULY_WIRING: Wiring = Ssd1351::WIRING
    .with_row_scan(Scan::Forward)
    .with_color_order(ColorOrder::Bgr);

// The sheet prints 0x33 twice in the table. Its rated light is at master current 2.
const TRULY: Drive<Ssd1351> = Ssd1351::drive(&[
    Color51::Clock {
        oscillator: 1,
        divider: 2,
    },
    Color51::SecondPrecharge(6),
    Color51::PrechargeVoltage(0x13),
    Color51::Contrast(0xA4, 0x71, 0x5F),
    Color51::MasterCurrent(2),
    Color51::GammaTable([
        0x00, 0x01, 0x03, 0x05, 0x07, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x13, 0x15, 0x17, 0x19, 0x1B,
        0x1D, 0x1F, 0x21, 0x23, 0x25, 0x27, 0x29, 0x2B, 0x2D, 0x2F, 0x31, 0x33, 0x35, 0x37, 0x39,
        0x3A, 0x3C, 0x3E, 0x41, 0x43, 0x45, 0x47, 0x49, 0x4B, 0x4D, 0x4F, 0x51, 0x53, 0x55, 0x57,
        0x59, 0x5B, 0x5D, 0x5F, 0x61, 0x63, 0x65, 0x67, 0x69, 0x6B, 0x6D, 0x6F, 0x71, 0x73, 0x75,
        0x77, 0x79, 0x7C,
    ]),
]);

panels! {
    Ssd1351, Rgb565:
    /// The 1.5" colour modules of Adafruit and Waveshare.
    Ssd1351_128x128(128, 128, Ssd1351::WIRING, common_ssd1351(ADAFRUIT_CONTRAST, 15));
    /// The 1.27" colour modules of Adafruit and Waveshare.
    ///
    /// Their makers scan 128 rows. This scans 96, with three quarters of the current to match.
    Ssd1351_128x96(128, 96, Ssd1351::WIRING, common_ssd1351(ADAFRUIT_CONTRAST, 11));
    /// MikroElektronika's OLED C click.
    Ssd1351_96x96(96, 96, MIKROE_WIRING, MIKROE);
    /// Truly's 1.12" colour strip.
    Ssd1351_128x36(128, 36, TRULY_WIRING, TRULY);
    /// Truly's OEL9M1002-L4-E, 128 x 36.
    Oel9m1002(128, 36, TRULY_WIRING, TRULY);
}

const NEWHAVEN: Drive<Ssd1353> = Ssd1353::drive(&[
    Color53::ContrastA(0x75),
    Color53::ContrastB(0x60),
    Color53::ContrastC(0x6A),
    Color53::Phases {
        phase1: 2,
        phase2: 2,
    },
    Color53::Clock {
        oscillator: 4,
        divider: 1,
    },
    Color53::PrechargeVoltage(4),
]);

const VISIONOX_COLOR: Drive<Ssd1353> = Ssd1353::drive(&[
    Color53::ContrastA(0x60),
    Color53::ContrastB(0xA5),
    Color53::ContrastC(0xB5),
    Color53::SecondPrechargeSpeed(0),
    Color53::Phases {
        phase1: 8,
        phase2: 3,
    },
    Color53::Clock {
        oscillator: 11,
        divider: 1,
    },
    Color53::SecondPrecharge(3),
]);

panels! {
    Ssd1353, Rgb565:
    /// Newhaven's NHD-1.8-160128B, and other 1.8" colour modules.
    Ssd1353_160x128(160, 128, Ssd1353::WIRING, NEWHAVEN);
    /// Display Elektronik's DEP 160128A-RGB, 160 x 128. Its sheet has no drive values, so these
    /// are Newhaven's. Visionox rates a like glass very differently, so check the white balance.
    Dep160128A(160, 128, Ssd1353::WIRING, NEWHAVEN);
    /// Visionox's VGM160128A2F02, 160 x 128.
    Ssd1353_160x128Visionox(160, 128, Ssd1353::WIRING.with_row_scan(Scan::Forward), VISIONOX_COLOR);
}
