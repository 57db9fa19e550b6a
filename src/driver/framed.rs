//! The calls of the modes with a frame.

use super::{
    Driver, Planned,
    mode::{FrameMode, Mode},
};
use crate::{
    Frame, Progress, Refusal,
    bus::cost::HasBusCost,
    command::{
        job::{Job, jobs},
        restore::{Restore, Waiting},
        task::Task,
    },
    frame::{budget::BudgetedFlush, scroll_rows::scroll_rows, store::FrameStore},
    panel::{Color, Panel},
    raster::canvas::Canvas,
};

impl<P: Panel, M: FrameMode> Driver<P, M> {
    pub fn frame(&self) -> &Frame<P> {
        self.mode.frame()
    }

    pub fn frame_mut(&mut self) -> &mut Frame<P> {
        self.fit_frame();
        self.mode.frame_mut()
    }

    pub fn canvas(&mut self) -> impl Canvas<Format = P::Format> {
        if self.frame().is_turned() != self.state.orientation().is_turned() {
            self.fit_frame();
        }
        self.mode.canvas()
    }

    pub fn scroll_frame(&mut self, rows: i32, background: Color<P>) {
        self.fit_frame();
        scroll_rows(&mut self.mode, &mut self.state, rows, background);
    }

    pub fn flush_at_most<B: HasBusCost>(&mut self, bytes: usize) -> Planned<'_, P, impl Job<P>> {
        self.check_flush()?;
        BudgetedFlush::<P, M::Store<P>, B>::check(bytes)?;
        self.fit_frame();
        let job = BudgetedFlush::<P, _, B>::new(&mut self.mode, bytes);
        Ok(Task::with_budget(&mut self.state, job))
    }

    pub fn progress(&self) -> Progress {
        self.frame().progress(&self.state)
    }
}

impl<P: Panel, M: Mode> Driver<P, M> {
    /// Refuses a flush that must not be sent now.
    pub fn check_flush(&mut self) -> Result<(), Refusal> {
        self.state.require_still()?;
        M::check::<P>(&mut self.mode)
    }

    pub fn flush<B: HasBusCost>(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.check_flush()?;
        self.fit_frame();
        let job = jobs![
            Restore::before_pixels(Waiting::Impossible),
            M::repaint::<P, B>(&mut self.mode)
        ];
        Ok(Task::new(&mut self.state, job))
    }
}
