//! Every call that sends, for its peak stack and the size of its async future.
//!
//! These are macros, so that one list serves the blocking display and its async twin in any mode.
//! `calls!` makes the calls that every display has. The other macros are groups that a case names.

use core::hint::black_box;

use embedded_graphics::{pixelcolor::raw::RawData, prelude::*, primitives::Rectangle};

use crate::probe::Probe;

/// `calls!(probe, bus, panel, [groups].mode())`
macro_rules! calls {
    ($probe:ident, $bus:expr, $panel:expr, [$($group:ident),*] $($mode:tt)*) => {{
        use ssd13xx::{Mirror, chip::{Brightness, Output}};
        let display = &mut ssd13xx::Display::new($bus, $panel) $($mode)*;
        let twin = &mut ssd13xx::asynch::Display::new($bus, $panel) $($mode)*;
        each!($probe, display, twin:
            init(&mut Sink),
            recover(&mut Sink),
            set_brightness(black_box(Brightness::DIM)),
            set_output(black_box(Output::Normal)),
            set_clock(black_box(8), black_box(2)),
            set_mirror(black_box(Mirror::Horizontal)),
            set_mirror(black_box(Mirror::None)),
            set_rotation(black_box(Rotation::Deg180)),
            set_rotation(black_box(Rotation::Deg0)),
            turn_off(),
            turn_on(),
            sleep(&mut Sink),
            wake(&mut Sink),
        );
        $($group!($probe, display, twin);)*
        each!($probe, display, twin:
            send_data(black_box(&[0; 6])),
            // Every controller has this opcode, and with no argument.
            send_raw(black_box(0xA4), black_box(&[]), &mut Sink),
            power_off(&mut Sink),
            attach(&mut Sink),
        );
        $probe.finish(0);
    }};
}

/// Makes each call on `$display`, and creates but never polls the same call's future on `$twin`.
macro_rules! each {
    ($probe:ident, $display:ident, $twin:ident: $($method:ident $arguments:tt),+ $(,)?) => {$(
        $probe.watch_call(stringify!($method), &mut || $display.$method $arguments.is_ok());
        $probe.note_future(stringify!($method), size_of_val(&$twin.$method $arguments));
    )+};
}

/// Runs `$body` upright and turned, each on a healthy display and on one that must be repaired.
/// It uses `$prepare` to get the display into that state again.
macro_rules! in_each_state {
    ($display:ident, |$prepare:ident| $body:block) => {
        for (rotation, lost) in black_box([
            (Rotation::Deg90, false),
            (Rotation::Deg90, true),
            (Rotation::Deg0, false),
            (Rotation::Deg0, true),
        ]) {
            assert!($display.set_rotation(rotation).is_ok());
            macro_rules! $prepare {
                () => {
                    if lost {
                        $display.invalidate();
                    }
                };
            }
            $body
        }
    };
}

/// As `each!`, in each state.
macro_rules! each_in_each_state {
    ($probe:ident, $display:ident, $twin:ident: $($method:ident $arguments:tt),+ $(,)?) => {
        in_each_state!($display, |prepare| {$(
            prepare!();
            each!($probe, $display, $twin: $method $arguments);
        )+})
    };
}

macro_rules! frame {
    ($probe:ident, $display:ident, $twin:ident) => {
        use $crate::calls::{area, color, colors, dots, scribble};
        in_each_state!($display, |prepare| {
            $probe.watch_stack("clear", &mut || _ = $display.clear(color(0)));
            $probe.watch_stack("fill_solid", &mut || _ = $display.fill_solid(&area(), color(!0)));
            $probe.watch_stack("fill_contiguous", &mut || {
                _ = $display.fill_contiguous(&area(), colors());
            });
            $probe.watch_stack("draw_iter", &mut || _ = $display.draw_iter(dots()));
            prepare!();
            each!($probe, $display, $twin: flush());
            scribble($display, !0);
            prepare!();
            each!($probe, $display, $twin: flush_at_most(black_box(200)));
        });
    };
}

macro_rules! bands {
    ($probe:ident, $display:ident, $twin:ident) => {
        in_each_state!($display, |prepare| {
            for bits in [!0, 0] {
                let aside = $crate::calls::aside_of($probe);
                prepare!();
                each!($probe, $display, $twin: render(|band| {
                    aside(&mut || $crate::calls::scribble(band, bits));
                    Ok(())
                }), render_area(&$crate::calls::area(), |band| {
                    aside(&mut || $crate::calls::scribble(band, bits));
                    Ok(())
                }));
            }
        });
    };
}

