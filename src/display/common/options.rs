//! Options that are chosen before `init`.

use embedded_hal::digital::{OutputPin, PinState};

use super::Display;
use crate::{
    chip::{Brightness, Gpio, HasGpio, HasPump, Output},
    command::{model::Setup, power::Switch, state::State},
    display::io::{Io, NoPin},
    driver::{Driver, mode::Mode},
    orientation::{Mirror, Orientation, Rotation},
    panel::Panel,
    raster::shape::Shape,
};

/// # Options
///
/// Call these before `init` or `attach`. They send nothing.
impl<B, P: Panel, M: Mode, R, S> Display<B, P, M, R, S> {
    /// Starts with the picture turned.
    ///
    /// If `rotation` is not a constant, call this before you choose the mode. Otherwise the compiler
    /// may keep a second copy of the frame on the stack.
    #[inline(always)]
    pub fn with_rotation(mut self, rotation: Rotation) -> Self {
        let orientation = Orientation::new(rotation, self.mirror());
        M::reshape(&mut self.driver.mode, Shape::with(rotation));
        self.with_state(|state| state.set_orientation(orientation))
    }

    /// Starts with the picture mirrored.
    #[inline(always)]
    pub fn with_mirror(self, mirror: Mirror) -> Self {
        let orientation = Orientation::new(self.rotation(), mirror);
        let mut display = self.with_state(|state| state.set_orientation(orientation));
        // A turned frame is left as it is, since `with_rotation` may follow.
        if !M::HAS_FRAME {
            M::reshape(&mut display.driver.mode, Shape::of(&display.driver.state));
        }
        display
    }

    /// Starts at `brightness`, so that a dim panel never lights at full brightness first.
    #[inline(always)]
    pub fn with_brightness(self, brightness: Brightness) -> Self {
        self.with_state(|state| state.preset_brightness(brightness.level()))
    }

    /// Starts with `output`: for example, with the picture inverted.
    #[inline(always)]
    pub fn with_output(self, output: Output) -> Self {
        self.with_state(|state| state.preset_output(output))
    }

    /// Sets how many pixel columns of RAM lie left of the upright glass, in place of the panel's own
    /// [offset](crate::panel::Wiring::with_column_offset).
    ///
    /// Use it where the offset is known only at run time: SH1106 glass is sold with 0, 2 and 4. It
    /// holds in every rotation. `init` and `attach` refuse an offset with which the glass does not
    /// fit the controller.
    #[inline(always)]
    pub fn with_column_offset(self, offset: u16) -> Self {
        self.with_state(|state| state.set_column_offset(offset))
    }

    /// Sets how long `init` first waits for the controller's logic supply.
    ///
    /// The default is 300 ms. Several datasheets ask for that, and some boards hold the controller
    /// in reset for almost as long. If the power has been on for longer, use 0.
    #[inline(always)]
    pub fn with_startup_wait_ms(self, milliseconds: u16) -> Self {
        self.with_state(|state| state.power.set_startup_ms(milliseconds))
    }

    /// Changes the state apart from the frame. If an option borrowed the whole display, or were not
    /// inlined, it would leave a copy of the frame on the stack.
    #[inline(always)]
    fn with_state(self, change: impl FnOnce(&mut State<P>)) -> Self {
        let Driver { mut state, mode } = self.driver;
        change(&mut state);
        Self {
            io: self.io,
            driver: Driver { state, mode },
        }
    }
}

impl<B, P: Panel, M: Mode, S> Display<B, P, M, NoPin, S> {
    /// Gives the display the controller's RES# pin, which `init` pulses.
    ///
    /// Create the pin with a high level. The pulse is 10 ms long, and 10 ms pass after it, so that
    /// it outlasts a capacitor on the pin.
    #[doc(alias("reset"))]
    #[inline(always)]
    pub fn with_reset_pin<R: OutputPin>(mut self, reset: R) -> Display<B, P, M, R, S> {
        self.driver.state.power.use_reset_pin();
        let Io { bus, supply, .. } = self.io;
        Display {
            io: Io { bus, reset, supply },
            driver: self.driver,
        }
    }
}

impl<B, P: Panel, M: Mode, R> Display<B, P, M, R, NoPin> {
    /// Gives the display a pin that switches the panel's supply.
    ///
    /// The supply is on while the pin has the level `on`. Create the pin with the other level.
    #[inline(always)]
    pub fn with_supply_pin<S: OutputPin>(
        mut self,
        supply: S,
        on: PinState,
    ) -> Display<B, P, M, R, S> {
        self.driver.state.power.set_switch(Switch::Pin(on));
        let Io { bus, reset, .. } = self.io;
        Display {
            io: Io { bus, reset, supply },
            driver: self.driver,
        }
    }

    /// Switches the panel's supply with one of the controller's own pins.
    ///
    /// It needs a controller with [`HasGpio`]. The supply is on while the pin has the level `on`.
    /// If the controller has only one pin, both values of [`Gpio`] mean that pin.
    ///
    /// If the module may have lost power, call [`recover`](Self::recover), which waits for the
    /// supply to rise. A flush has no delay, so it lights the panel without that wait.
    #[inline(always)]
    pub fn with_supply_gpio(self, pin: Gpio, on: PinState) -> Self
    where
        P::Chip: HasGpio,
    {
        // A controller's only pin answers to both names.
        let pin = (pin as u8).min(P::MODEL.gpio_pins.saturating_sub(1));
        self.with_state(|state| state.power.set_switch(Switch::Gpio(pin, on)))
    }
}

impl<B, P: Panel<Chip: HasPump>, M: Mode, R, S> Display<B, P, M, R, S> {
    /// Keeps the charge pump off, for a board that supplies the panel itself.
    ///
    /// It needs a controller with [`HasPump`].
    #[inline(always)]
    pub fn with_external_supply(self) -> Self {
        self.with_state(State::use_external_supply)
    }
}
