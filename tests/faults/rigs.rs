//! Each chip, bus and mode behind one trait, so that a test is compiled once for all of them.

use std::{convert::Infallible, rc::Rc};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx::{
    Band, Error, Mirror, Progress, Rotation,
    bus::{self, Bus, interface},
    chip::Brightness,
    format::Format,
    mode::{Banded, Direct, FrameMode, Mode},
    panel::{self, Panel},
};
use ssd13xx_sim::{Depth, Picture, Sim};

use crate::{
    fuse::Fuse,
    support::{OnSpi, OneOf, Reached, Reference, Shade, Wired},
};

/// No register's reset value gives this, so a lost setting shows.
const ROTATION: Rotation = Rotation::Deg180;

/// A picture of noise. Any two differ almost everywhere.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scene(pub u32);

impl Scene {
    fn colors<C: Shade>(self, area: Rectangle) -> impl Iterator<Item = C> {
        area.points().map(move |at| {
            let mixed = (self.0 << 18 | (at.y << 9 | at.x) as u32).wrapping_mul(0x9E37_79B1);
            C::from_bits((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 8)
        })
    }

    fn draw<D: DrawTarget<Color: Shade, Error = Infallible>>(self, on: &mut D, area: Rectangle) {
        let Ok(()) = on.fill_contiguous(&area, self.colors(area));
    }

    fn picture<C: Shade>(self, sim: &Sim) -> (Picture, Depth) {
        let mut reference = Reference::<C>::new(sim, ROTATION, Mirror::None);
        let screen = reference.bounding_box();
        self.draw(&mut reference, screen);
        (reference.picture(), C::DEPTH)
    }
}

/// The call failed, or its future was dropped.
#[derive(Debug, PartialEq)]
pub struct Broken;

/// What every mode can do. A mode with a frame is given its scene by `draw`, and the rest by `send`.
trait Screen {
    fn draw(&mut self, _scene: Scene) {}

    fn scroll(&mut self, _rows: i32) {
        unreachable!("the mode has no frame")
    }

    fn send(&mut self, scene: Scene) -> Result<(), Broken>;

    fn send_at_most(&mut self, _bytes: usize) -> Result<Progress, Broken> {
        unreachable!("the mode has no frame")
    }
}

trait Controls: Screen {
    fn start(&mut self, sim: &Sim);

    fn distrust(&mut self);
}

fn settle<T, E>(result: Option<Result<T, Error<E>>>) -> Result<T, Broken> {
    match result {
        Some(Ok(value)) => Ok(value),
        Some(Err(Error::Refused(refusal))) => panic!("refused: {refusal}"),
        _ => Err(Broken),
    }
}

/// A display, and a tag that keeps the impls of [`Screen`] apart.
struct Held<D, T>(D, T);
struct WithFrame;
struct Frameless;

type BandBytes = [u8; 700];

fn painter<P: Panel<Format: Format<Color: Shade>>>(
    scene: Scene,
) -> impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible> {
    move |band| {
        scene.draw(band, band.area());
        Ok(())
    }
}

macro_rules! screens {
    ($($Display:ident)::+, $Bus:path, $finish:expr) => {
        impl<B: $Bus, P: Panel, M: Mode, T> Controls for Held<$($Display)::+<B, P, M>, T>
        where
            Self: Screen,
        {
            fn start(&mut self, sim: &Sim) {
                settle($finish(self.0.init(&mut sim.delay()))).unwrap();
                settle($finish(self.0.set_brightness(Brightness::DIM))).unwrap();
            }

            fn distrust(&mut self) {
                self.0.invalidate();
            }
        }

        impl<B: $Bus, P: Panel<Format: Format<Color: Shade>>, M: FrameMode> Screen
            for Held<$($Display)::+<B, P, M>, WithFrame>
        {
            fn draw(&mut self, scene: Scene) {
                let screen = self.0.bounding_box();
                scene.draw(&mut self.0, screen);
            }

            fn scroll(&mut self, rows: i32) {
                self.0.scroll_rows(rows, Shade::from_bits(0));
            }

            fn send(&mut self, _: Scene) -> Result<(), Broken> {
                settle($finish(self.0.flush()))
            }

            fn send_at_most(&mut self, bytes: usize) -> Result<Progress, Broken> {
                settle($finish(self.0.flush_at_most(bytes)))
            }
        }

        impl<B: $Bus, P: Panel<Format: Format<Color: Shade>>, K: AsMut<[u32]>> Screen
            for Held<$($Display)::+<B, P, Banded<BandBytes, K>>, Frameless>
        {
            fn send(&mut self, scene: Scene) -> Result<(), Broken> {
                settle($finish(self.0.render(painter(scene))))
            }
        }

        impl<B: $Bus, P: Panel<Format: Format<Color: Shade>>> Screen
            for Held<$($Display)::+<B, P, Direct>, Frameless>
        {
            fn send(&mut self, scene: Scene) -> Result<(), Broken> {
                let screen = self.0.bounding_box();
                settle($finish(self.0.write_window(&screen, scene.colors(screen))))
            }
        }
    };
}

screens!(ssd13xx::Display, Bus, Some);
#[cfg(feature = "async")]
screens!(
    ssd13xx::asynch::Display,
    bus::AsyncBus,
    crate::support::run_or_drop
);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wires {
    I2c,
    Spi,
    ThreeWire,
    /// The fuse has no effect there.
    Parallel,
}

/// What a mode can send the whole picture from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    Frame,
    Bands,
    Nothing,
}

