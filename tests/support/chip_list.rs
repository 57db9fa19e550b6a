//! The one list of controllers, for the tests and for the no-panic check.

/// Calls the macro `$each` with a row for each controller.
///
/// | In a row | Meaning |
/// |---|---|
/// | `[..]` | Its panels. The first is the one for tests that take one panel of each controller |
/// | `distinct` | `no` if it takes pixels just as the SSD1306 does. Tests of drawing then leave it out |
/// | `has` | Its `Has…` traits, in alphabetical order |
/// | `buses` | Its test in `buses/matrix.rs`: a name, and a panel with its formats and interfaces |
/// | `sheet` | What its datasheet says: see `Sheet` in `chips.rs` |
#[rustfmt::skip]
macro_rules! with_chips {
    ($each:ident) => { $each! {
        Sh1106 [Sh1106_128x64, Sh1106_72x40] {
            i2c: yes, distinct: yes, has: [pump, status],
            buses: sh1106 check_packed(Sh1106_128x64 => I2c, Spi, Spi3Wire, Parallel8),
            sheet: Sheet {
                columns: 132, address_pixels: (1, 8), nop: 0xE3,
                scrolling: None,
                drive_opcodes: &[0xAD, 0xD5, 0xD9, 0xDB],
                raw_commands: &[&[0xB3], &[0x12], &[0xD3, 5], &[0xD9, 0x34]],
            }
        }
        Sh1107 [Sh1107_128x128, Sh1107_64x128, Sh1107_80x128] {
            i2c: yes, distinct: yes, has: [pump, status],
            buses: sh1107 check_packed(Sh1107_64x128 => I2c, Spi, Spi3Wire, Parallel8),
            sheet: Sheet {
                columns: 128, address_pixels: (1, 8), nop: 0xE3,
                scrolling: None,
                drive_opcodes: &[0xAD, 0xD5, 0xD9, 0xDB],
                raw_commands: &[&[0xB3], &[0x12], &[0xD3, 5], &[0xD9, 0x34]],
            }
        }
        Ssd1305 [Ssd1305_128x32] {
            i2c: yes, distinct: no, has: [dim_mode, status],
            buses: ssd1305 check_packed(Ssd1305_128x32 => I2c, Spi, Parallel8),
            sheet: Sheet {
                columns: 132, address_pixels: (1, 8), nop: 0xE3,
                scrolling: Some(Scrolling { fast_frames: 2, directions: 8 }),
                drive_opcodes: &[0x82, 0x91, 0xAD, 0xD5, 0xD8, 0xD9, 0xDB],
                raw_commands: &[&[0x21, 3, 131], &[0x20, 1], &[0x55], &[0xAC], &[0xE0], &[0x2E]],
            }
        }
        Ssd1306 [Ssd1306_128x64, Ssd1306_128x32, Ssd1306_96x16, Ssd1306_72x40, Ssd1306_64x48, Ssd1306_64x32] {
            i2c: yes, distinct: yes, has: [pump, status],
            buses: ssd1306 check_packed(Ssd1306_72x40 => I2c, Spi, Spi3Wire, Parallel8),
            sheet: Sheet {
                columns: 128, address_pixels: (1, 8), nop: 0xE3,
                scrolling: Some(Scrolling { fast_frames: 2, directions: 6 }),
                drive_opcodes: &[0x8D, 0xD5, 0xD9, 0xDB],
                raw_commands: &[&[0x21, 3, 9], &[0x20, 1], &[0x55], &[0xD9, 0x34], &[0x2E]],
            }
        }
        Ssd1309 [Ssd1309_128x64, Ssd1309_128x56] {
            i2c: yes, distinct: no, has: [gpio, lock, status],
            buses: ssd1309 check_packed(Ssd1309_128x56 => I2c, Spi, Spi3Wire, Parallel8),
            sheet: Sheet {
                columns: 128, address_pixels: (1, 8), nop: 0xE3,
                scrolling: Some(Scrolling { fast_frames: 2, directions: 8 }),
                drive_opcodes: &[0xD5, 0xD9, 0xDB],
                raw_commands: &[LOCK, UNLOCK, &[0x21, 3, 9], &[0x20, 1], &[0x55], &[0x2E]],
            }
        }
        Ssd1315 [Ssd1315_128x64] {
            i2c: yes, distinct: no, has: [pump, status],
            buses: ssd1315 check_packed(Ssd1315_128x64 => I2c, Spi, Spi3Wire, Parallel8),
            sheet: Sheet {
                columns: 128, address_pixels: (1, 8), nop: 0xE3,
                scrolling: Some(Scrolling { fast_frames: 2, directions: 8 }),
                drive_opcodes: &[0x23, 0x8D, 0xAD, 0xD5, 0xD6, 0xD9, 0xDB],
                raw_commands: &[&[0x21, 3, 9], &[0x20, 1], &[0x55], &[0xD9, 0x34], &[0x2E]],
            }
        }
        Ssd1322 [Ssd1322_256x64, Ssd1322_128x64, Ssd1322_240x128] {
            i2c: no, distinct: yes, has: [gamma, gpio, lock],
            buses: ssd1322 check_packed(Ssd1322_256x64 => Spi, Spi3Wire, Parallel8),
            sheet: Sheet {
                columns: 480, address_pixels: (4, 1), nop: 0x5C,
                scrolling: None,
                drive_opcodes: &[0xB1, 0xB3, 0xB4, 0xB6, 0xBB, 0xBE, 0xD1],
                raw_commands: &[LOCK, UNLOCK, &[0x75, 3, 9], &[0xA2, 7], &[0xAB, 0], &[0xB9]],
            }
        }
        Ssd1327 [Ssd1327_128x128, Ssd1327_128x96, Ssd1327_96x96] {
            i2c: yes, distinct: yes, has: [gamma, gpio, lock],
            buses: ssd1327 check_packed(Ssd1327_96x96 => I2c, Spi, Spi3Wire, Parallel8),
            sheet: Sheet {
                columns: 128, address_pixels: (2, 1), nop: 0xB2,
                scrolling: Some(Scrolling { fast_frames: 2, directions: 2 }),
                drive_opcodes: &[0xB1, 0xB3, 0xB6, 0xBC, 0xBE, 0xD5],
                raw_commands: &[LOCK, LOCK, UNLOCK, &[0x75, 3, 9], &[0xA2, 7], &[0xAB, 0], &[0xB5, 3]],
            }
        }
        Ssd1331 [Ssd1331_96x64] {
            i2c: no, distinct: yes, has: [accelerator, dim_mode, gamma, lock],
            buses: ssd1331 check_color(Ssd1331_96x64,
                Rgb332 => Spi, Parallel8;
                Rgb565 => Spi, Parallel8, Parallel16;
                Rgb666 => Spi, Parallel8, Parallel9;
            ),
            sheet: Sheet {
                columns: 96, address_pixels: (1, 1), nop: 0xE3,
                scrolling: Some(Scrolling { fast_frames: 6, directions: 8 }),
                drive_opcodes: &[0x26, 0x8A, 0x8B, 0x8C, 0xAD, 0xB0, 0xB1, 0xB3, 0xBB, 0xBE],
                raw_commands: &[LOCK, UNLOCK, &[0xA8, 20], &[0x25, 1, 2, 30, 40], &[0xAC]],
            }
        }
        Ssd1351 [Ssd1351_128x128, Ssd1351_128x96, Ssd1351_96x96, Ssd1351_128x36] {
            i2c: no, distinct: yes, has: [gamma, gpio, lock],
            buses: ssd1351 check_color(Ssd1351_128x36,
                Rgb565 => Spi, Spi3Wire, Parallel8, Parallel16;
                Rgb666 => Spi, Spi3Wire, Parallel8, Parallel16, Parallel18;
                Rgb666Paired => Parallel16;
            ),
            sheet: Sheet {
                columns: 128, address_pixels: (1, 1), nop: 0xE3,
                scrolling: Some(Scrolling { fast_frames: 5, directions: 2 }),
                drive_opcodes: &[0xB1, 0xB2, 0xB3, 0xB4, 0xB6, 0xBB, 0xBE],
                raw_commands: &[LOCK, LOCK, UNLOCK, &[0x15, 3, 9], &[0xFD, 0xB0], &[0xAB, 0], &[0xB9]],
            }
        }
        Ssd1353 [Ssd1353_160x128] {
            i2c: no, distinct: yes, has: [accelerator, dim_mode, gamma, lock],
            buses: ssd1353 check_color(Ssd1353_160x128,
                Rgb332 => Spi, Parallel8;
                Rgb565 => Spi, Parallel8, Parallel16;
                Rgb666 => Spi, Parallel8, Parallel9, Parallel16, Parallel18;
                Rgb666Paired => Parallel16;
            ),
            sheet: Sheet {
                columns: 160, address_pixels: (1, 1), nop: 0xE3,
                scrolling: Some(Scrolling { fast_frames: 3, directions: 5 }),
                drive_opcodes: &[0x26, 0x8A, 0xB1, 0xB3, 0xB4, 0xBB, 0xBE],
                raw_commands: &[LOCK, LOCK, UNLOCK, &[0xA8, 20], &[0x25, 1, 2, 30, 40], &[0xAC], &[0xE2]],
            }
        }
    }};
}
