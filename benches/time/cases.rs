// What is timed. Each block is one firmware, and each line is one case in it: its name, the colours
// that it draws in, its rules (see src/cases.rs) and its code (see pico/src/).
//
// Both programs include this file, each with its own `cases!`.

cases! {
    |pico|

    "mono-i2c", Ssd1306_128x64, "I2C at 400 kHz" {
        "ssd1306 0.10", Mono, [Peer] => peers::ssd1306_on_i2c(pico.i2c());
        "shadowed", Mono, [Within(1.0, "ssd1306 0.10")] => framed(pico.on_i2c(PANEL).shadowed_in(&mut ShadowedFrame::new()), EmbeddedGraphics);
        "checksums", Mono, [] => framed(pico.on_i2c(PANEL).buffered_in(&mut Frame::new()).with_checksums([0; 64]), EmbeddedGraphics);
        "buffered", Mono, [] => framed(pico.on_i2c(PANEL).buffered_in(&mut Frame::new()), EmbeddedGraphics);
    }

    "mono-spi", Ssd1306_128x64, "SPI asked for 10 MHz" {
        "ssd1306 0.10", Mono, [Peer] => peers::ssd1306_on_spi(pico.spi(10));
        "plain, DMA", Mono, [Peer] => run_async(plain::mono(pico.dma(10)));
        "shadowed", Mono, [Within(1.1, "ssd1306 0.10")] => framed(pico.spi(10).display(PANEL).shadowed_in(&mut ShadowedFrame::new()), EmbeddedGraphics);
        "shadowed, bitmap", MonoPages, [] => framed(pico.spi(10).display(PANEL).shadowed_in(&mut ShadowedFrame::new()), Bitmaps::new());
        "shadowed, DMA", Mono, [] => run_async(framed_async(pico.dma(10).async_display(PANEL).shadowed_in(&mut ShadowedFrame::new()), EmbeddedGraphics));
        "buffered", Mono, [] => framed(pico.spi(10).display(PANEL).buffered_in(&mut Frame::new()), EmbeddedGraphics);
        "bands", Mono, [RepaintingScenesOnly] => banded(pico.spi(10).display(PANEL).banded([0; 128]).with_checksums([0; 32]), EmbeddedGraphics);
        "bands, bitmap", MonoPages, [RepaintingScenesOnly] => banded(pico.spi(10).display(PANEL).banded([0; 128]).with_checksums([0; 32]), Bitmaps::new());
    }

    "grey-i2c", Ssd1327_128x128, "I2C at 400 kHz" {
        "shadowed", Grey, [] => framed(pico.on_i2c(PANEL).shadowed_in(&mut ShadowedFrame::new()), EmbeddedGraphics);
        "buffered", Grey, [] => framed(pico.on_i2c(PANEL).buffered_in(&mut Frame::new()), EmbeddedGraphics);
    }

    "color-spi", Ssd1351_128x128, "SPI asked for 4 MHz" {
        "ssd1351 0.5", Color, [Peer] => peers::ssd1351(pico.spi(4));
        "shadowed", Color, [Within(1.0, "ssd1351 0.5")] => framed(pico.spi(4).display(PANEL).shadowed_in(&mut ShadowedFrame::new()), EmbeddedGraphics);
        "palette, shadowed", Palette, [] => framed(pico.spi(4).display(PANEL).with_palette(scenes::PALETTE).shadowed_in(&mut ShadowedFrame::new()), EmbeddedGraphics);
        "checksums", Color, [] => framed(pico.spi(4).display(PANEL).buffered_in(&mut Frame::new()).with_checksums([0; 256]), EmbeddedGraphics);
        "direct", Color, [] => direct(pico.spi(4).display(PANEL));
    }

    "color-dma", Ssd1351_128x128, "DMA asked for 16 MHz" {
        "plain", Color, [Peer] => run_async(plain::color(pico.dma(16)));
        "shadowed", Color, [Overclocked, Within(1.12, "plain")] => run_async(framed_async(pico.dma(16).async_display(PANEL).shadowed_in(&mut ShadowedFrame::new()), EmbeddedGraphics));
        "shadowed, bitmap", Color, [Overclocked] => run_async(framed_async(pico.dma(16).async_display(PANEL).shadowed_in(&mut ShadowedFrame::new()), Bitmaps::new()));
        "buffered", Color, [Overclocked] => run_async(framed_async(pico.dma(16).async_display(PANEL).buffered_in(&mut Frame::new()), EmbeddedGraphics));
    }
}
