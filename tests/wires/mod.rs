//! Every bus, wired to the emulator.

// Each test crate uses its own share of this.
#![allow(dead_code, unused_macros)]

pub mod spy;

use std::{fmt::Debug, marker::PhantomData};

use embedded_graphics::prelude::*;
use ssd13xx::{
    Display, Mirror, Rotation,
    bus::{
        self, Bus, Dc, Parallel6800, Parallel8080, ReadBus, Transfer,
        interface::{self, Interface},
        parallel::{DataLines, Direction, ReadLines},
    },
    chip::HasInterface,
    format::{FitsInterface, Format},
    mode::Buffered,
    panel::{Color, Panel},
};
use ssd13xx_sim::{self as sim, BusWidth, Sim, bus::Pin};

use crate::common::{Emulated, Reference, Shade, draw_sample, noise, rectangle};

/// A panel that the interface `I` can drive.
pub trait Reached<I: Interface>: Emulated<Chip: HasInterface<I>, Format: FitsInterface<I>> {}

impl<I: Interface, P: Emulated<Chip: HasInterface<I>, Format: FitsInterface<I>>> Reached<I> for P {}

/// Either of an interface's two buses, so that a display is compiled once for both.
pub enum OneOf<A, B> {
    First(A),
    Second(B),
}

macro_rules! on_either {
    ($either:expr, $bus:ident => $call:expr) => {
        match $either {
            OneOf::First($bus) => $call,
            OneOf::Second($bus) => $call,
        }
    };
}

impl<A: Bus, B: Bus<Interface = A::Interface, Error = A::Error>> Bus for OneOf<A, B> {
    type Interface = A::Interface;
    type Error = A::Error;
    const WORDS_PER_WRITE: usize = A::WORDS_PER_WRITE;

    fn write(&mut self, transfer: &mut Transfer<'_, A::Interface>) -> Result<(), A::Error> {
        on_either!(self, bus => bus.write(transfer))
    }
}

impl<A: ReadBus, B: ReadBus<Interface = A::Interface, Error = A::Error>> ReadBus for OneOf<A, B> {
    fn read(
        &mut self,
        dc: Dc,
        words: &mut [<A::Interface as Interface>::Word],
    ) -> Result<(), A::Error> {
        on_either!(self, bus => bus.read(dc, words))
    }
}

#[cfg(feature = "async")]
impl<A, B> bus::AsyncBus for OneOf<A, B>
where
    A: bus::AsyncBus,
    B: bus::AsyncBus<Interface = A::Interface, Error = A::Error>,
{
    type Interface = A::Interface;
    type Error = A::Error;
    const WORDS_PER_WRITE: usize = A::WORDS_PER_WRITE;

    async fn write(&mut self, transfer: &mut Transfer<'_, A::Interface>) -> Result<(), A::Error> {
        on_either!(self, bus => bus.write(transfer).await)
    }
}

/// Wires a bus to an emulated module.
pub type Connect<B> = fn(&Sim) -> B;

/// An interface, and each of the crate's buses that drive it.
pub trait Wired: Interface + Sized {
    type Bus: Bus<Interface = Self, Error: Debug + PartialEq> + 'static;
    const BUSES: &[Connect<Self::Bus>];
}

impl Wired for interface::I2c {
    type Bus = bus::I2c<sim::bus::I2c>;
    const BUSES: &[Connect<Self::Bus>] = &[|sim| bus::I2c::new(sim.i2c())];
}

impl Wired for interface::Spi {
    type Bus = bus::Spi<sim::bus::Spi, Pin>;
    const BUSES: &[Connect<Self::Bus>] = &[|sim| bus::Spi::new(sim.spi(), sim.dc())];
}

impl Wired for interface::Spi3Wire {
    type Bus = OneOf<bus::Spi3Wire<sim::bus::Spi3Wire>, bus::Spi9Bit<sim::bus::Spi3Wire>>;
    const BUSES: &[Connect<Self::Bus>] = &[
        |sim| OneOf::First(bus::Spi3Wire::new(sim.spi_3wire())),
        |sim| OneOf::Second(bus::Spi9Bit::new(sim.spi_3wire())),
    ];
}

/// A parallel interface.
pub trait Wide:
    bus::interface::ParallelInterface<Word: TryFrom<u32, Error: Debug>> + Sized + 'static
{
    const WIDTH: BusWidth;
}

