//! Options that are chosen before `init`.

use embedded_hal::digital::{OutputPin, PinState};

use super::Display;
use crate::{
    chip::{Brightness, Gpio, HasGpio, HasPump, Output},
    command::power::Switch,
    display::io::{Io, NoPin},
    driver::mode::Mode,
    orientation::{Mirror, Orientation, Rotation},
    panel::Panel,
};

/// # Options
///
/// Call these before `init` or `attach`. They send nothing.
impl<B, P: Panel, M: Mode, R, S> Display<B, P, M, R, S> {
    /// Starts with the picture turned.
    pub fn with_rotation(mut self, rotation: Rotation) -> Self {
        self.driver
            .orient(Orientation::new(rotation, self.mirror()));
        self.driver.fit_frame();
        self
    }

    /// Starts with the picture mirrored.
    pub fn with_mirror(mut self, mirror: Mirror) -> Self {
        self.driver
            .orient(Orientation::new(self.rotation(), mirror));
        self
    }

    /// Starts at `brightness`, so that a dim panel never lights at full brightness first.
    pub fn with_brightness(mut self, brightness: Brightness) -> Self {
        self.driver.preset_brightness(brightness);
        self
    }

    /// Starts with `output`: for example, with the picture inverted.
    pub fn with_output(mut self, output: Output) -> Self {
        self.driver.preset_output(output);
        self
    }

    /// Sets how many pixel columns of RAM lie left of the upright glass, in place of the panel's own
    /// [offset](crate::panel::Wiring::with_column_offset).
    ///
    /// Use it where the offset is known only at run time: SH1106 glass is sold with 0, 2 and 4. It
    /// holds in every rotation. `init` and `attach` refuse an offset with which the glass does not
    /// fit the controller.
    pub fn with_column_offset(mut self, offset: u16) -> Self {
        self.driver.state.set_column_offset(offset);
        self
    }

    /// Sets how long `init` first waits for the controller's logic supply.
    ///
    /// The default is 300 ms. Several datasheets ask for that, and some boards hold the controller
    /// in reset for almost as long. If the power has been on for longer, use 0.
    pub fn with_startup_wait_ms(mut self, milliseconds: u16) -> Self {
        self.driver.state.power.set_startup_ms(milliseconds);
        self
    }
}

impl<B, P: Panel, M: Mode, S> Display<B, P, M, NoPin, S> {
    /// Gives the display the controller's RES# pin, which `init` pulses.
    ///
    /// Create the pin with a high level. The pulse is 10 ms long, and 10 ms pass after it, so that
    /// it outlasts a capacitor on the pin.
    #[doc(alias("reset"))]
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
    pub fn with_supply_gpio(mut self, pin: Gpio, on: PinState) -> Self
    where
        P::Chip: HasGpio,
    {
        self.driver.switch_supply_by_gpio(pin, on);
        self
    }
}

impl<B, P: Panel<Chip: HasPump>, M: Mode, R, S> Display<B, P, M, R, S> {
    /// Keeps the charge pump off, for a board that supplies the panel itself.
    ///
    /// It needs a controller with [`HasPump`].
    pub fn with_external_supply(mut self) -> Self {
        self.driver.state.use_external_supply();
        self
    }
}
