//! The data lines of a parallel bus.

use core::{convert::Infallible, fmt, marker::PhantomData};

use embedded_hal::digital::{InputPin, OutputPin};

use crate::bus::interface::{
    Interface, Parallel8, Parallel9, Parallel16, Parallel18, ParallelInterface, sealed::Word as _,
};

type Word<L> = <<L as DataLines>::Interface as Interface>::Word;

/// The data lines of a parallel bus, D0 in the lowest bit.
///
/// These types implement it:
///
/// - an array of 8, 9, 16 or 18 output pins, D0 first;
/// - a [`Port`], for lines that one register write sets;
/// - `OutputBusLines`, for pins of differing types (feature `display-interface-parallel-gpio`).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the data lines of a parallel bus",
    note = "give an array of 8, 9, 16 or 18 output pins, or a `bus::parallel::Port`"
)]
pub trait DataLines {
    /// How many lines there are.
    type Interface: ParallelInterface;
    /// The HAL's error.
    type Error;

    /// Puts `word` on the lines. Only the lines set in `changed` need a write. It is never 0.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    fn write(&mut self, word: Word<Self>, changed: Word<Self>) -> Result<(), Self::Error>;
}

/// Whether the data lines are inputs or outputs of the microcontroller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// The controller drives them.
    Input,
    /// The microcontroller drives them.
    Output,
}

/// Data lines that can be inputs too. An array of [`IoPin`]s implements it.
///
/// Create the lines as outputs.
pub trait ReadLines: DataLines {
    /// Makes every line an input or an output.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    fn set_direction(&mut self, direction: Direction) -> Result<(), Self::Error>;

    /// The level of every line.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    fn read(&mut self) -> Result<Word<Self>, Self::Error>;
}

/// A pin that can change between input and output. embedded-hal has no trait for this.
pub trait IoPin: InputPin + OutputPin {
    /// Makes the pin an input or an output.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    fn set_direction(&mut self, direction: Direction) -> Result<(), Self::Error>;
}

fn write_pins<P: OutputPin>(pins: &mut [P], word: u32, changed: u32) -> Result<(), P::Error> {
    for (line, pin) in pins.iter_mut().enumerate() {
        if changed >> line & 1 == 1 {
            pin.set_state((word >> line & 1 == 1).into())?;
        }
    }
    Ok(())
}

fn read_pins<P: InputPin>(pins: &mut [P]) -> Result<u32, P::Error> {
    let mut from_top = pins.iter_mut().rev();
    from_top.try_fold(0, |word, pin| Ok(word << 1 | u32::from(pin.is_high()?)))
}

macro_rules! pin_arrays {
    ($($count:literal => $interface:ty),*) => {$(
        impl<P: OutputPin> DataLines for [P; $count] {
            type Interface = $interface;
            type Error = P::Error;

            fn write(&mut self, word: Word<Self>, changed: Word<Self>) -> Result<(), P::Error> {
                write_pins(self, word.into(), changed.into())
            }
        }

        impl<P: IoPin> ReadLines for [P; $count] {
            fn set_direction(&mut self, direction: Direction) -> Result<(), P::Error> {
                self.iter_mut().try_for_each(|pin| pin.set_direction(direction))
            }

            fn read(&mut self) -> Result<Word<Self>, P::Error> {
                read_pins(self).map(Word::<Self>::from_low_bits)
            }
        }
    )*};
}

pin_arrays!(8 => Parallel8, 9 => Parallel9, 16 => Parallel16, 18 => Parallel18);

/// Data lines that a closure sets all at once, such as by a write to a GPIO port's register.
///
/// ```
/// use ssd13xx::bus::{interface::Parallel8, parallel::Port};
/// # fn write_output_register(_: u8) {}
///
/// let lines = Port::<Parallel8, _>::new(|byte| write_output_register(byte));
/// ```
pub struct Port<I, F> {
    write: F,
    interface: PhantomData<I>,
}

impl<I: ParallelInterface, F: FnMut(I::Word)> Port<I, F> {
    /// Calls `write` with each word that differs from the one before.
    pub const fn new(write: F) -> Self {
        Self {
            write,
            interface: PhantomData,
        }
    }
}

impl<I: ParallelInterface, F: FnMut(I::Word)> DataLines for Port<I, F> {
    type Interface = I;
    type Error = Infallible;

    #[inline]
    fn write(&mut self, word: I::Word, _changed: I::Word) -> Result<(), Infallible> {
        (self.write)(word);
        Ok(())
    }
}

impl<I, F> fmt::Debug for Port<I, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Port").finish_non_exhaustive()
    }
}

/// Data lines from display-interface-parallel-gpio's `OutputBus`. `I` is how many there are.
///
/// It needs the feature `display-interface-parallel-gpio`.
#[cfg(feature = "display-interface-parallel-gpio")]
#[derive(Debug)]
pub struct OutputBusLines<I, B> {
    bus: B,
    interface: PhantomData<I>,
}

#[cfg(feature = "display-interface-parallel-gpio")]
impl<I, B> OutputBusLines<I, B> {
    /// Wraps `bus`, as in `OutputBusLines::<Parallel8, _>::new(bus)`.
    pub const fn new(bus: B) -> Self {
        Self {
            bus,
            interface: PhantomData,
        }
    }

    /// Gives the wrapped bus back.
    pub fn release(self) -> B {
        self.bus
    }
}

#[cfg(feature = "display-interface-parallel-gpio")]
impl<I, B> DataLines for OutputBusLines<I, B>
where
    I: ParallelInterface,
    B: display_interface_parallel_gpio::OutputBus<Word = I::Word>,
{
    type Interface = I;
    type Error = display_interface::DisplayError;

    fn write(&mut self, word: I::Word, _changed: I::Word) -> Result<(), Self::Error> {
        self.bus.set_value(word)
    }
}