/// A `DrawTarget` with no buffer, which only the blocking display is.
macro_rules! draws {
    ($probe:ident, $display:ident, $twin:ident) => {{
        use $crate::calls::{area, color, colors, dots};
        in_each_state!($display, |prepare| {
            // The accelerator has a command of its own for black.
            for bits in [0, 0x1234] {
                prepare!();
                $probe.watch_call("clear", &mut || $display.clear(color(bits)).is_ok());
                prepare!();
                $probe.watch_call("fill_solid", &mut || {
                    $display.fill_solid(&area(), color(bits)).is_ok()
                });
            }
            prepare!();
            $probe.watch_call("fill_contiguous", &mut || {
                $display.fill_contiguous(&area(), colors()).is_ok()
            });
            prepare!();
            $probe.watch_call("draw_iter", &mut || $display.draw_iter(dots()).is_ok());
        });
    }};
}

macro_rules! windows {
    ($probe:ident, $display:ident, $twin:ident) => {{
        use $crate::calls::{area, area_bytes, color, colors};
        let bytes = area_bytes($display);
        each_in_each_state!($probe, $display, $twin:
            write_window(&area(), colors()),
            write_window_bytes(&area(), bytes),
            fill_window(&area(), color(0)),
            fill_window(&area(), color(0x1235)),
        );
    }};
}

macro_rules! accelerator {
    ($probe:ident, $display:ident, $twin:ident) => {{
        use $crate::calls::{area, color};
        each_in_each_state!($probe, $display, $twin:
            draw_line(area().top_left, area().center(), color(!0)),
            draw_rectangle(&area(), color(!0), Some(color(0x1234))),
            copy_area(&area(), area().center()),
            dim_area(&area()),
            clear_area(&area()),
        );
    }};
}

macro_rules! console {
    ($probe:ident, $display:ident, $twin:ident) => {
        each_in_each_state!($probe, $display, $twin:
            print(black_box("Enough lines\nto\nreach\nthe\nbottom\nand\nto\ngo\non\n")),
            clear(),
        );
    };
}

/// `scroll_rows` with no frame.
macro_rules! rows {
    ($probe:ident, $display:ident, $twin:ident) => {
        each!($probe, $display, $twin: scroll_rows(black_box(8), $crate::calls::color(0)));
    };
}

macro_rules! scrolling {
    ($probe:ident, $display:ident, $twin:ident) => {
        let scroll = black_box(ssd13xx::Scroll::new(ssd13xx::ScrollDirection::Right));
        each!($probe, $display, $twin: start_scroll(scroll, &mut Sink), stop_scroll(&mut Sink));
    };
}

/// With the lock, which the same controllers have.
macro_rules! gamma {
    ($probe:ident, $display:ident, $twin:ident) => {
        let gamma = black_box(ssd13xx::chip::Gamma::Linear);
        each!($probe, $display, $twin: set_gamma(gamma), lock(), unlock());
    };
}

// The arguments pass through `black_box`, so that no call is compiled for one value alone.

const SIDE: u32 = 48;

/// It splits no byte of RAM, and its pixels fill more than one write.
pub fn area() -> Rectangle {
    black_box(Rectangle::new(Point::new(8, 8), Size::new_equal(SIDE)))
}

/// The packed pixels of [`area`].
pub fn area_bytes<B, P: ssd13xx::panel::Panel, M: ssd13xx::mode::Mode>(
    _: &ssd13xx::Display<B, P, M>,
) -> &'static [u8] {
    const PIXELS: usize = (SIDE * SIDE) as usize;
    let bits = <ssd13xx::panel::Color<P> as PixelColor>::Raw::BITS_PER_PIXEL;
    black_box(&[0x15; PIXELS * 3][..PIXELS * bits / 8])
}

pub fn color<C: PixelColor + From<C::Raw>>(bits: u32) -> C {
    black_box(C::Raw::from_u32(bits).into())
}

pub fn colors<C: PixelColor + From<C::Raw>>() -> impl Iterator<Item = C> {
    (0..black_box(SIDE * SIDE)).map(color)
}

/// Runs along rows and columns, and single pixels.
pub fn dots<C: PixelColor + From<C::Raw>>() -> impl Iterator<Item = Pixel<C>> {
    (0..black_box(90)).map(|n: i32| {
        let (x, y) = [(n, 3), (5, n - 30), (n * 7 % 64, n * 13 % 64)][n as usize / 30 % 3];
        Pixel(Point::new(x, y), color(!0))
    })
}

/// Something for the next flush or render to send, if `bits` differs from the last time.
pub fn scribble<D: DrawTarget<Color: From<<D::Color as PixelColor>::Raw>>>(
    target: &mut D,
    bits: u32,
) {
    black_box(target.fill_solid(&area(), color(bits)).is_ok());
    black_box(target.draw_iter(dots()).is_ok());
}

/// [`Probe::aside`], for a closure that cannot borrow the probe.
pub fn aside_of<P: Probe>(_: &P) -> fn(&mut dyn FnMut()) {
    P::aside
}
