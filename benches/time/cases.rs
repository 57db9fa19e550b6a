// What is timed. Each panel is one firmware, and each line is one case in it: its name, the colours
// that it draws in, its rules (see src/cases.rs) and its code (see pico/src/).
//
// Both programs include this file, each with its own `cases!`.

cases! {
    |pico|

    Ssd1306_128x64, "I2C at 400 kHz" {
        "ssd1306 0.10", Mono, [Peer] => peers::ssd1306(pico.i2c());
        "shadowed", Mono, [FasterThanPeer, NoSlowerThan([3.0, 14.0, 2.4, 1.0, 3.6, 9.4, 24.8])] => framed(pico.on_i2c(PANEL).shadowed_in(&mut ShadowedFrame::new()));
        "checksums", Mono, [] => framed(pico.on_i2c(PANEL).buffered_in(&mut Frame::new()).with_checksums([0; 64]));
        "buffered", Mono, [] => framed(pico.on_i2c(PANEL).buffered_in(&mut Frame::new()));
        "banded", Mono, [RepaintingScenesOnly] => banded(pico.on_i2c(PANEL).banded([0; 128]).with_checksums([0; 32]));
    }

    Ssd1327_128x128, "I2C at 400 kHz" {
        "shadowed", Grey, [] => framed(pico.on_i2c(PANEL).shadowed_in(&mut ShadowedFrame::new()));
        "checksums", Grey, [] => framed(pico.on_i2c(PANEL).buffered_in(&mut Frame::new()).with_checksums([0; 256]));
        "buffered", Grey, [] => framed(pico.on_i2c(PANEL).buffered_in(&mut Frame::new()));
        "banded", Grey, [RepaintingScenesOnly] => banded(pico.on_i2c(PANEL).banded([0; 512]).with_checksums([0; 128]));
    }

    Ssd1351_128x128, "SPI at 4 MHz" {
        "ssd1351 0.5", Color, [Peer] => peers::ssd1351(pico.spi());
        "shadowed", Color, [FasterThanPeer, NoSlowerThan([3.4, 16.3, 2.7, 0.7, 3.4, 8.0, 77.7])] => framed(pico.on_spi(PANEL).shadowed_in(&mut ShadowedFrame::new()));
        "palette, shadowed", Palette, [MeanWithin(1.25, "shadowed")] => framed(pico.on_spi(PANEL).with_palette(scenes::PALETTE).shadowed_in(&mut ShadowedFrame::new()));
        "palette, checksums", Palette, [] => framed(pico.on_spi(PANEL).with_palette(scenes::PALETTE).buffered_in(&mut Frame::new()).with_checksums([0; 256]));
        "checksums", Color, [] => framed(pico.on_spi(PANEL).buffered_in(&mut Frame::new()).with_checksums([0; 256]));
        "buffered", Color, [] => framed(pico.on_spi(PANEL).buffered_in(&mut Frame::new()));
        "banded", Color, [RepaintingScenesOnly] => banded(pico.on_spi(PANEL).banded([0; 2048]).with_checksums([0; 128]));
        "direct", Color, [] => direct(pico.on_spi(PANEL));
    }
}
