//! The grey panels.

use embedded_graphics_core::pixelcolor::Gray4;

use crate::{
    chip::{Drive, Ssd1322, Ssd1327, Toggle, ssd1322, ssd1327},
    format::Gray4Doubled,
    panel::{ComLayout, Scan, Wiring},
};

const GREY_96_ROWS: Wiring = Ssd1327::WIRING.with_first_com(32);

const fn grey_128_rows(contrast: u8, precharge_voltage: u8) -> Drive<Ssd1327> {
    Ssd1327::drive(&[
        ssd1327::Command::Contrast(contrast),
        ssd1327::Command::Phases {
            phase1: 1,
            phase2: 15,
        },
        ssd1327::Command::SecondPrecharge(15),
        ssd1327::Command::PrechargeVoltage(precharge_voltage),
        ssd1327::Command::Vcomh(7),
    ])
}

// Visionox's pre-charge voltage is out of range, so the reset value stays.
const VISIONOX: Drive<Ssd1327> = Ssd1327::drive(&[
    ssd1327::Command::Contrast(0xDF),
    ssd1327::Command::Phases {
        phase1: 2,
        phase2: 2,
    },
    ssd1327::Command::Clock {
        oscillator: 5,
        divider: 1,
    },
    ssd1327::Command::SecondPrecharge(10),
]);

const GROVE: Drive<Ssd1327> = Ssd1327::drive(&[
    ssd1327::Command::Contrast(0x53),
    ssd1327::Command::Phases {
        phase1: 1,
        phase2: 5,
    },
    ssd1327::Command::Clock {
        oscillator: 0,
        divider: 2,
    },
    ssd1327::Command::SecondPrecharge(1),
    ssd1327::Command::PrechargeVoltage(8),
    ssd1327::Command::Vcomh(7),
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
    Dep128128D(128, 128, Ssd1327::WIRING, Ssd1327::drive(&[ssd1327::Command::Contrast(0x9B)]));
    /// Display Elektronik's DEP 128128E1-Y, 128 x 128.
    Dep128128E1(128, 128, Ssd1327::WIRING, grey_128_rows(0x9B, 7));
}

const NEWHAVEN_WIRING: Wiring = Ssd1322::WIRING.with_column_offset(112).with_dual_com();
const WIRING_240X128: Wiring = Ssd1322::WIRING
    .with_column_scan(Scan::Reversed)
    .with_column_offset(96)
    .with_com_layout(ComLayout::Alternating);

// The values that u8g2 and CircuitPython agree on.
const NEWHAVEN: Drive<Ssd1322> = Ssd1322::drive(&[
    ssd1322::Command::Phases {
        phase1: 2,
        phase2: 14,
    },
    ssd1322::Command::Clock {
        oscillator: 9,
        divider: 2,
    },
    ssd1322::Command::Enhancement {
        external_vsl: Toggle::On,
        dark_greys: Toggle::On,
    },
    ssd1322::Command::PrechargeVoltage(31),
    ssd1322::Command::Vcomh(7),
    ssd1322::Command::Contrast(0x9F),
]);

panels! {
    Ssd1322, Gray4:
    /// Newhaven's 256 x 64 grey modules, and most others of that size.
    ///
    /// The 2.7" "ZJY" glass shows a mirror image and a bar with this. It needs a panel of your
    /// own, with dual COM, the column scan reversed and a column offset of 96.
    Ssd1322_256x64(256, 64, NEWHAVEN_WIRING, NEWHAVEN);
    /// The 240 x 128 grey modules, wired as u8g2 has them. The drive values are Newhaven's.
    Ssd1322_240x128(240, 128, WIRING_240X128, NEWHAVEN);
}

panels! {
    Ssd1322, Gray4Doubled:
    /// Newhaven's 2.7" grey module, 128 x 64. Each pixel is on two segments.
    Ssd1322_128x64(128, 64, NEWHAVEN_WIRING.with_column_scan(Scan::Reversed), NEWHAVEN);
}
