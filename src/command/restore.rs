//! Bringing the controller back in line with the driver's state.

use super::{
    controller::{Chip, Setup},
    job::{Action, Commands, Job, steps},
    opcode::{DISPLAY_OFF, LOCK, UNLOCK},
    registers,
    state::{Power, Stale, State},
    window::Held,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Start,
    Parser,
    Layout,
    Settings,
    Done,
}

/// Ends a command that broke off and sends again what is stale, without disturbing the picture.
///
/// Restoring the registers unlocks the controller and stops its scrolling: see [`resume`].
#[derive(Debug)]
pub struct Restore {
    stage: Stage,
    stale: Stale,
    finishes: bool,
    cursor: usize,
}

impl Restore {
    #[inline(always)]
    pub const fn new(stale: Stale) -> Self {
        Self {
            stage: Stage::Start,
            stale,
            finishes: true,
            cursor: 0,
        }
    }

    /// Leaves alone a layout that is stale only because the user's own commands changed it, or
    /// because the start line waits for a flush.
    pub fn after_failure<S: Setup>(state: &State<S>) -> Self {
        Self::new(if state.interrupted || state.stale == Stale::Registers {
            state.stale
        } else {
            Stale::Nothing
        })
    }

    pub const fn stale(&self) -> Stale {
        self.stale
    }

    /// Leaves the panel on or off as it is, and the registers stale, for [`resume`] to finish.
    pub const fn unfinished(self) -> Self {
        Self {
            finishes: false,
            ..self
        }
    }

    /// For a controller in any state.
    #[inline(always)]
    pub fn everything<S: Setup>(state: &mut State<S>) -> Self {
        state.stale = Stale::Registers;
        Self::new(Stale::Registers)
    }
}

impl<S: Setup> Job<S> for Restore {
    #[inline(never)]
    fn advance(&mut self, state: &mut State<S>, out: &mut Commands<S>) -> Option<Action> {
        let all = self.stale == Stale::Registers;
        match self.stage {
            // A failure may have cut short the wait for the accelerator.
            Stage::Start if S::Chip::LONGEST_DRAWING_US > 0 && all => {
                self.stage = Stage::Parser;
                return Some(Action::WaitUs(S::Chip::LONGEST_DRAWING_US));
            }
            Stage::Start | Stage::Parser => {
                if !state.interrupted && self.stale == Stale::Nothing {
                    return None;
                }
                self.stage = Stage::Layout;
                if state.interrupted || all {
                    // They become the missing arguments, so that command is sent again below.
                    for _ in 0..S::Chip::FLUSHING_NOPS {
                        out.push(&[S::Chip::NOP]);
                    }
                }
                if state.interrupted || self.stale >= Stale::Layout {
                    state.held = Held::UNKNOWN;
                }
                if all {
                    out.push_all(S::Chip::PREPARE);
                    if state.power != Power::Awake {
                        out.push(&[DISPLAY_OFF]);
                        out.push_all(S::Chip::RESET_SCROLL_AREA);
                    }
                    S::Chip::regulator(state.lines, out);
                    return Some(Action::wait_us(S::Chip::TIMING.settle_us));
                }
            }
            Stage::Layout => {
                self.stage = if all { Stage::Settings } else { Stage::Done };
                if self.stale >= Stale::Layout {
                    S::Chip::scan(&state.scanning(), out);
                }
                if self.stale >= Stale::StartLine {
                    S::Chip::start_line(state.start_line, out);
                }
            }
            Stage::Settings => match registers::next(state.registers.as_ref(), &mut self.cursor) {
                Some(command) => out.push(command),
                None => {
                    self.stage = Stage::Done;
                    if state.power == Power::Awake && self.finishes {
                        out.push(&[state.light_opcode()]);
                    }
                }
            },
            Stage::Done => {
                if self.stale >= state.stale && self.finishes {
                    state.stale = Stale::Nothing;
                }
                return None;
            }
        }
        Some(Action::Nothing)
    }
}

/// After the registers are restored: lights, scrolls and locks as before, and leaves `stale`.
pub fn resume<S: Setup>(stale: Stale) -> impl Job<S> {
    steps(move |number, state: &mut State<S>, out| match number {
        0 => {
            state.stale = Stale::Registers;
            if state.locked {
                out.push(&UNLOCK);
            }
            out.push(&[state.light_opcode()]);
            if !state.scrolling {
                return Some(Action::Nothing);
            }
            Some(Action::wait_us(state.push_scroll(out)))
        }
        1 if state.locked => {
            out.push(&LOCK);
            Some(Action::Nothing)
        }
        _ => {
            state.stale = stale;
            None
        }
    })
}
