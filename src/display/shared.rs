//! What the blocking and async displays have in common: everything that does no I/O.

/// Expands in each shell, for its own `Display` and its own bus trait, `$Bus`.
macro_rules! methods_without_io {
    ($Bus:ident) => {
        use core::fmt;

        use embedded_graphics_core::geometry::{OriginDimensions, Size};
        use embedded_hal::digital::{OutputPin, PinState};

        use $crate::{
            chip::{Brightness, Gpio, HasAccelerator, HasGpio, HasInterface, HasPump, Output},
            command::state::{State, Switch},
            display::io::{Io, NoPin},
            driver::{
                Driver,
                mode::{self, Direct, FrameMode, Mode},
                mode_state::{Bands, Framed, Unbuffered},
            },
            format::{FitsInterface, RgbFormat, sealed::Packing as _},
            frame::{
                Frame, ShadowedFrame, checksums::WithChecksums, shadow::WithShadow, store::Alone,
            },
            orientation::{Mirror, Orientation, Rotation},
            panel::{Color, Panel, WithPalette},
            raster::shape::Shape,
        };

        impl<B: $Bus, P: Panel> Display<B, P> {
            /// A display with no buffer. Nothing is sent until [`init`](Self::init).
            pub fn new(bus: B, panel: P) -> Self
            where
                P::Chip: HasInterface<B::Interface>,
                P::Format: FitsInterface<B::Interface>,
            {
                // Only its type matters.
                let _ = panel;
                Self {
                    io: Io {
                        bus,
                        reset: NoPin,
                        supply: NoPin,
                    },
                    driver: Driver {
                        state: State::new::<B::Interface>(),
                        mode: Unbuffered(mode::NoAccelerator),
                    },
                }
            }
        }

        impl<B, P: Panel, M: Mode, S> Display<B, P, M, NoPin, S> {
            /// Has `init` pulse the controller's RES# pin. Make the pin high to begin with.
            pub fn with_reset_pin<R: OutputPin>(self, reset: R) -> Display<B, P, M, R, S> {
                let Io { bus, supply, .. } = self.io;
                Display {
                    io: Io { bus, reset, supply },
                    driver: self.driver,
                }
            }
        }

        impl<B, P: Panel, M: Mode, R> Display<B, P, M, R, NoPin> {
            /// Switches the panel supply with `supply`, which turns it on at the level `on`.
            /// Make the pin the other level to begin with.
            pub fn with_supply_pin<S: OutputPin>(
                mut self,
                supply: S,
                on: PinState,
            ) -> Display<B, P, M, R, S> {
                self.driver.state.set_switch(Switch::Pin(on));
                let Io { bus, reset, .. } = self.io;
                Display {
                    io: Io { bus, reset, supply },
                    driver: self.driver,
                }
            }

            /// Switches the panel supply with one of the controller's own pins, which turns it on
            /// at the level `on`. The SSD1327's only pin answers to either name.
            pub fn with_supply_gpio(mut self, pin: Gpio, on: PinState) -> Self
            where
                P::Chip: HasGpio,
            {
                self.driver.switch_supply_by_gpio(pin, on);
                self
            }
        }

        impl<B, P: Panel<Chip: HasPump>, M: Mode, R, S> Display<B, P, M, R, S> {
            /// For a board that supplies the panel itself: the charge pump is never turned on.
            pub fn with_external_supply(mut self) -> Self {
                self.driver.state.use_external_supply();
                self
            }
        }

        impl<B, P: Panel, M: Mode, R, S> Display<B, P, M, R, S> {
            /// Starts with the picture turned.
            pub fn with_rotation(mut self, rotation: Rotation) -> Self {
                self.driver.orient(Orientation {
                    rotation,
                    ..self.orientation()
                });
                self.driver.fit_frame();
                self
            }

            /// Starts with the picture mirrored.
            pub fn with_mirror(mut self, mirror: Mirror) -> Self {
                self.driver.orient(Orientation {
                    mirror,
                    ..self.orientation()
                });
                self
            }

            /// Starts at `brightness`, so that a dim panel never lights at full brightness first.
            pub fn with_brightness(mut self, brightness: Brightness) -> Self {
                self.driver.preset_brightness(brightness);
                self
            }

            /// Starts with the picture's negative, or with every pixel on or off.
            pub fn with_output(mut self, output: Output) -> Self {
                self.driver.preset_output(output);
                self
            }

            /// Sets how long `init` waits for the controller's logic power before anything else.
            ///
            /// The default is 300 ms. Several datasheets ask for that, and some boards hold the
            /// controller in reset for almost as long. Where power has long been up, 0 will do.
            pub fn with_startup_wait_ms(mut self, milliseconds: u16) -> Self {
                self.driver.state.set_startup_ms(milliseconds);
                self
            }

            /// How far the picture is turned.
            pub fn rotation(&self) -> Rotation {
                self.orientation().rotation
            }

            /// Whether the picture is mirrored.
            pub fn mirror(&self) -> Mirror {
                self.orientation().mirror
            }

            /// Stops trusting the controller, as after a failure. It sends nothing itself.
            ///
            /// The next flush, render or draw sets every register, sends the whole picture if the
            /// mode has one, and lights the panel. A healthy panel does not blink. Call it now and
            /// then against faults that raise no error, such as a loss of power on SPI.
            /// [`flush_at_most`](Display::flush_at_most) spreads that work over several calls.
            pub fn invalidate(&mut self) {
                self.driver.invalidate();
            }

            /// The bus, for example to switch a multiplexer. If you send the controller anything
            /// yourself, call [`invalidate`](Self::invalidate).
            pub fn bus_mut(&mut self) -> &mut B {
                &mut self.io.bus
            }

            /// Gives back the bus, the reset pin and the supply pin. The panel stays as it is.
            pub fn release(self) -> (B, R, S) {
                (self.io.bus, self.io.reset, self.io.supply)
            }

            fn orientation(&self) -> Orientation {
                self.driver.state.orientation()
            }

            #[inline]
            fn into_mode<N: Mode>(self, mode: N::State<P>) -> Display<B, P, N, R, S> {
                Display {
                    io: self.io,
                    driver: Driver::new(self.driver.state, mode),
                }
            }
        }

        impl<B, P: Panel, R, S> Display<B, P, Direct, R, S> {
            /// Draws on a frame inside the display. A flush sends where a draw changed a value.
            ///
            /// The frame moves with the display, across the stack. For a large one, use
            /// [`buffered_in`](Self::buffered_in).
            #[inline]
            pub fn buffered(self) -> Display<B, P, mode::Buffered, R, S> {
                self.into_mode(Framed(Alone(Frame::new())))
            }

            /// As [`buffered`](Self::buffered), on a frame that you keep, such as in a `static`.
            pub fn buffered_in(
                self,
                frame: &mut Frame<P>,
            ) -> Display<B, P, mode::BufferedIn<'_>, R, S> {
                self.into_mode(Framed(Alone(frame)))
            }

            /// Draws on a frame inside the display, and keeps a copy of what the panel holds. A
            /// flush sends only the differences, so clearing and redrawing costs no more than
            /// what changed.
            ///
            /// Both move with the display, across the stack. For large ones, use
            /// [`shadowed_in`](Self::shadowed_in).
            #[inline]
            pub fn shadowed(self) -> Display<B, P, mode::Shadowed, R, S> {
                self.into_mode(Framed(WithShadow(ShadowedFrame::new())))
            }

            /// As [`shadowed`](Self::shadowed), on frames that you keep, such as in a `static`.
            pub fn shadowed_in(
                self,
                frame: &mut ShadowedFrame<P>,
            ) -> Display<B, P, mode::ShadowedIn<'_>, R, S> {
                self.into_mode(Framed(WithShadow(frame)))
            }

            /// Draws the picture a few rows at a time in `buffer`, with
            /// [`render`](Display::render).
            ///
            /// `buffer` is an array of bytes or a `&mut` to one, and holds at least one row: 128
            /// bytes are a page of an SSD1306, and 2560 are eight rows of an SSD1353.
            pub fn banded<T: AsMut<[u8]>>(self, buffer: T) -> Display<B, P, mode::Banded<T>, R, S> {
                self.into_mode(Bands {
                    buffer,
                    checksums: None,
                })
            }

            /// Prints text in `font`, white on black, with no frame.
            ///
            /// A character takes whole bytes of RAM. So on the SSD1306 the line pitch is rounded
            /// up to a multiple of 8, and on the SSD1327 the character pitch to one of 2. At 90
            /// and 270 degrees it is the other pitch.
            #[cfg(feature = "console")]
            pub fn console<'a>(
                self,
                font: &'a embedded_graphics::mono_font::MonoFont<'a>,
            ) -> Display<B, P, mode::Console<'a>, R, S> {
                self.into_mode($crate::driver::console::Cursor::new(font))
            }
        }

        impl<B, P: Panel<Chip: HasAccelerator>, R, S> Display<B, P, Direct, R, S> {
            /// Lets the controller draw by itself, with `delay` to wait for it.
            ///
            /// Solid fills then go by hardware where that is quicker.
            ///
            /// The accelerator's speed is undocumented. So is whether the SSD1353's follows
            /// mirroring and the colour order. This call undoes any `scroll_rows`.
            pub fn accelerated<D>(mut self, delay: D) -> Display<B, P, mode::Accelerated<D>, R, S> {
                self.driver.state.set_start_line(0);
                self.into_mode(Unbuffered(mode::Accelerator(delay)))
            }
        }

        impl<B, P: Panel, T, R, S> Display<B, P, mode::Banded<T>, R, S> {
            /// Skips the tiles whose checksum has not changed.
            ///
            /// `checksums` is an array of `u32` or a `&mut` to one. The bands share it evenly,
            /// and each is cut into as many tiles as it gets. Use four checksums for each band on
            /// an SSD1306, and ten on an SSD1353.
            ///
            /// A change to one byte of a tile is always seen. A larger one is missed about once
            /// in 2^32 times, and then stays missing until that tile changes again.
            /// [`invalidate`](Self::invalidate) has the next render send everything.
            pub fn with_checksums<K: AsMut<[u32]>>(
                self,
                checksums: K,
            ) -> Display<B, P, mode::Banded<T, K>, R, S> {
                let Driver { state, mode } = self.driver;
                let mode = Bands {
                    buffer: mode.buffer,
                    checksums: Some(checksums),
                };
                Display {
                    io: self.io,
                    driver: Driver::new(state, mode),
                }
            }
        }

        impl<B, P: Panel, R, S> Display<B, P, mode::Buffered, R, S> {
            /// Skips the tiles that were drawn on, but ended up as they were. Clearing and
            /// redrawing then costs little more than with a shadow.
            ///
            /// `checksums` is an array of `u32` or a `&mut` to one, with one for each tile. Use 64
            /// on a 128 x 64 mono panel, and 256 on a 128 x 128 grey or colour one.
            ///
            /// A change to one byte of a tile is always seen. A larger one is missed about once
            /// in 2^32 times, and then stays missing until that tile changes again.
            /// [`invalidate`](Self::invalidate) has the next flush send everything.
            #[inline]
            pub fn with_checksums<K: AsMut<[u32]>>(
                self,
                checksums: K,
            ) -> Display<B, P, mode::Checksummed<mode::Buffered, K>, R, S> {
                self.add_checksums(checksums)
            }
        }

        impl<'a, B, P: Panel, R, S> Display<B, P, mode::BufferedIn<'a>, R, S> {
            /// Skips the tiles that were drawn on, but ended up as they were. It works as it does
            /// after [`buffered`](Display::buffered), with the same small chance of a miss.
            pub fn with_checksums<K: AsMut<[u32]>>(
                self,
                checksums: K,
            ) -> Display<B, P, mode::Checksummed<mode::BufferedIn<'a>, K>, R, S> {
                self.add_checksums(checksums)
            }
        }

        impl<B, P: Panel<Format: RgbFormat>, R, S> Display<B, P, Direct, R, S> {
            /// Draws in 16 colours, so that a frame takes 4 bits a pixel. Choose the mode next.
            ///
            /// You draw with `Gray4`, whose level is the index into `colors`. A frame in a `static`
            /// is a `Frame<WithPalette<P>>`. The panel's width and height must be even.
            pub fn with_palette(
                self,
                colors: [Color<P>; 16],
            ) -> Display<B, WithPalette<P>, Direct, R, S> {
                let mut display = Display {
                    io: self.io,
                    driver: Driver::new(self.driver.state.for_format(), self.driver.mode),
                };
                display.set_palette(colors);
                display
            }
        }

        impl<B, P: Panel<Format: RgbFormat>, M: Mode, R, S> Display<B, WithPalette<P>, M, R, S> {
            /// Changes the colours that the indices stand for. It sends nothing itself.
            ///
            /// The next flush or render sends the whole picture in the new colours. With no
            /// buffer, they apply to what is drawn from now on.
            pub fn set_palette(&mut self, colors: [Color<P>; 16]) {
                self.driver.state.set_palette(colors.map(P::Format::solid));
            }

            /// The colours that the indices stand for.
            pub fn palette(&self) -> [Color<P>; 16] {
                self.driver
                    .state
                    .palette()
                    .map(|cell| P::Format::color(cell, 0xFF))
            }
        }

        impl<B, P: Panel, M: FrameMode, R, S> Display<B, P, M, R, S> {
            /// The frame, for its pixels and bytes.
            pub fn frame(&self) -> &Frame<P> {
                self.driver.frame()
            }

            /// The frame, to draw on or to change its bytes.
            ///
            /// If you put another frame in its place, call [`invalidate`](Self::invalidate). An
            /// upright frame is cleared on a display that is turned by 90 or 270 degrees, and so is
            /// a turned frame on an upright display.
            pub fn frame_mut(&mut self) -> &mut Frame<P> {
                self.driver.frame_mut()
            }

            /// Moves the picture up by `rows`, or down if negative, and fills what comes into
            /// view with `background`. Coordinates stay as they are.
            ///
            /// The next flush moves the controller's start line and sends only the new rows. At
            /// 90 and 270 degrees it sends whatever changed instead, as it does for a short mono
            /// panel where `rows` is no multiple of 8, and while the controller is scrolling.
            pub fn scroll_rows(&mut self, rows: i32, background: Color<P>) {
                self.driver.scroll_frame(rows, background);
            }

            #[inline]
            fn add_checksums<K: AsMut<[u32]>>(
                self,
                checksums: K,
            ) -> Display<B, P, mode::Checksummed<M, K>, R, S> {
                let Driver {
                    state,
                    mode: Framed(store),
                } = self.driver;
                Display {
                    io: self.io,
                    driver: Driver::new(state, Framed(WithChecksums { store, checksums })),
                }
            }
        }

        #[cfg(feature = "console")]
        impl<B, P: Panel, R, S> Display<B, P, mode::Console<'_>, R, S> {
            /// How many columns and lines of text fit.
            pub fn text_size(&self) -> Size {
                self.driver.text_size()
            }

            /// The column and line of the cursor. Either may be just past the last, until the
            /// next character wraps or scrolls.
            pub fn cursor(&self) -> (u32, u32) {
                self.driver.cursor()
            }

            /// Moves the cursor.
            ///
            /// # Errors
            ///
            /// A place beyond [`text_size`](Self::text_size) is refused.
            pub fn set_cursor(&mut self, column: u32, line: u32) -> Result<(), $crate::Refusal> {
                self.driver.set_cursor(column, line)
            }

            /// Sets the colours of what is printed or blanked from now on.
            pub fn set_colors(&mut self, text: Color<P>, background: Color<P>) {
                self.driver.set_colors(text, background);
            }
        }

        impl<B, P: Panel, M: Mode, R, S> OriginDimensions for Display<B, P, M, R, S> {
            fn size(&self) -> Size {
                Shape::of(&self.driver.state).size()
            }
        }

        impl<B, P: Panel, M: Mode, R, S> fmt::Debug for Display<B, P, M, R, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Display")
                    .field("size", &self.size())
                    .field("rotation", &self.rotation())
                    .field("mirror", &self.mirror())
                    .finish_non_exhaustive()
            }
        }
    };
}
