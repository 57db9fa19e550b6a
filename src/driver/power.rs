//! Starting, recovering, sleeping and waking.

use super::{Driver, Planned, mode::Mode, mode_state::ModeState};
use crate::{
    bus::cost::HasBusCost,
    command::{
        addressing::FillBits,
        job::{Job, jobs},
        power,
        restore::{Restore, Waiting},
        scrolling::{clear_margins, resume},
        state::{Power, State},
        task::Task,
    },
    panel::Panel,
};

/// Sets every register, and sends what the panel lacks of the picture.
fn restore_and_repaint<'a, P: Panel, M: ModeState<P>, B: HasBusCost>(
    state: &mut State<P>,
    mode: &'a mut M,
) -> impl Job<P> + use<'a, P, M, B> {
    mode.fit_frame(state);
    state.mark_registers_stale();
    // Part of a scrolling picture is in the margins, and repainting would show it twice.
    let margins = (state.is_scrolling() && M::HAS_FRAME).then(|| {
        state.forget_picture();
        clear_margins(state)
    });
    jobs![
        Restore::before_pixels(Waiting::Possible),
        power::wait_for_supply(),
        margins,
        mode.repaint::<B>()
    ]
}

impl<P: Panel, M: Mode> Driver<P, M> {
    #[inline]
    pub fn init(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.fit_frame();
        self.mode.expect_black();
        // Zeros would flash white until the first picture arrives.
        let inverts = M::State::<P>::SENDS_WHOLE_PICTURES && self.state.is_inverse();
        let job = power::init(
            &mut self.state,
            if inverts {
                FillBits::Ones
            } else {
                FillBits::Zeros
            },
        );
        Ok(Task::new(&mut self.state, job))
    }

    pub fn attach(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.fit_frame();
        let job = power::attach(&mut self.state);
        Ok(Task::new(&mut self.state, job))
    }

    #[inline(never)]
    pub fn recover<B: HasBusCost>(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.state.require_awake()?;
        self.state.invalidate();
        let repaint = restore_and_repaint::<_, _, B>(&mut self.state, &mut self.mode);
        Ok(Task::new(&mut self.state, jobs![repaint, resume()]))
    }

    pub fn sleep(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.state.require_started()?;
        let job = power::darken(&mut self.state, Power::Asleep);
        Ok(Task::new(&mut self.state, job))
    }

    #[inline(never)]
    pub fn wake<B: HasBusCost>(&mut self) -> Planned<'_, P, impl Job<P>> {
        let (state, mode) = (&mut self.state, &mut self.mode);
        state.require_started()?;
        let asleep = state.is_asleep();
        // A `wake` that failed at its very end has left the display awake.
        let job = (asleep || state.needs_repair()).then(|| {
            let repaint = restore_and_repaint::<_, _, B>(state, mode);
            jobs![repaint, asleep.then(power::light_up), resume()]
        });
        Ok(Task::new(state, job))
    }

    pub fn power_off(&mut self) -> Planned<'_, P, impl Job<P>> {
        let job = power::darken(&mut self.state, Power::Unknown);
        Ok(Task::new(&mut self.state, job))
    }
}