/// A display, before it is built.
#[derive(Clone)]
pub struct Plan {
    pub wires: Wires,
    pub source: Source,
    name: String,
    new_sim: fn() -> Sim,
    picture: fn(Scene, &Sim) -> (Picture, Depth),
    build: Build,
}

type Build = Rc<dyn Fn(&Sim, &Fuse) -> Box<dyn Controls>>;

impl Plan {
    /// A dimmed and turned display that shows `Scene(0)`.
    pub fn start(&self) -> Rig {
        self.start_on(|_| {})
    }

    /// As [`Self::start`], on a board that `prepare` has set up.
    pub fn start_on(&self, prepare: impl FnOnce(&Sim)) -> Rig {
        println!("{}", self.name);
        let sim = (self.new_sim)();
        prepare(&sim);
        let fuse = Fuse::new(&sim);
        let mut screen = (self.build)(&sim, &fuse);
        screen.start(&sim);
        let mut rig = Rig {
            expected: (self.picture)(Scene(0), &sim),
            scene: Scene(0),
            picture: self.picture,
            sim,
            fuse,
            screen,
        };
        rig.screen.draw(Scene(0));
        rig.send().unwrap();
        rig
    }
}

pub struct Rig {
    pub sim: Sim,
    pub fuse: Fuse,
    screen: Box<dyn Controls>,
    scene: Scene,
    expected: (Picture, Depth),
    picture: fn(Scene, &Sim) -> (Picture, Depth),
}

impl Rig {
    /// Draws another scene, without sending it.
    pub fn next_scene(&mut self) {
        self.scene.0 += 1;
        self.screen.draw(self.scene);
        self.expected = (self.picture)(self.scene, &self.sim);
    }

    /// Moves the start line, and draws another scene.
    pub fn scroll(&mut self, rows: i32) {
        self.screen.scroll(rows);
        self.next_scene();
    }

    pub fn send(&mut self) -> Result<(), Broken> {
        self.screen.send(self.scene)
    }

    /// Checks too that the call keeps within `bytes`.
    #[track_caller]
    pub fn send_at_most(&mut self, bytes: usize) -> Result<Progress, Broken> {
        let before = self.sim.traffic().wire_cost;
        let progress = self.screen.send_at_most(bytes);
        let cost = self.sim.traffic().wire_cost - before;
        assert!(cost <= bytes, "{cost} bytes for a budget of {bytes}");
        progress
    }

    pub fn invalidate(&mut self) {
        self.screen.distrust();
    }

    pub fn is_right(&self) -> bool {
        let (picture, depth) = &self.expected;
        self.sim.picture().difference(picture, *depth).is_none()
    }
}

