//! One firmware for two modules that look alike: an SSD1306 and an SH1106.
//!
//! The probe says which one seems to be fitted. The drawing code is written once, for any display
//! that can be flushed. `cargo run --example either_module` runs it on both emulated modules.

use std::error::Error;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::PrimitiveStyle,
    text::{Alignment, Text},
};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use ssd13xx::{
    Display, Flush, bus, panel,
    probe::{self, Kind},
};
use ssd13xx_sim::{Panel, Sim};

/// Why the firmware could not show its screen.
#[derive(Debug, PartialEq)]
enum Failure<E> {
    NoDisplay,
    Probe(E),
    /// The probe found a module that this firmware has no screen for.
    Unsupported(Kind),
    Display(ssd13xx::Error<E>),
}

/// The application, which does not know the controller.
fn show_screen<D>(display: &mut D) -> Result<(), D::FlushError>
where
    D: DrawTarget<Color = BinaryColor> + Flush,
{
    let (screen, ink) = (display.bounding_box(), BinaryColor::On);
    let style = MonoTextStyle::new(&FONT_10X20, ink);
    // Drawing on a frame cannot fail.
    let _ = screen
        .into_styled(PrimitiveStyle::with_stroke(ink, 1))
        .draw(display);
    let _ = Text::with_alignment("Hello", screen.center(), style, Alignment::Center).draw(display);
    display.flush()
}

/// The firmware. The probe is only a hint, so a `setting` from its user overrules it.
fn run<I: I2c>(
    mut i2c: I,
    delay: &mut impl DelayNs,
    setting: Option<Kind>,
) -> Result<Kind, Failure<I::Error>> {
    // Some boards stay in reset this long. `init` then need not wait again.
    delay.delay_ms(300);
    let module = probe::find(&mut i2c).map_err(Failure::Probe)?;
    let module = module.ok_or(Failure::NoDisplay)?;
    let bus = bus::I2c::new(i2c).with_address(module.address);
    let kind = setting.unwrap_or(module.kind);
    let shown = match kind {
        // Where the probe cannot tell, the SSD1306 is the more common.
        Kind::Ssd1306Like | Kind::Unknown => {
            let display = Display::new(bus, panel::Ssd1306_128x64);
            let mut display = display.with_startup_wait_ms(0).buffered();
            display.init(delay).and_then(|()| show_screen(&mut display))
        }
        Kind::Sh1106 => {
            let display = Display::new(bus, panel::Sh1106_128x64);
            let mut display = display.with_startup_wait_ms(0).buffered();
            display.init(delay).and_then(|()| show_screen(&mut display))
        }
        _ => return Err(Failure::Unsupported(kind)),
    };
    shown.map(|()| kind).map_err(Failure::Display)
}

fn main() -> Result<(), Box<dyn Error>> {
    for module in [Panel::Ssd1306_128x64, Panel::Sh1106_128x64] {
        let sim = Sim::new(module);
        let kind = run(sim.i2c(), &mut sim.delay(), None).map_err(|why| format!("{why:?}"))?;
        println!("{module} was found as {kind:?}:\n{:?}", sim.picture());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use ssd13xx_sim::bus::I2cReads;

    use super::*;

    #[test]
    fn both_modules_show_the_same_screen_at_either_address() {
        let modules = [
            (Panel::Ssd1306_128x64, 0x3C, Kind::Ssd1306Like),
            (Panel::Sh1106_128x64, 0x3D, Kind::Sh1106),
        ];
        let [first, second] = modules.map(|(module, address, kind)| {
            let sim = Sim::new(module);
            sim.set_i2c_address(address);
            assert_eq!(run(sim.i2c(), &mut sim.delay(), None), Ok(kind));
            sim.picture()
        });
        assert_eq!(first, second);
        assert_eq!(
            [(0, 0), (127, 63)].map(|(x, y)| first.pixel(x, y)),
            [[255; 3]; 2]
        );
    }

    #[test]
    fn a_board_that_cannot_be_read_is_taken_for_an_ssd1306() {
        let sim = Sim::new(Panel::Ssd1306_128x64);
        sim.set_i2c_reads(I2cReads::Refused);
        assert_eq!(run(sim.i2c(), &mut sim.delay(), None), Ok(Kind::Unknown));
        assert_eq!(sim.picture().pixel(127, 63), [255; 3]);
        assert_eq!(sim.violations(), []);
    }

    #[test]
    fn the_users_setting_overrules_the_probe() {
        let sim = Sim::new(Panel::Sh1106_128x64);
        sim.set_i2c_reads(I2cReads::Refused);
        let told = run(sim.i2c(), &mut sim.delay(), Some(Kind::Sh1106));
        assert_eq!(told, Ok(Kind::Sh1106));
        assert!(sim.state().lit);
        assert_eq!(sim.violations(), []);
    }
}
