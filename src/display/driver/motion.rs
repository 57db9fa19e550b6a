//! Scrolling that the controller keeps up by itself.

use super::{Driver, Planned, restored};
use crate::{
    Refusal,
    bus::cost::Priced,
    command::{
        controller::Chip,
        effect::Change,
        job::{Action, Job, Task, chain, steps},
        restore::Restore,
        scroll::{Motion, Scroll, Towards},
        state::{Stale, State},
        window::Window,
    },
    display::mode::Mode,
    format::sealed::Packing,
    frame::{shape::Shape, store::Storage},
    panel::{Panel, Resolution},
};

/// Blackens the RAM left and right of the glass, which sideways scrolling brings into view.
pub fn clear_margins<P: Panel>() -> impl Job<P> {
    steps(|number, state: &mut State<P>, out| {
        let left = state.column_offset() / P::Format::CELL_WIDTH as u8;
        let right = left + (P::Size::WIDTH / P::Format::CELL_WIDTH) as u8;
        let margin = match number {
            0 => Window {
                right: left,
                ..State::<P>::RAM
            },
            1 => Window {
                left: right,
                ..State::<P>::RAM
            },
            _ => return None,
        };
        Some(match margin.width() {
            0 => Action::Nothing,
            _ => Action::Zeros(state.start_write(margin, out)),
        })
    })
}

fn motion<P: Panel>(scroll: &Scroll, state: &State<P>) -> Result<Motion, Refusal> {
    let shape = Shape::of(state);
    let area = scroll.area.unwrap_or(shape.picture().rectangle());
    let part = shape
        .aligned(&area)?
        .ok_or(Refusal::Unsupported("the scroll area is empty"))?;
    let on_glass = part.transposed_if(shape.turned);
    let (column_step, row_step) = match scroll.direction.step() {
        (x, y) if shape.turned => (y, x),
        step => step,
    };

    let mut rest = shape.cover(part);
    let unwrapped = rest.take_rows(state.rows_before_wrap(rest));
    let mut ram = state.place(unwrapped);
    if state.start_line != 0 {
        let splits_pages = !usize::from(state.start_line).is_multiple_of(P::Format::CELL_HEIGHT);
        let wraps = !rest.is_done();
        if row_step == 0 && on_glass.height() == P::Size::HEIGHT {
            (ram.top, ram.bottom) = (0, State::<P>::RAM.bottom);
        } else if row_step != 0 || splits_pages || wraps {
            return Err(Refusal::Unsupported(
                "after `scroll_rows`, only the whole picture is sure to scroll, and only sideways",
            ));
        }
    }
    let sideways = (column_step != 0).then(|| {
        if (column_step > 0) == state.scanning().columns_reversed {
            Towards::FirstSegment
        } else {
            Towards::LastSegment
        }
    });
    Ok(Motion {
        sideways,
        row_step,
        speed: scroll.speed,
        ram,
        rows: on_glass.height() as u8,
        spans_width: on_glass.width() == P::Size::WIDTH,
    })
}

impl<P: Panel, M: Mode> Driver<P, M> {
    /// The scroll counts only once it has been sent, so that a failed call can be made again.
    pub fn start_scroll(&mut self, scroll: Scroll) -> Planned<'_, P, impl Job<P>> {
        let state = &mut self.state;
        state.require_still()?;
        let motion = motion(&scroll, state)?;
        P::Chip::scroll(&motion, &mut |command: &[u8]| state.record_scroll(command))?;
        self.storage.forget_panel();
        let start = steps(|number, state: &mut State<P>, out| {
            if number > 0 {
                (state.scrolling, state.stale) = (true, Stale::Nothing);
                return None;
            }
            state.stale = Stale::Registers;
            Some(Action::wait_us(state.push_scroll(out)))
        });
        Ok(restored(state, chain(clear_margins(), start)))
    }

    pub fn stop_scroll<T: Priced>(&mut self) -> Planned<'_, P, impl Job<P>> {
        let state = &mut self.state;
        state.require_unlocked()?;
        let moved_rows = state.scroll.first().is_some_and(|&len| len > 0);
        let mut change = Change::new(state);
        change.push(state, &[P::Chip::STOP_SCROLL]);
        if moved_rows {
            change.push_unrecorded(P::Chip::RESET_SCROLL_AREA);
        }
        state.scroll.fill(0);
        self.storage.forget_panel();
        let stop = chain(change.job(state), Restore::new(Stale::Layout));
        Ok(Task::new(state, chain(stop, self.storage.repaint::<T>())))
    }
}
