//! The mono panels.

use embedded_graphics_core::pixelcolor::BinaryColor;

use crate::{
    chip::{
        Drive, Sh1106, Sh1107, Ssd1305, Ssd1306, Ssd1309, Ssd1315, Toggle, sh1106, sh1107, ssd1305,
        ssd1306::{self, Iref, Vcomh},
        ssd1309, ssd1315,
    },
    panel::{ComLayout, Wiring},
};

const SEQUENTIAL: Wiring = Ssd1306::WIRING.with_com_layout(ComLayout::Sequential);

/// For pump-fed glass with a long pre-charge.
const fn long_precharge(contrast: u8, vcomh: Vcomh) -> Drive<Ssd1306> {
    Ssd1306::drive(&[
        ssd1306::Command::Contrast(contrast),
        ssd1306::Command::Phases {
            phase1: 1,
            phase2: 15,
        },
        ssd1306::Command::Vcomh(vcomh),
    ])
}

// Other drivers send an undocumented VCOMH, 0x40, to the two large ones. This is the nearest.
const MONO_128X64: Drive<Ssd1306> = long_precharge(0xCF, Vcomh::Percent83);
const MONO_128X32: Drive<Ssd1306> = long_precharge(0x8F, Vcomh::Percent83);
const MONO_96X16: Drive<Ssd1306> = long_precharge(0xAF, Vcomh::Percent77);
const MONO_72X40: Drive<Ssd1306> = Ssd1306::drive(&[
    ssd1306::Command::Contrast(0xAF),
    ssd1306::Command::Iref(Iref::InternalHigh),
]);
const MONO_64_WIDE: Drive<Ssd1306> = Ssd1306::drive(&[
    ssd1306::Command::Contrast(0xCF),
    ssd1306::Command::Vcomh(Vcomh::Percent65),
]);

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

// CircuitPython's values, but for the contrast. Drivers send from 0x2F to 0xFF, so that stays as
// after reset.
const SSD1305: Drive<Ssd1305> = Ssd1305::drive(&[
    ssd1305::Command::PulseWidths([0x3F; 4]),
    ssd1305::Command::Clock {
        oscillator: 8,
        divider: 1,
    },
    ssd1305::Command::Modes {
        area_color: Toggle::Off,
        low_power: Toggle::On,
    },
    ssd1305::Command::Phases {
        phase1: 2,
        phase2: 13,
    },
]);

panels! {
    Ssd1305, BinaryColor:
    /// The 2.23" mono modules.
    ///
    /// If the picture is 4 columns off, as on Adafruit's newer boards, call
    /// [`with_column_offset(0)`](crate::Display::with_column_offset).
    Ssd1305_128x32(128, 32, Ssd1305::WIRING.with_column_offset(4), SSD1305);
}

/// The values of WiseChip's module sheets.
const fn wisechip(contrast: u8) -> Drive<Ssd1309> {
    Ssd1309::drive(&[
        ssd1309::Command::Contrast(contrast),
        ssd1309::Command::Clock {
            oscillator: 10,
            divider: 1,
        },
        ssd1309::Command::Phases {
            phase1: 5,
            phase2: 2,
        },
    ])
}

// The sheet's own set-up would lose eight rows of its drawing. Scanning all 64 suits the drawing,
// and is what SparkFun does.
const TRANSPARENT: Wiring = Ssd1309::WIRING.with_first_com(8).scanning_every_com();

panels! {
    Ssd1309, BinaryColor:
    /// The 1.54" and 2.42" mono modules.
    Ssd1309_128x64(128, 64, Ssd1309::WIRING, wisechip(0xBF));
    /// The 1.51" transparent module, such as SparkFun's.
    Ssd1309_128x56(128, 56, TRANSPARENT, wisechip(0x8F));
}

// u8g2's values. The internal current reference works with or without a resistor on the board.
const SSD1315: Drive<Ssd1315> = Ssd1315::drive(&[
    ssd1315::Command::Iref(Iref::InternalLow),
    ssd1315::Command::Clock {
        oscillator: 9,
        divider: 1,
    },
    ssd1315::Command::Vcomh(3),
]);

panels! {
    Ssd1315, BinaryColor:
    /// The newer 0.96" mono modules, which are often sold as SSD1306.
    Ssd1315_128x64(128, 64, Ssd1315::WIRING, SSD1315);
}

const SH1106: Drive<Sh1106> = Sh1106::drive(&[sh1106::Command::Contrast(0xFF)]);

panels! {
    Sh1106, BinaryColor:
    /// Most 1.3" mono modules, including many that are sold as SSD1306.
    Sh1106_128x64(128, 64, Sh1106::WIRING.with_column_offset(2), SH1106);
    /// The 0.42" mono modules that have this controller in place of an SSD1306.
    Sh1106_72x40(72, 40, Sh1106::WIRING.with_column_offset(30).with_first_com(12), SH1106);
}

// Adafruit's contrast.
const SH1107: Drive<Sh1107> = Sh1107::drive(&[sh1107::Command::Contrast(0x4F)]);

panels! {
    Sh1107, BinaryColor:
    /// The 1.12" and 1.5" square mono modules, including the later Grove 1.12".
    Sh1107_128x128(128, 128, Sh1107::WIRING, SH1107);
    /// The 1.3" glass of Adafruit's "128x64" FeatherWing. It is upright with its long side
    /// vertical, so give it a quarter turn for a wide picture.
    Sh1107_64x128(64, 128, Sh1107::WIRING.with_first_com(32), SH1107);
    /// The 80 x 128 mono modules. Their long side is vertical too.
    Sh1107_80x128(80, 128, Sh1107::WIRING.with_first_com(24), SH1107);
}
