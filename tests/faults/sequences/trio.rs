//! Three displays that get the same calls, and what must hold after each.

use std::time::Duration;

use embedded_graphics::prelude::*;
use ssd13xx::{Refusal, chip::Output};
use ssd13xx_sim::{Chip, ChipSelect, DisplayMode, Sim, Violation};

use super::{
    calls::{Call, Fault, Habits},
    subject::{Outcome, Subject},
};
use crate::support::{LOCK, Reference, Shade, UNLOCK, noise};

/// Checks that the glass shows a reference, through the palette with this seed if there is one.
pub type Check<C> = fn(&Reference<C>, u32, &Sim);

/// A healthy display, and a blocking and an async one that meet the same faults.
pub struct Trio<C> {
    sims: [Sim; 3],
    displays: [Box<dyn Subject<C>>; 3],
    habits: Habits,
    reference: Reference<C>,
    spare: Reference<C>,
    palette: u32,
    assert_shown: Check<C>,
    /// Whether a fault that raised no error has struck since the last `invalidate`.
    unnoticed: bool,
    /// Whether the chip may have run bytes that were never meant as commands.
    garbled: bool,
    /// Whether the reset command was ever sent.
    was_reset: bool,
    /// Whether noise or an earlier driver may have set up a scroll.
    may_have_foreign_scroll: bool,
}

impl<C: Shade> Trio<C> {
    pub fn new(
        sims: [Sim; 3],
        displays: [Box<dyn Subject<C>>; 3],
        habits: Habits,
        assert_shown: Check<C>,
    ) -> Self {
        for sim in &sims {
            sim.set_spi_fifo(habits.fifo);
            if habits.leaves_cs_low {
                sim.set_chip_select(ChipSelect::LeftLowOnDrop);
            }
        }
        Self {
            reference: Reference::upright(&sims[0]),
            spare: Reference::upright(&sims[0]),
            sims,
            displays,
            habits,
            palette: 0,
            assert_shown,
            unnoticed: false,
            garbled: false,
            was_reset: false,
            may_have_foreign_scroll: false,
        }
    }

    fn make_faulty(&mut self, call: Call, fault: Option<Fault>) -> Outcome {
        let [outcome, async_outcome] = [1, 2].map(|which| {
            let sim = &self.sims[which];
            sim.clear_faults();
            sim.reset_traffic();
            match fault {
                Some(Fault::Stall(nth, after)) => sim.stall_write(nth, after),
                Some(Fault::LostByte(nth)) => sim.lose_byte(nth),
                Some(Fault::DoubledByte(nth)) => sim.double_byte(nth),
                Some(Fault::StrayData(byte)) => sim.stray_data(byte),
                Some(Fault::Unplugged) => sim.unplug(),
                None => {}
            }
            let outcome = self.displays[which].make(call);
            if let Some(Fault::Unplugged) = fault {
                sim.plug_in();
                sim.advance(Duration::from_secs(1));
            }
            outcome
        });
        let [_, blocking, asynch] = &self.sims;
        assert_eq!(outcome, async_outcome);
        assert!(blocking.words() == asynch.words() && blocking.now() == asynch.now());
        if let Call::FlushAtMost(bytes) = call {
            // A gamma table may be longer than the budget, and then goes by itself.
            let cost = blocking.traffic().wire_cost;
            assert!(cost <= bytes || blocking.traffic().writes <= 2, "{cost}");
        }

        if fault.is_some() && blocking.pending_faults() == 0 {
            self.unnoticed |= outcome != Outcome::Broken;
            let is_clean_break = matches!(fault, Some(Fault::Stall(..)))
                && self.habits.fifo == 0
                && !self.habits.leaves_cs_low;
            self.garbled |= !is_clean_break;
        }
        outcome
    }

    fn make(&mut self, call: Call, fault: Option<Fault>) {
        match call {
            Call::Show if self.unnoticed => self.make(Call::Invalidate, None),
            // A new driver cannot know of the faults that the old one met.
            Call::Restart { .. } => self.make(Call::Show, None),
            Call::Poke(_) => assert!(self.frame().picture() == self.reference.picture()),
            _ => {}
        }
        let expected = self.displays[0].make(call);
        if let (Call::Show, Outcome::Refused(refusal)) = (call, expected) {
            let remedy = match refusal {
                Refusal::Asleep => Call::Wake,
                Refusal::Locked => Call::Raw(UNLOCK),
                Refusal::Scrolling => Call::StopScroll,
                _ => Call::Init,
            };
            self.make(remedy, fault);
            return self.make(call, None);
        }
        if let (Call::Noise(seed), Outcome::Done) = (call, expected) {
            self.sims[1..].iter().for_each(|sim| sim.scramble(seed));
        }
        if let Call::Invalidate = call {
            self.unnoticed = false;
        }
        let fault = fault.filter(|_| !matches!(call, Call::Restart { .. }));
        let mut outcome = self.make_faulty(call, fault);
        let needs_retry = matches!(
            call,
            Call::Init
                | Call::Attach
                | Call::Noise(_)
                | Call::Sleep
                | Call::Wake
                | Call::PowerOff
                | Call::StartScroll(_)
        );
        if outcome == Outcome::Broken && needs_retry {
            outcome = self.make_faulty(call, None);
        }
        if [outcome, expected]
            .iter()
            .any(|outcome| matches!(outcome, Outcome::Refused(_)))
        {
            assert_eq!(outcome, expected);
        }
        self.follow(call);
        if self.needs_recover() {
            match call {
                Call::Show => self.make(Call::Recover, None),
                _ => self.unnoticed = true,
            }
        }
        if (outcome, expected) == (Outcome::Done, Outcome::Done) && !self.unnoticed {
            self.compare(call);
        }
        // After a break the next call comes at once, while a FIFO still empties.
        if outcome != Outcome::Broken || self.habits.fifo == 0 {
            self.sims.iter().for_each(|sim| sim.run_frames(7));
        }
        if let Call::Restart { attach: true } = call {
            self.make(Call::Attach, None);
        }
    }

