//! Our driver: one function for each way to get a frame onto the panel.

use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use scenes::Ink;
use ssd13xx::{
    Display,
    bus::Bus,
    format::Format,
    mode::{Banded, FrameMode, Mode},
    panel::Panel,
};

use crate::mailbox::{Wait, time_scenes};

/// A panel that the scenes can be drawn on.
pub trait Inked: Panel<Format: Format<Color: Ink>> {}

impl<P: Panel<Format: Format<Color: Ink>>> Inked for P {}

pub fn framed<B: Bus, P: Inked, M: FrameMode, R: OutputPin>(mut display: Display<B, P, M, R>) {
    assert!(display.init(&mut Wait).is_ok());
    time_scenes(&mut |scene, n| {
        let Ok(()) = scene.draw(&mut display, n);
        assert!(display.flush().is_ok());
    });
}

pub fn banded<B: Bus, P: Inked, R: OutputPin>(
    mut display: Display<B, P, Banded<impl AsMut<[u8]>, impl AsMut<[u32]>>, R>,
) {
    assert!(display.init(&mut Wait).is_ok());
    time_scenes(&mut |scene, n| assert!(display.render(|band| scene.draw(band, n)).is_ok()));
}

pub fn direct<B: Bus, P: Panel, M: Mode, R: OutputPin>(mut display: Display<B, P, M, R>)
where
    Display<B, P, M, R>: DrawTarget<Color: Ink>,
{
    assert!(display.init(&mut Wait).is_ok());
    time_scenes(&mut |scene, n| assert!(scene.draw(&mut display, n).is_ok()));
}