macro_rules! add_plans {
    ($plans:ident, $wires:ident, $connect:ident, $Display:ty, $panel:ident:
        $($source:ident, $tag:ident, $($mode:ident($($argument:expr)?)).*;)*) => {$(
        $plans.push(Plan {
            wires: $wires,
            source: Source::$source,
            name: format!("{:?}, {:?}, {}", P::GLASS, $wires, stringify!($Display $(.$mode)*)),
            new_sim: P::sim,
            picture: Scene::picture::<panel::Color<P>>,
            build: Rc::new(move |sim, fuse| {
                let display = <$Display>::new($connect(sim, fuse), $panel).with_rotation(ROTATION);
                Box::new(Held(display$(.$mode($($argument)?))*, $tag))
            }),
        });
    )*};
}

type Connect<B> = fn(&Sim, &Fuse) -> B;

fn add_blocking<B, P>(plans: &mut Vec<Plan>, wires: Wires, connect: Connect<B>, panel: P)
where
    B: Bus + 'static,
    P: Reached<B::Interface>,
{
    add_plans! { plans, wires, connect, ssd13xx::Display<B, P>, panel:
        Frame, WithFrame, buffered();
        Bands, Frameless, banded([0; 700]);
        Nothing, Frameless, ;
    }
}

#[cfg(feature = "async")]
fn add_async<B, P>(plans: &mut Vec<Plan>, wires: Wires, connect: Connect<B>, panel: P)
where
    B: bus::AsyncBus + 'static,
    P: Reached<B::Interface>,
{
    add_plans! { plans, wires, connect, ssd13xx::asynch::Display<B, P>, panel:
        Frame, WithFrame, shadowed();
        Frame, WithFrame, buffered().with_checksums([0; 64]);
        Bands, Frameless, banded([0; 700]).with_checksums([0; 128]);
    }
}

macro_rules! add {
    ($plans:expr, $wires:ident, $connect:expr, $($panel:expr),+) => {$(
        add_blocking($plans, Wires::$wires, $connect, $panel);
        #[cfg(feature = "async")]
        add_async($plans, Wires::$wires, $connect, $panel);
    )+};
}

/// Every chip on SPI, and a chip of each kind on the other buses.
pub fn plans() -> impl Iterator<Item = Plan> {
    use panel::*;

    fn add_on_spi<P: OnSpi>(plans: &mut Vec<Plan>, panel: P) {
        add!(
            plans,
            Spi,
            |sim, fuse| bus::Spi::new(fuse.guard(Sim::spi), sim.dc()),
            panel
        );
    }

    let mut all = Vec::new();
    let plans = &mut all;
    // `for_each_chip` calls a function of one argument, and a closure cannot be generic.
    thread_local!(static ON_SPI: std::cell::RefCell<Vec<Plan>> = Default::default());
    fn collect<P: OnSpi>(panel: P) {
        ON_SPI.with_borrow_mut(|plans| add_on_spi(plans, panel));
    }
    for_each_chip!(collect);
    plans.extend(ON_SPI.take());

    let i2c: Connect<_> = |_, fuse| bus::I2c::new(fuse.guard(Sim::i2c));
    add!(
        plans,
        I2c,
        i2c,
        Ssd1306_128x32,
        Ssd1327_96x96,
        Sh1107_64x128
    );
    let three_wire: [Connect<_>; 2] = [
        |_, fuse| OneOf::First(bus::Spi3Wire::new(fuse.guard(Sim::spi_3wire))),
        |_, fuse| OneOf::Second(bus::Spi9Bit::new(fuse.guard(Sim::spi_3wire))),
    ];
    for connect in three_wire {
        add!(
            plans,
            ThreeWire,
            connect,
            Ssd1306_128x32,
            Ssd1327_96x96,
            Ssd1351_128x36,
            Ssd1322_256x64
        );
    }
    let parallel: Connect<_> = |sim, _| interface::Parallel16::BUSES[0](sim);
    add_blocking(plans, Wires::Parallel, parallel, Ssd1351_128x36);
    all.into_iter()
}
