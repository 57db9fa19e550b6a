//! Every bus, wired to the emulator.

use std::{fmt::Debug, marker::PhantomData};

use ssd13xx::bus::{
    self, Bus, Dc, Parallel6800, Parallel8080, ReadBus, Transfer,
    interface::{self, Interface},
    parallel::{DataLines, Direction, ReadLines},
};
use ssd13xx_sim::{self as sim, BusWidth, Sim, bus::Pin};

pub type I2cBus = bus::I2c<sim::bus::I2c>;
pub type SpiBus = bus::Spi<sim::bus::Spi, Pin>;

pub fn i2c(sim: &Sim) -> I2cBus {
    bus::I2c::new(sim.i2c())
}

pub fn spi(sim: &Sim) -> SpiBus {
    bus::Spi::new(sim.spi(), sim.dc())
}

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
    type Bus = I2cBus;
    const BUSES: &[Connect<Self::Bus>] = &[i2c];
}

impl Wired for interface::Spi {
    type Bus = SpiBus;
    const BUSES: &[Connect<Self::Bus>] = &[spi];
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
