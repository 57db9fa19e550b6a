//! Making a call on a blocking or an async display.

use embedded_graphics::{image::GetPixel, prelude::*, primitives::Rectangle};
use ssd13xx::{
    Error, Frame, Mirror, Progress, Refusal, Rotation, Scroll,
    bus::{AsyncBus, Bus},
    chip::Brightness,
    format::Format,
    mode::FrameMode,
    panel::{Color, Panel},
};
use ssd13xx_sim::Sim;

use super::calls::{Call, Past};
use crate::support::{Shade, noise, run_or_drop};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Done,
    /// A flush with a budget has more to send.
    More,
    Refused(Refusal),
    Broken,
}

fn outcome<T, E>(result: Option<Result<T, Error<E>>>) -> Outcome {
    match result {
        Some(Ok(_)) => Outcome::Done,
        Some(Err(Error::Refused(refusal))) => Outcome::Refused(refusal),
        Some(Err(_)) | None => Outcome::Broken,
    }
}

/// A display that is drawn on in the colour `C`.
pub trait Subject<C> {
    fn make(&mut self, call: Call) -> Outcome;

    fn orientation(&self) -> (Rotation, Mirror);

    fn pixel(&self, at: Point) -> C;
}

pub struct Device<D, P: Panel> {
    sim: Sim,
    display: D,
    spare: Box<Frame<P>>,
    build: fn(&Sim, Past) -> D,
    set_palette: fn(&mut D, u32),
}

impl<D, P: Panel> Device<D, P> {
    pub fn new(
        sim: &Sim,
        past: Past,
        build: fn(&Sim, Past) -> D,
        set_palette: fn(&mut D, u32),
    ) -> Self {
        Self {
            sim: sim.clone(),
            display: build(sim, past),
            spare: Box::default(),
            build,
            set_palette,
        }
    }
}

fn poke<P: Panel>(frame: &mut Frame<P>, place: usize) {
    let screen = frame.bounding_box();
    let before: Vec<_> = screen.points().map(|at| frame.pixel(at)).collect();
    let bytes = frame.bytes_mut();
    bytes[place % bytes.len()] ^= 0x15;
    for (at, color) in screen.points().zip(before) {
        if frame.pixel(at) != color {
            frame.mark_dirty(&Rectangle::new(at, Size::new(1, 1)));
        }
    }
}

/// `$finish` turns what a call returns into an option.
macro_rules! subject {
    ($($Display:ident)::+, $Bus:ident, $finish:expr) => {
        impl<B: $Bus, P: Panel<Format: Format<Color: Shade>>, M: FrameMode> Subject<Color<P>>
            for Device<$($Display)::+<B, P, M>, P>
        {
            fn orientation(&self) -> (Rotation, Mirror) {
                (self.display.rotation(), self.display.mirror())
            }

            fn pixel(&self, at: Point) -> Color<P> {
                self.display.frame().pixel(at).unwrap()
            }

            fn make(&mut self, call: Call) -> Outcome {
                let (display, delay) = (&mut self.display, &mut self.sim.delay());
                match call {
                    Call::Draw(area, seed) => display.fill_contiguous(&area, noise(seed)).unwrap(),
                    Call::ScrollRows(rows, bits) => display.scroll_rows(rows, Shade::from_bits(bits)),
                    Call::Poke(place) => poke(display.frame_mut(), place),
                    Call::Palette(seed) => (self.set_palette)(display, seed),
                    Call::Invalidate => display.invalidate(),
                    Call::SwapFrame => {
                        std::mem::swap(display.frame_mut(), &mut self.spare);
                        display.invalidate();
                    }
                    Call::Restart { .. } => {
                        let mut new = (self.build)(&self.sim, Past::Nothing)
                            .with_rotation(display.rotation())
                            .with_mirror(display.mirror());
                        std::mem::swap(new.frame_mut(), display.frame_mut());
                        *display = new;
                    }
                    Call::Flush | Call::Show => return outcome($finish(display.flush())),
                    Call::FlushAtMost(bytes) => return match $finish(display.flush_at_most(bytes)) {
                        Some(Ok(Progress::More)) => Outcome::More,
                        other => outcome(other),
                    },
                    Call::Init => return outcome($finish(display.init(delay))),
                    Call::Attach => return outcome($finish(display.attach(delay))),
                    Call::Recover | Call::Noise(_) => return outcome($finish(display.recover(delay))),
                    Call::Sleep => return outcome($finish(display.sleep(delay))),
                    Call::Wake => return outcome($finish(display.wake(delay))),
                    Call::PowerOff => return outcome($finish(display.power_off(delay))),
                    Call::TurnOn => return outcome($finish(display.turn_on())),
                    Call::TurnOff => return outcome($finish(display.turn_off())),
                    Call::Brightness(level) => {
                        return outcome($finish(display.set_brightness(Brightness::new(level))));
                    }
                    Call::Output(output) => return outcome($finish(display.set_output(output))),
                    Call::Clock(oscillator) => return outcome($finish(display.set_clock(oscillator, 2))),
                    Call::Rotate(rotation) => return outcome($finish(display.set_rotation(rotation))),
                    Call::Mirror(mirror) => return outcome($finish(display.set_mirror(mirror))),
                    Call::StartScroll(way) => {
                        return outcome($finish(display.start_scroll(Scroll::new(way), delay)));
                    }
                    Call::StopScroll => return outcome($finish(display.stop_scroll(delay))),
                    Call::Raw(bytes) => return outcome($finish(display.send_raw(bytes[0], &bytes[1..], delay))),
                    Call::Data(byte) => return outcome($finish(display.send_data(&[byte; 6]))),
                }
                Outcome::Done
            }
        }
    };
}

subject!(ssd13xx::Display, Bus, Some);
subject!(ssd13xx::asynch::Display, AsyncBus, run_or_drop);
