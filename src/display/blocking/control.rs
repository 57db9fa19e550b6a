//! Power, settings, commands and reading.

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Display, Outcome};
use crate::{
    Error, Mirror, Rotation, Scroll,
    bus::cost::Blocking,
    bus::{Bus, ReadBus},
    chip::{
        Brightness, Controller, Gamma, Gpio, GpioMode, HasDimMode, HasGamma, HasGpio, HasLock,
        HasStatus, Output, sealed::Encode, ssd1306::Status,
    },
    command::restore::Waiting,
    command::{
        encoded::{encode, lock},
        opcode::{DISPLAY_OFF, DISPLAY_ON},
    },
    driver::{
        mode::Mode,
        read::{self, Reading},
    },
    orientation::Orientation,
    panel::Panel,
};

/// # Power, settings and commands
impl<B: Bus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Takes over a panel that is already lit, in place of [`init`](Self::init).
    ///
    /// Use it after the microcontroller's deep sleep, for example. It sets every register, but does
    /// not reset, clear or blink the panel. The next flush sends the whole frame.
    pub fn attach(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(&mut self.driver.attach(), delay)
    }

    /// Sets every register and sends the whole frame, in case noise has changed them.
    ///
    /// Your settings are kept, and a healthy panel does not blink. So you can call it every few
    /// minutes, as the datasheets advise. In a mode with no frame, draw everything again
    /// afterwards.
    ///
    /// [`invalidate`](Self::invalidate) and a flush do the same without a delay, with one
    /// exception. Some controllers, such as the SSD1351, need a wait to stop scrolling. If noise
    /// has started a scroll on one of those, use this method.
    pub fn recover(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run(&mut self.driver.recover::<Blocking<B>>(), delay)
    }

    /// Turns off the panel, its supply, and the pump or regulator. The picture is kept.
    ///
    /// After a failure the display counts as asleep, but it may still be lit. Call this method
    /// again.
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(&mut self.driver.sleep(), delay)
    }

    /// Turns the panel on again after [`sleep`](Self::sleep).
    ///
    /// It flushes the frame before the panel lights, so the panel shows what you drew during the
    /// sleep. If the display is awake and healthy, it does nothing.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(&mut self.driver.wake::<Blocking<B>>(), delay)
    }

    /// Shuts the panel down, so that you can remove the logic supply.
    ///
    /// It waits for the panel to discharge. Start again with [`init`](Self::init).
    pub fn power_off(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(&mut self.driver.power_off(), delay)
    }

    /// Lights the panel, and ends any dim mode.
    #[doc(alias("set_display_on"))]
    pub fn turn_on(&mut self) -> Outcome<B, R, S> {
        self.io.send(&mut self.driver.set_light(DISPLAY_ON))
    }

    /// Makes the panel dark. Its supplies stay on, and you can still draw on it.
    #[doc(alias("set_display_on"))]
    pub fn turn_off(&mut self) -> Outcome<B, R, S> {
        self.io.send(&mut self.driver.set_light(DISPLAY_OFF))
    }

    /// Sets the brightness, as a share of what the panel is rated for.
    ///
    /// It overwrites the controller's contrasts and master current. On some controllers it also
    /// overwrites the pre-charge settings and VCOMH, which it lowers for the dimmest levels.
    #[doc(alias("set_contrast"))]
    pub fn set_brightness(&mut self, brightness: Brightness) -> Outcome<B, R, S> {
        self.io.send(&mut self.driver.set_brightness(brightness))
    }

    /// Shows the picture as it is or inverted, or turns every pixel on or off.
    ///
    /// RAM does not change.
    #[doc(alias("set_invert"))]
    pub fn set_output(&mut self, output: Output) -> Outcome<B, R, S> {
        self.io.send(&mut self.driver.set_output(output))
    }

    /// Sets the frame rate, from the oscillator's setting and a divider.
    ///
    /// `oscillator` is from 0 to 15. On most controllers `divider` is from 1 to 16. On others, such
    /// as the SSD1351, it is a power of two up to 1024. Any other value is refused.
    pub fn set_clock(&mut self, oscillator: u8, divider: u16) -> Outcome<B, R, S> {
        self.io
            .send(&mut self.driver.set_clock(oscillator, divider))
    }

    /// Sets how much light each grey or colour level gives.
    ///
    /// It needs a controller with [`HasGamma`].
    pub fn set_gamma(&mut self, gamma: Gamma<'_>) -> Outcome<B, R, S>
    where
        P::Chip: HasGamma,
    {
        self.io.send(&mut self.driver.set_gamma(gamma))
    }

    /// Sets one of the controller's own pins.
    ///
    /// It needs a controller with [`HasGpio`].
    pub fn set_gpio(&mut self, pin: Gpio, mode: GpioMode) -> Outcome<B, R, S>
    where
        P::Chip: HasGpio,
    {
        self.io.send(&mut self.driver.set_gpio(pin, mode))
    }

    /// Makes the controller ignore its bus, and any noise on it, until [`unlock`](Self::unlock).
    ///
    /// It needs a controller with [`HasLock`].
    pub fn lock(&mut self) -> Outcome<B, R, S>
    where
        P::Chip: HasLock,
    {
        self.io
            .send(&mut self.driver.send(lock(1), Waiting::Impossible))
    }

    /// Makes the controller accept commands again after [`lock`](Self::lock).
    pub fn unlock(&mut self) -> Outcome<B, R, S>
    where
        P::Chip: HasLock,
    {
        self.io
            .send(&mut self.driver.send(lock(0), Waiting::Impossible))
    }

    /// Turns the picture.
    ///
    /// A frame keeps its picture through a half turn, and is cleared by a quarter turn. The next
    /// flush sends the whole frame. In a mode with no frame, draw everything again.
    ///
    /// Before `init` this call is refused: use [`with_rotation`](Self::with_rotation) there.
    pub fn set_rotation(&mut self, rotation: Rotation) -> Outcome<B, R, S> {
        let orientation = Orientation::new(rotation, self.mirror());
        self.io.send(&mut self.driver.set_orientation(orientation))
    }

    /// Mirrors the picture.
    ///
    /// The next flush sends the whole frame. In a mode with no frame, draw everything again.
    ///
    /// Before `init` this call is refused: use [`with_mirror`](Self::with_mirror) there.
    pub fn set_mirror(&mut self, mirror: Mirror) -> Outcome<B, R, S> {
        let orientation = Orientation::new(self.rotation(), mirror);
        self.io.send(&mut self.driver.set_orientation(orientation))
    }

    /// Makes the controller scroll the picture by itself, until [`stop_scroll`](Self::stop_scroll).
    ///
    /// Flush first. While the controller scrolls, you can draw on a frame, but you cannot flush it.
    /// A scroll that the controller cannot do is refused. After a failure the display counts as not
    /// scrolling, and you can call this method again.
    pub fn start_scroll(&mut self, scroll: Scroll, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run(&mut self.driver.start_scroll::<Blocking<B>>(scroll), delay)
    }

    /// Stops scrolling and sends the whole frame.
    ///
    /// In a mode with no frame, draw everything again.
    pub fn stop_scroll(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run(&mut self.driver.stop_scroll::<Blocking<B>>(), delay)
    }

    /// Sends one of the controller's commands, and waits until the controller is ready again.
    ///
    /// The driver keeps track of what the command does:
    ///
    /// - It keeps drive values (currents, voltages and clocks), the lock and scrolling. `recover`
    ///   and `wake` set them again.
    /// - Addressing and geometry last until the driver next sends pixels. It then restores its own.
    /// - After a change to RAM, the next flush sends the whole frame.
    ///
    /// ```
    /// use ssd13xx::chip::ssd1306::Command;
    /// # let sim = ssd13xx_sim::Sim::new(ssd13xx_sim::Panel::Ssd1306_128x64);
    /// # let mut delay = sim.delay();
    /// # let mut display = ssd13xx::Display::new(ssd13xx::bus::I2c::new(sim.i2c()), ssd13xx::panel::Ssd1306_128x64);
    /// # display.init(&mut delay)?;
    ///
    /// display.send(Command::Phases { phase1: 1, phase2: 4 }, &mut delay)?;
    /// assert!(display.send(Command::Phases { phase1: 0, phase2: 4 }, &mut delay).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[doc(alias("set_addr_mode", "set_column", "set_row"))]
    pub fn send(
        &mut self,
        command: <P::Chip as Controller>::Command,
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io.run(
            &mut self.driver.send(command.encode(), Waiting::Possible),
            delay,
        )
    }

    /// Sends one command as bytes, and does not check its values.
    ///
    /// In other ways it works like [`send`](Self::send). After an opcode that is not in the
    /// datasheet, the next call sets every known register again.
    pub fn send_raw(
        &mut self,
        opcode: u8,
        arguments: &[u8],
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io.run(
            &mut self
                .driver
                .send(encode(opcode, arguments), Waiting::Possible),
            delay,
        )
    }

    /// Writes packed pixels at the controller's current RAM address.
    ///
    /// The next flush sends the whole frame.
    pub fn send_data(&mut self, bytes: &[u8]) -> Outcome<B, R, S> {
        self.io.send(&mut self.driver.send_data(bytes))
    }

    /// Reads `area` from the controller's RAM into `bytes`.
    ///
    /// The layout is that of [`write_window_bytes`](Self::write_window_bytes). It needs a
    /// [`ReadBus`].
    pub fn read_window_bytes(&mut self, area: &Rectangle, bytes: &mut [u8]) -> Outcome<B, R, S>
    where
        B: ReadBus,
    {
        let mut reading = Reading::new(&self.driver.state, area, bytes)?;
        read::require_readable(&mut self.io.bus).map_err(Error::Bus)?;
        while let Some(task) = reading.open(&mut self.driver.state) {
            self.io.send(&mut Ok(task))?;
            reading
                .receive::<P, B>(&mut self.io.bus)
                .map_err(Error::Bus)?;
        }
        Ok(())
    }
}

impl<B: Bus, P: Panel<Chip: HasStatus>, M: Mode, R: OutputPin, S: OutputPin>
    Display<B, P, M, R, S>
{
    /// Reads the controller's status byte.
    ///
    /// It needs a controller with [`HasStatus`], and a [`ReadBus`]. You may call it at any time.
    pub fn read_status(&mut self) -> Outcome<B, R, S, Status>
    where
        B: ReadBus,
    {
        read::status(&mut self.io.bus).map_err(Error::Bus)
    }
}

impl<B: Bus, P: Panel<Chip: HasDimMode>, M: Mode, R: OutputPin, S: OutputPin>
    Display<B, P, M, R, S>
{
    /// Lights the panel in the controller's dim mode, until [`turn_on`](Self::turn_on).
    ///
    /// It needs a controller with [`HasDimMode`]. `brightness` is a share of the panel's rated
    /// contrasts. The brightness of the normal mode does not change.
    pub fn turn_on_dim(&mut self, brightness: Brightness) -> Outcome<B, R, S> {
        self.io.send(&mut self.driver.turn_on_dim(brightness))
    }
}
