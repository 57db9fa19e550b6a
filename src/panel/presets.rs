//! The panels that the crate knows.

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4, Rgb565};

use super::{ColorOrder, ComLayout, Dots, Panel, Scan, Wiring};
use crate::chip::{
    Drive, GpioMode, Ssd1306, Ssd1327, Ssd1351, Ssd1353,
    ssd1306::{Command as Mono, Iref, Vcomh},
    ssd1327::Command as Grey,
    ssd1351::Command as Color51,
    ssd1353::Command as Color53,
};

macro_rules! panels {
    ($chip:ident, $format:ty: $(
        $(#[$doc:meta])*
        $name:ident($width:literal, $height:literal, $wiring:expr, $drive:expr);
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types)]
        pub struct $name;

        impl Panel for $name {
            type Chip = $chip;
            type Format = $format;
            type Size = Dots<$width, $height>;
            const WIRING: Wiring = $wiring;
            const DRIVE: Drive<$chip> = $drive;
        }
    )*};
}

const SEQUENTIAL: Wiring = Ssd1306::WIRING.with_com_layout(ComLayout::Sequential);

/// For pump-fed glass with a long pre-charge.
const fn long_precharge(contrast: u8, vcomh: Vcomh) -> Drive<Ssd1306> {
    Ssd1306::drive(&[
        Mono::Contrast(contrast),
        Mono::Phases {
            phase1: 1,
            phase2: 15,
        },
        Mono::Vcomh(vcomh),
    ])
}

// Other drivers send an undocumented VCOMH, 40h, to the two large ones. This is the nearest.
const MONO_128X64: Drive<Ssd1306> = long_precharge(0xCF, Vcomh::Percent83);
const MONO_128X32: Drive<Ssd1306> = long_precharge(0x8F, Vcomh::Percent83);
const MONO_96X16: Drive<Ssd1306> = long_precharge(0xAF, Vcomh::Percent77);
const MONO_72X40: Drive<Ssd1306> =
    Ssd1306::drive(&[Mono::Contrast(0xAF), Mono::Iref(Iref::InternalHigh)]);
const MONO_64_WIDE: Drive<Ssd1306> =
    Ssd1306::drive(&[Mono::Contrast(0xCF), Mono::Vcomh(Vcomh::Percent65)]);

panels! {
    Ssd1306, BinaryColor:
    /// The common 0.96" and 1.3" mono modules.
    Ssd1306_128x64(128, 64, Ssd1306::WIRING, MONO_128X64);
    /// The 0.91" mono modules.
    Ssd1306_128x32(128, 32, SEQUENTIAL, MONO_128X32);
    /// The 0.69" mono modules.
    Ssd1306_96x16(96, 16, SEQUENTIAL, MONO_96X16);
    /// The 0.42" mono modules, which need the internal current reference.
    Ssd1306_72x40(72, 40, Ssd1306::WIRING.with_column_offset(28), MONO_72X40);
    /// The 0.66" mono modules.
    Ssd1306_64x48(64, 48, Ssd1306::WIRING.with_column_offset(32), MONO_64_WIDE);
    /// The 0.49" mono modules.
    Ssd1306_64x32(64, 32, Ssd1306::WIRING.with_column_offset(32), MONO_64_WIDE);
    /// The GMD09601 module, 128 x 64. Its sheet has no drive values, so these are the usual ones.
    Gmd09601(128, 64, Ssd1306::WIRING, MONO_128X64);
}

const GREY_96_ROWS: Wiring = Ssd1327::WIRING.with_first_com(32);

const fn grey_128_rows(contrast: u8, precharge_voltage: u8) -> Drive<Ssd1327> {
    Ssd1327::drive(&[
        Grey::Contrast(contrast),
        Grey::Phases {
            phase1: 1,
            phase2: 15,
        },
        Grey::SecondPrecharge(15),
        Grey::PrechargeVoltage(precharge_voltage),
        Grey::Vcomh(7),
    ])
}

// Visionox's pre-charge voltage is out of range, so the reset value stays.
const VISIONOX: Drive<Ssd1327> = Ssd1327::drive(&[
    Grey::Contrast(0xDF),
    Grey::Phases {
        phase1: 2,
        phase2: 2,
    },
    Grey::Clock {
        oscillator: 5,
        divider: 1,
    },
    Grey::SecondPrecharge(10),
]);

const GROVE: Drive<Ssd1327> = Ssd1327::drive(&[
    Grey::Contrast(0x53),
    Grey::Phases {
        phase1: 1,
        phase2: 5,
    },
    Grey::Clock {
        oscillator: 0,
        divider: 2,
    },
    Grey::SecondPrecharge(1),
    Grey::PrechargeVoltage(8),
    Grey::Vcomh(7),
]);

panels! {
    Ssd1327, Gray4:
    /// The 1.5" grey modules of Waveshare, Adafruit and Midas.
    Ssd1327_128x128(128, 128, Ssd1327::WIRING, grey_128_rows(0x80, 8));
    /// Visionox's 128 x 96 grey module.
    Ssd1327_128x96(128, 96, GREY_96_ROWS, VISIONOX);
    /// Seeed's Grove 1.12" grey module. Later ones have an SH1107 instead.
    Ssd1327_96x96(96, 96, GREY_96_ROWS.with_column_offset(16), GROVE);
    /// Display Elektronik's DEP 128128D-W, 128 x 128. Its sheet gives only the contrast.
    Dep128128D(128, 128, Ssd1327::WIRING, Ssd1327::drive(&[Grey::Contrast(0x9B)]));
    /// Display Elektronik's DEP 128128E1-Y, 128 x 128.
    Dep128128E1(128, 128, Ssd1327::WIRING, grey_128_rows(0x9B, 7));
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

// The sheet prints 33h twice in the table. Its rated light is at master current 2.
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