    /// Whether an SSD1351 runs a scroll that its driver never set up. Only `recover` stops that.
    fn needs_recover(&self) -> bool {
        let [healthy, sim, _] = &self.sims;
        let scrolls_unasked = sim.state().scrolling && !healthy.state().scrolling;
        self.may_have_foreign_scroll && scrolls_unasked && sim.glass().chip() == Chip::Ssd1351
    }

    fn blank(&self) -> Reference<C> {
        let (rotation, mirror) = self.displays[0].orientation();
        Reference::new(&self.sims[0], rotation, mirror)
    }

    fn painted(&self, color: impl Fn(Point) -> C) -> Reference<C> {
        let mut reference = self.blank();
        let pixels = reference
            .bounding_box()
            .points()
            .map(|at| Pixel(at, color(at)));
        reference.draw_iter(pixels).unwrap();
        reference
    }

    fn frame(&self) -> Reference<C> {
        self.painted(|at| self.displays[0].pixel(at))
    }

    /// Does to the reference what `call` did to the frames.
    fn follow(&mut self, call: Call) {
        match call {
            Call::Draw(area, seed) => self.reference.fill_contiguous(&area, noise(seed)).unwrap(),
            Call::ScrollRows(rows, bits) => self.reference.scroll_rows(rows, C::from_bits(bits)),
            Call::Poke(_) => self.reference = self.frame(),
            Call::Raw([0xE2]) => self.was_reset = true,
            Call::Noise(_) => self.may_have_foreign_scroll = true,
            Call::Palette(seed) => self.palette = seed,
            Call::Restart { .. } => (self.palette, self.may_have_foreign_scroll) = (0, true),
            Call::SwapFrame => {
                std::mem::swap(&mut self.reference, &mut self.spare);
                self.turn_reference();
            }
            Call::Rotate(_) | Call::Mirror(_) => self.turn_reference(),
            _ => {}
        }
    }

    /// A frame keeps its pixels, unless it has the other shape. No panel here is square.
    fn turn_reference(&mut self) {
        self.reference = match self.blank().size() == self.reference.size() {
            true => self.painted(|at| self.reference.get(at).unwrap()),
            false => self.blank(),
        };
    }

    fn compare(&self, call: Call) {
        let [healthy, sim, _] = &self.sims;
        match call {
            Call::Flush | Call::Show | Call::FlushAtMost(_) => {
                crate::assert_repaired(sim, healthy);
                if sim.state().lit && sim.state().mode == DisplayMode::Normal {
                    (self.assert_shown)(&self.reference, self.palette, sim);
                }
                assert!(sim.picture() == healthy.picture());
            }
            Call::Sleep | Call::PowerOff => assert!(!sim.state().display_on),
            Call::Brightness(_) | Call::TurnOn | Call::Recover | Call::Wake | Call::Raw(LOCK) => {
                let [state, expected] = [sim, healthy].map(Sim::state);
                assert_eq!(
                    (state.locked, state.contrast),
                    (expected.locked, expected.contrast)
                );
                assert!(state.scrolling == expected.scrolling || crate::scrolls_idly(sim));
                // A call with no pixels leaves dark a panel that may have lost its picture.
                let lights = !matches!(call, Call::Brightness(_) | Call::Raw(_));
                if lights || !(self.garbled || self.was_reset) {
                    assert_eq!(state.lit, expected.lit);
                }
            }
            _ => {}
        }
    }

    pub fn run(&mut self, calls: &[(Call, Option<Fault>)]) {
        for &(call, fault) in calls {
            self.make(call, fault);
        }
        for call in [Call::Show, Call::Output(Output::Normal), Call::TurnOn] {
            self.make(call, None);
        }
        for sim in &self.sims {
            (self.assert_shown)(&self.reference, self.palette, sim);
        }
        let [healthy, faulty] = [0, 1].map(|which| {
            let mut violations = self.sims[which].violations();
            violations.retain(|violation| !calls.iter().any(|&(call, _)| invites(call, violation)));
            violations
        });
        assert_eq!(healthy, []);
        for violation in faulty {
            assert!(self.garbled || is_excused(&violation), "{violation}");
        }
    }
}

/// What the caller answers for: `send_data` writes wherever the pointer is, and `attach` does not
/// wait for a pump, since it expects a lit panel.
fn invites(call: Call, violation: &Violation) -> bool {
    matches!(
        (call, violation),
        (Call::Data(_), Violation::BeyondLastColumn)
            | (
                Call::Attach,
                Violation::CommandTooEarly { opcode: 0xAF, .. }
            )
    )
}

/// What a broken write or noise brings about, whatever a driver does next. A call that takes no
/// delay cannot wait for an accelerator that a broken write left running.
fn is_excused(violation: &Violation) -> bool {
    use Violation::*;
    matches!(
        violation,
        CommandCutShort { .. }
            | HalfPixel
            | CommandWhileDisplayOn { .. }
            | ForbiddenValue { .. }
            | SupplyOffWhileDisplayOn
            | UnwrittenRamShown
            | AcceleratorBusy
    )
}