macro_rules! parallel_interfaces {
    ($($interface:ident: $width:ident, $lines:literal;)*) => {$(
        impl Wide for interface::$interface {
            const WIDTH: BusWidth = BusWidth::$width;
        }

        impl Wired for interface::$interface {
            type Bus = EitherProtocol<[Pin; $lines]>;
            const BUSES: &[Connect<Self::Bus>] = &[
                |sim| Protocol::Intel8080.connect(sim, sim.parallel_8080(Self::WIDTH).data(), Cs::Driven),
                |sim| Protocol::Motorola6800.connect(sim, sim.parallel_6800(Self::WIDTH).data(), Cs::Driven),
            ];
        }
    )*};
}

parallel_interfaces! {
    Parallel8: Bits8, 8;
    Parallel9: Bits9, 9;
    Parallel16: Bits16, 16;
    Parallel18: Bits18, 18;
}

pub type EitherProtocol<L, D = bus::parallel::Unpaced> =
    OneOf<Parallel8080<L, Pin, Pin, D>, Parallel6800<L, Pin, Pin, D>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cs {
    Driven,
    TiedLow,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Protocol {
    Intel8080,
    Motorola6800,
}

/// Each protocol, with and without CS.
pub const PARALLEL_WIRINGS: [(Protocol, Cs); 4] = [
    (Protocol::Intel8080, Cs::Driven),
    (Protocol::Intel8080, Cs::TiedLow),
    (Protocol::Motorola6800, Cs::Driven),
    (Protocol::Motorola6800, Cs::TiedLow),
];

impl Protocol {
    /// A bus on `lines`, with its RD or R/W pin.
    pub fn connect<L>(self, sim: &Sim, lines: L, cs: Cs) -> EitherProtocol<L>
    where
        L: DataLines<Interface: Wide>,
    {
        let width = L::Interface::WIDTH;
        let (bus, cs_pin) = match self {
            Self::Intel8080 => {
                let pins = sim.parallel_8080(width);
                let bus = Parallel8080::new(lines, pins.dc(), pins.wr()).with_rd(pins.rd());
                (OneOf::First(bus), (cs == Cs::Driven).then(|| pins.cs()))
            }
            Self::Motorola6800 => {
                let pins = sim.parallel_6800(width);
                let bus = Parallel6800::new(lines, pins.dc(), pins.e()).with_rw(pins.rw());
                (OneOf::Second(bus), (cs == Cs::Driven).then(|| pins.cs()))
            }
        };
        match (bus, cs_pin) {
            (OneOf::First(bus), Some(pin)) => OneOf::First(bus.with_cs(pin)),
            (OneOf::Second(bus), Some(pin)) => OneOf::Second(bus.with_cs(pin)),
            (bus, None) => bus,
        }
    }

    /// The strobe, and RD or R/W.
    pub fn control_lines(self) -> [sim::Line; 2] {
        match self {
            Self::Intel8080 => [sim::Line::Wr, sim::Line::Rd],
            Self::Motorola6800 => [sim::Line::E, sim::Line::Rw],
        }
    }
}

impl<L: DataLines> EitherProtocol<L> {
    pub fn paced(self, sim: &Sim) -> EitherProtocol<L, sim::bus::Delay> {
        match self {
            Self::First(bus) => OneOf::First(bus.paced(sim.delay())),
            Self::Second(bus) => OneOf::Second(bus.paced(sim.delay())),
        }
    }
}

/// Data lines as one register, whose direction the emulator checks.
pub struct TurningPort<I>(sim::bus::Port, PhantomData<I>);

impl<I: Wide> TurningPort<I> {
    pub fn new(sim: &Sim) -> Self {
        Self(sim.parallel_8080(I::WIDTH).port(), PhantomData)
    }
}

impl<I: Wide> DataLines for TurningPort<I> {
    type Interface = I;
    type Error = sim::Error;

    fn write(&mut self, word: I::Word, _changed: I::Word) -> Result<(), sim::Error> {
        self.0.write(word.into())
    }
}

impl<I: Wide> ReadLines for TurningPort<I> {
    fn set_direction(&mut self, direction: Direction) -> Result<(), sim::Error> {
        self.0.set_direction(match direction {
            Direction::Input => sim::Direction::Input,
            Direction::Output => sim::Direction::Output,
        })
    }

    fn read(&mut self) -> Result<I::Word, sim::Error> {
        Ok(self.0.read()?.try_into().unwrap())
    }
}

/// Calls `check::<Interface, _>(panel)` with each listed interface, in each listed format.
macro_rules! for_pairings {
    ($check:ident: $panel:expr => $($interface:ident),+) => {
        $($check::<ssd13xx::bus::interface::$interface, _>($panel);)+
    };
    ($check:ident: $panel:expr, $($format:ty => $($interface:ident),+;)+) => {
        $(for_pairings!($check: ssd13xx::panel::Panel::with_format::<$format>($panel) => $($interface),+);)+
    };
}

/// A display with no buffer, after `init`.
#[track_caller]
pub fn started<B, P>(sim: &Sim, bus: B, panel: P) -> Display<B, P>
where
    B: Bus<Error: Debug>,
    P: Reached<B::Interface>,
{
    let mut display = Display::new(bus, panel);
    display.init(&mut sim.delay()).unwrap();
    display
}

/// Draws the sample, and returns what the glass should show once it is sent.
pub fn draw_with_reference<D>(sim: &Sim, display: &mut D) -> Reference<D::Color>
where
    D: DrawTarget<Color: Shade, Error: Debug>,
{
    let mut reference = Reference::upright(sim);
    draw_sample(display);
    draw_sample(&mut reference);
    reference
}

/// Starts a display on `bus`, and checks that the sample appears.
#[track_caller]
pub fn assert_draws<B, P>(sim: &Sim, bus: B, panel: P) -> Display<B, P, Buffered>
where
    B: Bus<Error: Debug>,
    P: Reached<B::Interface>,
{
    assert_draws_oriented(sim, Display::new(bus, panel), Rotation::Deg0, Mirror::None)
}

/// As [`assert_draws`], turned and mirrored.
#[track_caller]
pub fn assert_draws_oriented<B: Bus<Error: Debug>, P: Panel<Format: Format<Color: Shade>>>(
    sim: &Sim,
    display: Display<B, P>,
    rotation: Rotation,
    mirror: Mirror,
) -> Display<B, P, Buffered> {
    let mut display = display
        .with_rotation(rotation)
        .with_mirror(mirror)
        .buffered();
    let mut reference = Reference::<Color<P>>::new(sim, rotation, mirror);
    display.init(&mut sim.delay()).unwrap();
    draw_sample(&mut display);
    draw_sample(&mut reference);
    display.flush().unwrap();
    reference.assert_shown_cleanly(sim);
    display
}

/// The async twin of [`assert_draws`].
#[cfg(feature = "async")]
pub fn assert_draws_async<B, P>(
    sim: &Sim,
    bus: B,
    panel: P,
) -> ssd13xx::asynch::Display<B, P, Buffered>
where
    B: bus::AsyncBus<Error: Debug>,
    P: Reached<B::Interface>,
{
    let mut display = ssd13xx::asynch::Display::new(bus, panel).buffered();
    embassy_futures::block_on(display.init(&mut sim.delay())).unwrap();
    let reference = draw_with_reference(sim, &mut display);
    embassy_futures::block_on(display.flush()).unwrap();
    reference.assert_shown_cleanly(sim);
    display
}

/// Has `inject` plant a fault at each point of a flush in turn. That flush must fail with
/// `expected`, and the next must repair the picture. Returns how many points there were.
pub fn assert_repairs_each_fault<D, E>(
    sim: &Sim,
    display: &mut D,
    patch: Size,
    inject: impl Fn(usize),
    flush: impl Fn(&mut D) -> Result<(), E>,
    expected: E,
) -> usize
where
    D: DrawTarget<Color: Shade, Error: Debug>,
    E: Debug + PartialEq,
{
    let mut reference = draw_with_reference(sim, display);
    flush(display).unwrap();
    let mut nth = 0;
    loop {
        for area in [
            rectangle(1, 1, patch.width, patch.height),
            rectangle(60, 25, 3, 3),
        ] {
            let colors = noise(nth as u32 + 2);
            display.fill_contiguous(&area, colors.clone()).unwrap();
            reference.fill_contiguous(&area, colors).unwrap();
        }
        inject(nth);
        let outcome = flush(display);
        if sim.pending_faults() > 0 {
            sim.clear_faults();
            outcome.unwrap();
            return nth;
        }
        assert_eq!(outcome.as_ref(), Err(&expected), "fault {nth}");
        flush(display).unwrap();
        reference.assert_shown(sim);
        nth += 1;
    }
}

/// As [`assert_repairs_each_fault`], for a flush that is dropped once `after` bytes of a write
/// have left.
#[cfg(feature = "async")]
pub fn assert_repairs_each_dropped_flush<B, P>(
    sim: &Sim,
    display: &mut ssd13xx::asynch::Display<B, P, Buffered>,
    patch: Size,
    after: usize,
) where
    B: bus::AsyncBus<Error: Debug>,
    P: Emulated,
{
    let writes = assert_repairs_each_fault(
        sim,
        display,
        patch,
        |nth| sim.stall_write(nth, after),
        |display| match embassy_futures::poll_once(display.flush()).map(Result::unwrap) {
            std::task::Poll::Ready(()) => Ok(()),
            std::task::Poll::Pending => Err("dropped"),
        },
        "dropped",
    );
    assert!(writes >= 3, "the flush had only {writes} writes");
}
