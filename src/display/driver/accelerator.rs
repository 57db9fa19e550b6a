//! Drawing that the SSD1353 does by itself.

use core::iter;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Driver, draw::Timed, restored};
use crate::{
    Refusal,
    bus::cost::{Priced, Spread},
    chip::{
        Ssd1353, Toggle,
        sealed::Encode,
        ssd1353::{Command, DRAW_OPTIONS, drawing_us},
    },
    command::{
        controller::Chip,
        job::{Action, Job, steps},
        registers,
        state::{Stale, State},
        window::{Held, Window},
    },
    display::mode::{Accelerated, Accelerator},
    format::sealed::Packing,
    frame::{plan::Costs, shape::Shape},
    panel::{Color, Panel},
};

type Corner = (u8, u8);

/// What the accelerator does to a whole area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wipe {
    Dim,
    Clear,
}

const fn options(fill: Toggle) -> Command {
    Command::DrawOptions {
        fill,
        inverse_copy: Toggle::Off,
    }
}

/// Sends each of `commands`, which are within RAM, and waits for it.
fn run<P: Panel>(mut commands: impl Iterator<Item = Command>) -> impl Job<P> {
    steps(move |_, state: &mut State<P>, out| {
        let Some(command) = commands.next() else {
            state.stale = Stale::Nothing;
            return None;
        };
        let command = command.encode();
        let bytes = command.bytes().ok()?;
        if let [DRAW_OPTIONS, options] = *bytes {
            if registers::argument(state.registers.as_ref(), DRAW_OPTIONS) == options {
                return Some(Action::Nothing);
            }
            registers::store(P::Chip::OPCODES, state.registers.as_mut(), bytes);
        }
        (state.stale, state.held) = (Stale::Registers, Held::UNKNOWN);
        out.push(bytes);
        Some(Action::wait_us(Ssd1353::busy_us(bytes)))
    })
}

fn corners(ram: Window) -> (Corner, Corner) {
    ((ram.left, ram.top), (ram.right - 1, ram.bottom - 1))
}

/// The datasheet allows no rectangle of one row or column, but a straight line is the same.
fn rectangle(ram: Window, outline: [u8; 3], fill: Option<[u8; 3]>) -> [Command; 2] {
    let (start, end) = corners(ram);
    let shape = match ram.width().min(ram.height()) {
        1 => Command::Line {
            start,
            end,
            color: outline,
        },
        _ => Command::Rectangle {
            start,
            end,
            outline,
            fill: fill.unwrap_or_default(),
        },
    };
    [options(fill.map_or(Toggle::Off, |_| Toggle::On)), shape]
}

/// Fills `window` by hardware, if that stores the same as streaming and takes less time.
pub fn fill<P: Panel, T: Priced>(
    state: &State<P>,
    window: Window,
    color: Color<P>,
) -> Option<impl Job<P> + use<P, T>> {
    let by_hardware = T::TARIFF.commands(13, 4) + T::TARIFF.words_in(drawing_us(window.cells()));
    let cheaper = by_hardware < Costs::<P, T>::cells(window.cells(), Spread::Contiguous);
    (cheaper && !window.is_done() && P::Format::levels_are_exact(color)).then(|| {
        let (ram, levels) = (state.place(window), P::Format::levels(color));
        let (start, end) = corners(ram);
        let commands = match levels {
            [0, 0, 0] => [None, Some(Command::Clear(start, end))],
            _ => rectangle(ram, levels, Some(levels)).map(Some),
        };
        run(commands.into_iter().flatten())
    })
}

/// Copies in strips that do not overlap their own target, since the order in which the
/// accelerator copies is undocumented.
fn copies(from: Window, to: Window) -> impl Iterator<Item = Command> {
    let overlaps = from.left.abs_diff(to.left) < from.width() as u8
        && from.top.abs_diff(to.top) < from.height() as u8;
    let sideways = from.top == to.top;
    let turn = move |window: Window| {
        if sideways {
            window.transposed()
        } else {
            window
        }
    };
    let (mut from, mut to) = (turn(from), turn(to));
    let rows = if overlaps {
        from.top.abs_diff(to.top).into()
    } else {
        from.height()
    };
    let backwards = to.top > from.top;
    let take = move |window: &mut Window| {
        if !backwards {
            return turn(window.take_rows(rows));
        }
        let kept = window.take_rows(window.height().saturating_sub(rows));
        turn(core::mem::replace(window, kept))
    };
    iter::from_fn(move || {
        (rows > 0 && !from.is_done()).then(|| {
            let ((start, end), (to, _)) = (corners(take(&mut from)), corners(take(&mut to)));
            Command::Copy { start, end, to }
        })
    })
}

impl<P: Panel<Chip = Ssd1353>, D> Driver<P, Accelerated<D>> {
    /// Where `area`, which must lie within the panel, is in RAM. An empty one is `None`.
    fn place(&self, area: &Rectangle) -> Result<Option<Window>, Refusal> {
        let shape = Shape::of(&self.state);
        Ok(shape
            .inside(area)?
            .map(|part| self.state.place(shape.cover(part))))
    }

    fn accelerate<I>(
        &mut self,
        commands: I,
    ) -> Timed<'_, P, impl Job<P> + use<P, D, I>, Accelerator<D>>
    where
        I: Iterator<Item = Command>,
    {
        self.state.require_still()?;
        Ok((
            restored(&mut self.state, run(commands)),
            &mut self.storage.0,
        ))
    }

    pub fn draw_line(
        &mut self,
        start: Point,
        end: Point,
        color: Color<P>,
    ) -> Timed<'_, P, impl Job<P>, Accelerator<D>> {
        let corner = |point| {
            let ram = self.place(&Rectangle::new(point, Size::new(1, 1)))?;
            ram.map(|ram| (ram.left, ram.top))
                .ok_or(Refusal::OutOfBounds)
        };
        let (start, end, color) = (corner(start)?, corner(end)?, P::Format::levels(color));
        self.accelerate(iter::once(Command::Line { start, end, color }))
    }

    pub fn draw_rectangle(
        &mut self,
        area: &Rectangle,
        outline: Color<P>,
        fill: Option<Color<P>>,
    ) -> Timed<'_, P, impl Job<P>, Accelerator<D>> {
        let (outline, fill) = (P::Format::levels(outline), fill.map(P::Format::levels));
        let commands = self.place(area)?.map(|ram| rectangle(ram, outline, fill));
        self.accelerate(commands.into_iter().flatten())
    }

    pub fn copy_area(
        &mut self,
        area: &Rectangle,
        to: Point,
    ) -> Timed<'_, P, impl Job<P>, Accelerator<D>> {
        let windows = self
            .place(area)?
            .zip(self.place(&Rectangle::new(to, area.size))?);
        let commands = windows
            .into_iter()
            .flat_map(|(from, to)| iter::once(options(Toggle::On)).chain(copies(from, to)));
        self.accelerate(commands)
    }

    pub fn wipe_area(
        &mut self,
        area: &Rectangle,
        wipe: Wipe,
    ) -> Timed<'_, P, impl Job<P>, Accelerator<D>> {
        let command = self
            .place(area)?
            .map(corners)
            .map(|(start, end)| match wipe {
                Wipe::Dim => Command::Dim(start, end),
                Wipe::Clear => Command::Clear(start, end),
            });
        self.accelerate(command.into_iter())
    }
}
