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

impl<B: Bus, P: Panel, M: Mode, R: OutputPin, S: OutputPin> Display<B, P, M, R, S> {
    /// Starts the controller from any state, clears its RAM and lights the panel.
    ///
    /// Settings made earlier are kept, and the next flush sends what the frame holds. It stops at
    /// the first failure and can be called again. The grey and colour panels take another 200 ms
    /// to light, during which they can be drawn on.
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(self.driver.init(), delay)
    }

    /// Takes over a panel that is already lit, in place of [`init`](Self::init): after the
    /// microcontroller's deep sleep, say.
    ///
    /// It sets every register, with no reset, clear or blink. The next flush sends the whole frame.
    pub fn attach(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(self.driver.attach(), delay)
    }

    /// Restores every register and sends the whole frame, in case noise has corrupted them.
    ///
    /// Your settings are kept and a healthy panel does not blink, so it can be called every few
    /// minutes, as the datasheets advise. In a mode with no frame, draw everything again.
    ///
    /// [`invalidate`](Self::invalidate) and a flush do the same with no delay. On the SSD1351 that
    /// is not enough if the chip may be scrolling against your wish: stopping it needs a wait.
    pub fn recover(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(self.driver.recover::<Blocking<B>>()?, delay)
    }

    /// Turns off the panel, its supply, and the pump or regulator, and keeps the picture.
    ///
    /// After a failure the display counts as asleep, but may still be lit: call this again.
    pub fn sleep(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(self.driver.sleep()?, delay)
    }

    /// Undoes [`sleep`](Self::sleep). A frame is flushed before the panel lights, so it shows what
    /// you drew meanwhile. An awake display is left alone.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(self.driver.wake::<Blocking<B>>()?, delay)
    }

    /// Shuts the panel down and waits for it to discharge, so that logic power can be removed.
    /// Start again with [`init`](Self::init).
    pub fn power_off(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io.run(self.driver.power_off(), delay)
    }

    /// Lights the panel, and leaves the SSD1353's dim mode.
    pub fn turn_on(&mut self) -> Outcome<B, R, S> {
        self.io.send(self.driver.set_light(DISPLAY_ON)?)
    }

    /// Darkens the panel. Its supplies stay on, and it can still be drawn on.
    pub fn turn_off(&mut self) -> Outcome<B, R, S> {
        self.io.send(self.driver.set_light(DISPLAY_OFF)?)
    }

    /// Scales the panel's rated drive.
    ///
    /// It overwrites the contrasts and master current, and the SSD1306's phases and VCOMH and the
    /// SSD1327's pre-charge voltage, which it lowers at the dim end.
    pub fn set_brightness(&mut self, brightness: Brightness) -> Outcome<B, R, S> {
        self.io.send(self.driver.set_brightness(brightness)?)
    }

    /// Shows the picture, its negative, or every pixel on or off. RAM stays as it is.
    pub fn set_output(&mut self, output: Output) -> Outcome<B, R, S> {
        self.io.send(self.driver.set_output(output)?)
    }

    /// Sets the frame rate: `oscillator` from 0 to 15, over `divider` from 1 to 16. On the
    /// SSD1351 the divider is a power of two, up to 1024.
    pub fn set_clock(&mut self, oscillator: u8, divider: u16) -> Outcome<B, R, S> {
        self.io.send(self.driver.set_clock(oscillator, divider)?)
    }

    /// Sets how levels become light.
    pub fn set_gamma(&mut self, gamma: Gamma<'_>) -> Outcome<B, R, S>
    where
        P::Chip: HasGamma,
    {
        self.io.send(self.driver.set_gamma(gamma)?)
    }

    /// Sets one of the controller's own pins.
    pub fn set_gpio(&mut self, pin: Gpio, mode: GpioMode) -> Outcome<B, R, S>
    where
        P::Chip: HasGpio,
    {
        self.io.send(self.driver.set_gpio(pin, mode)?)
    }

    /// Makes the controller ignore its bus, and any noise on it, until [`unlock`](Self::unlock).
    pub fn lock(&mut self) -> Outcome<B, R, S>
    where
        P::Chip: HasLock,
    {
        self.io
            .send(self.driver.send(lock(1), Waiting::Impossible)?)
    }

    /// Undoes [`lock`](Self::lock).
    pub fn unlock(&mut self) -> Outcome<B, R, S>
    where
        P::Chip: HasLock,
    {
        self.io
            .send(self.driver.send(lock(0), Waiting::Impossible)?)
    }

    /// Turns the picture. The next flush sends the whole frame; without one, draw it again.
    ///
    /// A frame keeps its picture through a half turn, and is cleared by a quarter turn.
    pub fn set_rotation(&mut self, rotation: Rotation) -> Outcome<B, R, S> {
        let orientation = Orientation {
            rotation,
            ..self.orientation()
        };
        self.io.send(self.driver.set_orientation(orientation)?)
    }

    /// Mirrors the picture. The next flush sends the whole frame; without one, draw it again.
    pub fn set_mirror(&mut self, mirror: Mirror) -> Outcome<B, R, S> {
        let orientation = Orientation {
            mirror,
            ..self.orientation()
        };
        self.io.send(self.driver.set_orientation(orientation)?)
    }

    /// Has the controller scroll what the panel shows, until [`stop_scroll`](Self::stop_scroll).
    ///
    /// Flush first: a frame can be drawn on meanwhile, but not flushed. After a failure the display
    /// counts as still, and this can be called again.
    pub fn start_scroll(&mut self, scroll: Scroll, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run(self.driver.start_scroll::<Blocking<B>>(scroll)?, delay)
    }

    /// Stops scrolling and sends the whole frame. In a mode with no frame, draw everything again.
    pub fn stop_scroll(&mut self, delay: &mut impl DelayNs) -> Outcome<B, R, S> {
        self.io
            .run(self.driver.stop_scroll::<Blocking<B>>()?, delay)
    }

    /// Sends one of the controller's commands, and waits as long as that keeps it busy.
    ///
    /// The driver follows what the command does:
    ///
    /// - Drive values, the lock and scrolling become its own, and outlast `recover` and `wake`.
    /// - Addressing and geometry last until it next sends pixels, when it puts its own back.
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
    pub fn send(
        &mut self,
        command: <P::Chip as Controller>::Command,
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io.run(
            self.driver.send(command.encode(), Waiting::Possible)?,
            delay,
        )
    }

    /// As [`send`](Self::send), for one command as bytes. Its values are not checked.
    ///
    /// After an opcode that the datasheet lacks, the next call restores every known register.
    pub fn send_raw(
        &mut self,
        opcode: u8,
        arguments: &[u8],
        delay: &mut impl DelayNs,
    ) -> Outcome<B, R, S> {
        self.io.run(
            self.driver
                .send(encode(opcode, arguments), Waiting::Possible)?,
            delay,
        )
    }

    /// Writes packed pixels wherever the controller's pointer is. The next flush sends the whole
    /// frame.
    pub fn send_data(&mut self, bytes: &[u8]) -> Outcome<B, R, S> {
        self.io.send(self.driver.send_data(bytes)?)
    }

    /// Reads `area` from the controller's RAM into `bytes`, laid out as for
    /// [`write_window_bytes`](Display::write_window_bytes).
    pub fn read_window_bytes(&mut self, area: &Rectangle, bytes: &mut [u8]) -> Outcome<B, R, S>
    where
        B: ReadBus,
    {
        let mut reading = Reading::new(&self.driver.state, area, bytes)?;
        read::probe(&mut self.io.bus).map_err(Error::Bus)?;
        while let Some(task) = reading.open(&mut self.driver.state) {
            self.io.send(task)?;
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
    /// Reads the SSD1306's status. It may be called at any time.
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
    /// Lights the panel in the SSD1353's dim mode, until [`turn_on`](Self::turn_on).
    ///
    /// `brightness` scales the panel's rated contrasts, and leaves the normal ones as they are.
    pub fn turn_on_dim(&mut self, brightness: Brightness) -> Outcome<B, R, S> {
        self.io.send(self.driver.turn_on_dim(brightness)?)
    }
}
