//! Every call of the blocking display.

#![no_std]
#![no_main]

mod calls;
#[macro_use]
#[path = "../../support/chip_list.rs"]
mod chip_list;
mod displays;

use core::convert::identity as finish;

use no_panic_check::{Hal, check};
use ssd13xx::{Display, PixelShift, bus::Bus, panel::*};

#[unsafe(no_mangle)]
extern "C" fn _start() {
    displays::check_all();

    // Only the blocking display is a `DrawTarget` with no buffer.
    use embedded_graphics_core::pixelcolor::Rgb666;
    use ssd13xx::format::{Rgb332, Rgb666Paired};
    let paired = Ssd1351_128x36.with_format::<Rgb666Paired>();
    let (deep, shallow) = (
        Ssd1353_160x128.with_format::<Rgb666>(),
        Ssd1353_160x128.with_format::<Rgb332>(),
    );
    calls::draw(&mut Display::new(displays::spi(), Ssd1351_128x128));
    calls::draw(&mut Display::new(displays::intel::<16>(), paired));
    calls::draw(&mut Display::new(displays::spi(), shallow));
    calls::draw(&mut Display::new(displays::spi(), deep).accelerated(Hal));

    check(&mut Hal, ssd13xx::probe::find);
    check(&mut PixelShift::new(2), Iterator::next);
}
