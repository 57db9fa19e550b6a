//! Our driver: one function for each way to get a frame onto the panel.

use core::pin::{Pin, pin};

use embassy_executor::Executor;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use scenes::{EmbeddedGraphics, Ink, Painter, Scene};
use ssd13xx::{
    Band, Display, asynch,
    bus::{AsyncBus, Bus},
    format::Format,
    mode::{Banded, FrameMode, Mode},
    panel::Panel,
};
use static_cell::StaticCell;

use crate::mailbox::{self, Ending, Wait, drawing, frames};

/// A panel that the scenes can be drawn on.
pub trait Inked: Panel<Format: Format<Color: Ink>> {}

impl<P: Panel<Format: Format<Color: Ink>>> Inked for P {}

pub fn draw(target: &mut impl DrawTarget<Color: Ink>, scene: Scene, n: u32) {
    draw_with(&EmbeddedGraphics, target, scene, n);
}

#[inline(never)]
fn draw_with<D: DrawTarget<Color: Ink>>(
    painter: &impl Painter<D>,
    target: &mut D,
    scene: Scene,
    n: u32,
) {
    drawing(|| assert!(scene.draw_with(painter, target, n).is_ok()));
}

pub fn framed<B: Bus, P: Inked, M: FrameMode, R: OutputPin>(
    mut display: Display<B, P, M, R>,
    painter: impl Painter<Display<B, P, M, R>>,
) {
    assert!(display.init(&mut Wait).is_ok());
    for (scene, n) in frames() {
        draw_with(&painter, &mut display, scene, n);
        assert!(display.flush().is_ok());
    }
}

pub async fn framed_async<B: AsyncBus, P: Inked, M: FrameMode, R: OutputPin>(
    mut display: asynch::Display<B, P, M, R>,
    painter: impl Painter<asynch::Display<B, P, M, R>>,
) {
    assert!(display.init(&mut Wait).await.is_ok());
    for (scene, n) in frames() {
        draw_with(&painter, &mut display, scene, n);
        assert!(display.flush().await.is_ok());
    }
}

pub fn banded<B: Bus, P: Inked, R: OutputPin>(
    mut display: Display<B, P, Banded<impl AsMut<[u8]>, impl AsMut<[u32]>>, R>,
    painter: impl for<'a> Painter<Band<'a, P>>,
) {
    assert!(display.init(&mut Wait).is_ok());
    for (scene, n) in frames() {
        let rendered = display.render(|band| {
            draw_with(&painter, band, scene, n);
            Ok(())
        });
        assert!(rendered.is_ok());
    }
}

pub fn direct<B: Bus, P: Panel, M: Mode, R: OutputPin>(mut display: Display<B, P, M, R>)
where
    Display<B, P, M, R>: DrawTarget<Color: Ink>,
{
    assert!(display.init(&mut Wait).is_ok());
    frames().for_each(|(scene, n)| draw(&mut display, scene, n));
}

type Case<'a> = Pin<&'a mut dyn Future<Output = ()>>;

/// Runs `case` as a task of embassy's executor, so that each wake-up takes its real time.
pub fn run_async(case: impl Future<Output = ()>) -> ! {
    #[embassy_executor::task]
    async fn task(case: Case<'static>) {
        case.await;
        mailbox::finish(Ending::Finished)
    }
    static EXECUTOR: StaticCell<Executor> = StaticCell::new();

    let case: Case<'_> = pin!(case);
    // SAFETY: this function never returns and a panic does not unwind, so `case` lives for ever.
    let case = unsafe { core::mem::transmute::<Case<'_>, Case<'static>>(case) };
    let executor = EXECUTOR.init(Executor::new());
    executor.run(|spawner| spawner.spawn(task(case).expect("the task is spawned once")))
}
