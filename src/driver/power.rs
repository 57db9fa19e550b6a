//! Starting, recovering, sleeping and waking.

use super::{Driver, Planned, mode::Mode};
use crate::{
    bus::cost::HasBusCost,
    command::{
        addressing::FillBits,
        auto_scroll::{clear_margins, resume},
        job::{Job, jobs},
        model::Setup,
        power::{self, Stage},
        restore::{Restore, Waiting},
        state::State,
        task::Task,
    },
    panel::Panel,
};

/// Sets every register, raises the supply, sends what the panel lacks of the picture and lights it.
///
/// The controller counts as awake before the first pixel. So if this breaks off, a flush can go on.
fn revive<'a, P: Panel, M: Mode, B: HasBusCost>(
    state: &mut State<P>,
    mode: &'a mut M::Data<P>,
) -> impl Job<P> + use<'a, P, M, B> {
    M::fit_frame(mode, state);
    state.repair.doubt_registers(P::CELLS);
    // Part of a scrolling picture is in the margins, and repainting would show it twice.
    let margins = (state.auto_scroll.is_running() && M::HAS_FRAME).then(|| {
        state.lose_picture();
        clear_margins(state)
    });
    jobs![
        Restore::before_pixels(Waiting::Possible),
        power::raise_supply(),
        margins,
        M::repaint::<P, B>(mode),
        resume(),
    ]
}

impl<P: Panel, M: Mode> Driver<P, M> {
    pub fn init(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.fit_frame();
        // Zeros would flash white until the first picture arrives.
        let bits = match M::SENDS_WHOLE_PICTURES && self.state.is_inverse() {
            true => FillBits::Ones,
            false => FillBits::Zeros,
        };
        let job = power::init(&mut self.state, bits)?;
        M::expect_black::<P>(&mut self.mode);
        Ok(Task::new(&mut self.state, job))
    }

    pub fn attach(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.fit_frame();
        let job = power::attach(&mut self.state)?;
        Ok(Task::new(&mut self.state, job))
    }

    #[inline(never)]
    pub fn recover<B: HasBusCost>(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.state.power.require_awake()?;
        self.state.repair.invalidate();
        let job = revive::<P, M, B>(&mut self.state, &mut self.mode);
        Ok(Task::new(&mut self.state, job))
    }

    pub fn sleep(&mut self) -> Planned<'_, P, impl Job<P>> {
        self.state.power.require_started()?;
        let job = power::darken(&mut self.state, Stage::Asleep);
        Ok(Task::new(&mut self.state, job))
    }

    #[inline(never)]
    pub fn wake<B: HasBusCost>(&mut self) -> Planned<'_, P, impl Job<P>> {
        let (state, mode) = (&mut self.state, &mut self.mode);
        state.power.require_started()?;
        let is_needed = !state.power.is_awake() || state.repair.is_needed();
        let job = is_needed.then(|| revive::<P, M, B>(state, mode));
        Ok(Task::new(state, job))
    }

    pub fn power_off(&mut self) -> Planned<'_, P, impl Job<P>> {
        let job = power::darken(&mut self.state, Stage::NotStarted);
        Ok(Task::new(&mut self.state, job))
    }
}
