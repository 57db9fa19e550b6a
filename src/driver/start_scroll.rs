//! Starting and stopping the scrolling that the controller keeps up by itself.

use super::{Driver, Planned, mode::Mode};
use crate::{
    Refusal,
    bus::cost::HasBusCost,
    command::{
        auto_scroll::{self, clear_margins},
        job::{Job, jobs},
        model::Setup,
        restore::{Restore, Waiting},
        scroll::{Motion, Scroll},
        state::State,
        task::Task,
    },
    panel::Panel,
    raster::shape::Shape,
};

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
    let mut ram = state.place(state.take_unwrapped(&mut rest));
    if state.start_line.line() != 0 {
        let wraps = !rest.is_done();
        if row_step == 0 && on_glass.height() == P::HEIGHT {
            (ram.top, ram.bottom) = (0, State::<P>::RAM.bottom);
        } else if row_step != 0 || state.roll() != 0 || wraps {
            return Err(Refusal::Unsupported(
                "after `scroll_rows`, only the whole picture is sure to scroll, and only sideways",
            ));
        }
    }
    let reversed = state.scanning().segments_reversed;
    Ok(Motion {
        column_step,
        segment_step: if reversed { -column_step } else { column_step },
        row_step,
        speed: scroll.speed,
        ram,
        rows: on_glass.height() as u8,
        spans_width: on_glass.width() == P::WIDTH,
    })
}

impl<P: Panel, M: Mode> Driver<P, M> {
    #[inline(never)]
    pub fn start_scroll<B: HasBusCost>(&mut self, scroll: Scroll) -> Planned<'_, P, impl Job<P>> {
        self.state.require_still()?;
        State::<P>::scroll_commands()?;
        self.fit_frame();
        let state = &mut self.state;
        state.plan_scroll(&motion(&scroll, state)?)?;
        let job = jobs![
            Restore::before_pixels(Waiting::Possible),
            clear_margins(state),
            // No flush is allowed later, so a picture that may be lost must be sent now. So must
            // the rows that a new start line shows.
            (state.repair.is_needed() || state.must_finish_picture())
                .then(|| M::repaint::<P, B>(&mut self.mode)),
            auto_scroll::start(),
        ];
        Ok(Task::new(state, job))
    }

    #[inline(never)]
    pub fn stop_scroll<B: HasBusCost>(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.state.require_unlocked()?;
        self.fit_frame();
        let state = &mut self.state;
        let job = jobs![
            auto_scroll::stop(state),
            Restore::before_pixels(Waiting::Possible),
            M::repaint::<P, B>(&mut self.mode),
        ];
        Ok(Task::new(state, job))
    }
}
