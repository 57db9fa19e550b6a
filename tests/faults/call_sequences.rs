//! Random calls with broken writes and dropped futures, beside a display that meets no fault.

#![cfg(feature = "async")]

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::{
    prelude::*,
    sample::select,
    test_runner::{RngAlgorithm, TestRng, TestRunner},
};
use ssd13xx::{
    Display, Error, Mirror, Refusal, Rotation, Scroll, ScrollDirection, asynch,
    bus::{AsyncBus, Bus},
    chip::{Brightness, Output},
    mode::FrameMode,
    panel::{self, Color},
};
use ssd13xx_sim::{Chip, Sim, Violation};

use crate::support::{
    Emulated, MIRRORS, ROTATIONS, Reference, Shade, assert_same_settings, i2c, is_turned, noise,
    rectangle, run_or_drop, spi,
};

#[derive(Clone, Copy, Debug)]
enum Call {
    Draw(Rectangle, u32),
    ScrollRows(i32, u32),
    Flush,
    FlushAtMost(usize),
    Init,
    Attach,
    Recover,
    /// Scrambles the chip, and recovers.
    Noise(u64),
    Sleep,
    Wake,
    PowerOff,
    TurnOn,
    TurnOff,
    Brightness(u8),
    Output(Output),
    Clock(u8),
    Rotate(Rotation),
    Mirror(Mirror),
    StartScroll(ScrollDirection),
    StopScroll,
    Raw(&'static [u8]),
    Data(u8),
    /// Undoes whatever stands in the way of a flush, and flushes.
    Show,
}

const LOCK: &[u8] = &[0xFD, 0x16];
const UNLOCK: &[u8] = &[0xFD, 0x12];

/// The lock, and commands that change the pointer, the layout, RAM or a setting.
fn raw_commands(chip: Chip) -> &'static [&'static [u8]] {
    match chip {
        Chip::Ssd1306 => &[&[0x21, 3, 9], &[0x20, 1], &[0x55], &[0xD9, 0x34], &[0x2E]],
        Chip::Ssd1327 => &[
            LOCK,
            LOCK,
            UNLOCK,
            &[0x75, 3, 9],
            &[0xA2, 7],
            &[0xAB, 0],
            &[0xB5, 3],
        ],
        Chip::Ssd1351 => &[
            LOCK,
            LOCK,
            UNLOCK,
            &[0x15, 3, 9],
            &[0xFD, 0xB0],
            &[0xAB, 0],
            &[0xB9],
        ],
        _ => &[
            LOCK,
            LOCK,
            UNLOCK,
            &[0xA8, 20],
            &[0x25, 1, 2, 30, 40],
            &[0xAC],
            &[0xE2],
        ],
    }
}

fn calls(chip: Chip) -> impl Strategy<Value = Call> {
    use ScrollDirection::{Down, Left, Right, UpRight};
    let area =
        (-9..100, -9..100, 0..40u32, 0..40u32).prop_map(|(x, y, w, h)| rectangle(x, y, w, h));
    let outputs = &[
        Output::Normal,
        Output::Inverse,
        Output::AllOn,
        Output::AllOff,
    ][..];
    let plain = &[
        Call::Flush,
        Call::Init,
        Call::Attach,
        Call::Recover,
        Call::Sleep,
        Call::Wake,
        Call::PowerOff,
        Call::TurnOn,
        Call::TurnOff,
        Call::StopScroll,
    ][..];
    prop_oneof![
        4 => (area, any::<u32>()).prop_map(|(area, seed)| Call::Draw(area, seed)),
        2 => (-20..20, any::<u32>()).prop_map(|(rows, bits)| Call::ScrollRows(rows, bits)),
        8 => select(plain),
        5 => Just(Call::Show),
        1 => (64..400usize).prop_map(Call::FlushAtMost),
        1 => any::<u64>().prop_map(Call::Noise),
        2 => any::<u8>().prop_map(Call::Brightness),
        1 => select(outputs).prop_map(Call::Output),
        1 => (0..16u8).prop_map(Call::Clock),
        1 => select(&ROTATIONS[..]).prop_map(Call::Rotate),
        1 => select(&MIRRORS[..]).prop_map(Call::Mirror),
        3 => select(&[Left, Right, Down, UpRight][..]).prop_map(Call::StartScroll),
        4 => select(raw_commands(chip)).prop_map(Call::Raw),
        1 => any::<u8>().prop_map(Call::Data),
    ]
}

/// Which write stalls, and after how many bytes.
type Fault = Option<(usize, usize)>;

fn faults() -> impl Strategy<Value = Fault> {
    let nth = prop_oneof![0..3usize, 0..50usize];
    prop::option::weighted(0.4, (nth, prop_oneof![0..4usize, 0..40usize]))
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Done,
    Refused(Refusal),
    Broken,
}

fn outcome<T, E>(result: Option<Result<T, Error<E>>>) -> Outcome {
    match result {
        Some(Ok(_)) => Outcome::Done,
        Some(Err(Error::Refused(refusal))) => Outcome::Refused(refusal),
        Some(Err(_)) | None => Outcome::Broken,
    }
}

/// Makes `$call` on either kind of display. `$finish` turns what it returns into an option.
macro_rules! make {
    ($call:expr, $display:expr, $sim:expr, $finish:expr) => {{
        let (display, delay) = (&mut $display, &mut $sim.delay());
        match $call {
            Call::Draw(area, seed) => {
                let Ok(()) = display.fill_contiguous(&area, noise(seed));
                Outcome::Done
            }
            Call::ScrollRows(rows, bits) => {
                display.scroll_rows(rows, Shade::from_bits(bits));
                Outcome::Done
            }
            Call::Flush | Call::Show => outcome($finish(display.flush())),
            Call::FlushAtMost(bytes) => outcome($finish(display.flush_at_most(bytes))),
            Call::Init => outcome($finish(display.init(delay))),
            Call::Attach => outcome($finish(display.attach(delay))),
            Call::Recover | Call::Noise(_) => outcome($finish(display.recover(delay))),
            Call::Sleep => outcome($finish(display.sleep(delay))),
            Call::Wake => outcome($finish(display.wake(delay))),
            Call::PowerOff => outcome($finish(display.power_off(delay))),
            Call::TurnOn => outcome($finish(display.turn_on())),
            Call::TurnOff => outcome($finish(display.turn_off())),
            Call::Brightness(level) => {
                outcome($finish(display.set_brightness(Brightness::new(level))))
            }
            Call::Output(output) => outcome($finish(display.set_output(output))),
            Call::Clock(oscillator) => outcome($finish(display.set_clock(oscillator, 2))),
            Call::Rotate(rotation) => outcome($finish(display.set_rotation(rotation))),
            Call::Mirror(mirror) => outcome($finish(display.set_mirror(mirror))),
            Call::StartScroll(way) => {
                outcome($finish(display.start_scroll(Scroll::new(way), delay)))
            }
            Call::StopScroll => outcome($finish(display.stop_scroll(delay))),
            Call::Raw(bytes) => outcome($finish(display.send_raw(bytes[0], &bytes[1..], delay))),
            Call::Data(byte) => outcome($finish(display.send_data(&[byte; 6]))),
        }
    }};
}

/// Three displays that get the same calls. The last two meet the same faults.
struct Trio<B, P: Emulated, M: FrameMode> {
    sims: [Sim; 3],
    healthy: Display<B, P, M>,
    blocking: Display<B, P, M>,
    asynch: asynch::Display<B, P, M>,
    reference: Reference<Color<P>>,
}

impl<B: Bus + AsyncBus, P: Emulated, M: FrameMode> Trio<B, P, M> {
    fn make_faulty(&mut self, call: Call, fault: Fault) -> Outcome {
        let [_, blocking, asynch] = &self.sims;
        for sim in [blocking, asynch] {
            sim.clear_faults();
            sim.reset_traffic();
            if let Some((nth, after)) = fault {
                sim.stall_write(nth, after);
            }
        }
        let outcome = make!(call, self.blocking, blocking, Some);
        assert_eq!(make!(call, self.asynch, asynch, run_or_drop), outcome);
        assert!(blocking.words() == asynch.words() && blocking.now() == asynch.now());
        outcome
    }

    fn make(&mut self, call: Call, fault: Fault) {
        let was_turned = is_turned(self.healthy.rotation());
        let expected = make!(call, self.healthy, self.sims[0], Some);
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
        assert!(outcome == expected || (outcome, expected) == (Outcome::Broken, Outcome::Done));
        self.follow(call, was_turned);
        if outcome == Outcome::Done {
            self.compare(call);
        }
        self.sims.iter().for_each(|sim| sim.run_frames(7));
    }

    /// Does to the reference what `call` did to the frames.
    fn follow(&mut self, call: Call, was_turned: bool) {
        match call {
            Call::Draw(area, seed) => self.reference.fill_contiguous(&area, noise(seed)).unwrap(),
            Call::ScrollRows(rows, bits) => {
                self.reference.scroll_rows(rows, Shade::from_bits(bits))
            }
            Call::Rotate(_) | Call::Mirror(_) => {
                let (rotation, mirror) = (self.healthy.rotation(), self.healthy.mirror());
                let mut turned = Reference::new(&self.sims[0], rotation, mirror);
                if is_turned(rotation) == was_turned {
                    let screen = turned.bounding_box();
                    let colors = screen.points().filter_map(|at| self.reference.get(at));
                    turned.fill_contiguous(&screen, colors).unwrap();
                }
                self.reference = turned;
            }
            _ => {}
        }
    }

    fn compare(&self, call: Call) {
        let [healthy, sim, _] = &self.sims;
        match call {
            Call::Flush | Call::Show => {
                assert_same_settings(sim, healthy);
                assert!(sim.picture() == healthy.picture());
            }
            Call::Sleep | Call::PowerOff => assert!(!sim.state().display_on),
            Call::Brightness(_) | Call::TurnOn | Call::Recover | Call::Wake | Call::Raw(LOCK) => {
                let [state, expected] = [sim, healthy].map(|sim| {
                    let state = sim.state();
                    (state.lit, state.scrolling, state.locked, state.contrast)
                });
                assert_eq!(state, expected);
            }
            _ => {}
        }
    }

    fn run(&mut self, calls: Vec<(Call, Fault)>) {
        self.make(Call::Init, None);
        for (call, fault) in calls {
            self.make(call, fault);
        }
        for call in [Call::Show, Call::Output(Output::Normal), Call::TurnOn] {
            self.make(call, None);
        }
        self.reference.assert_shown_cleanly(&self.sims[0]);
        self.reference.assert_shown(&self.sims[1]);
        for violation in self.sims[1].violations() {
            assert!(is_excused(&violation), "{violation}");
        }
    }
}

/// What a broken write or noise brings about, whatever a driver does next. A call that takes no
/// delay cannot wait for an accelerator that a broken write left running.
fn is_excused(violation: &Violation) -> bool {
    use Violation::*;
    matches!(
        violation,
        CommandCutShort { .. }
            | HalfPixel
            | ForbiddenValue { .. }
            | SupplyOffWhileDisplayOn
            | UnwrittenRamShown
            | AcceleratorBusy
    )
}

macro_rules! sequences {
    ($($test:ident: $panel:ident, $bus:expr, $mode:ident, $cases:literal;)*) => {$(
        #[test]
        fn $test() {
            let config = ProptestConfig {
                cases: $cases,
                failure_persistence: None,
                max_shrink_iters: 300,
                ..ProptestConfig::default()
            };
            let rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
            let calls = calls(panel::$panel::sim().glass().chip());
            let sequences = prop::collection::vec((calls, faults()), 1..40);
            let result = TestRunner::new_with_rng(config, rng).run(&sequences, |calls| {
                let sims = [(); 3].map(|()| panel::$panel::sim());
                let mut trio = Trio {
                    healthy: Display::new($bus(&sims[0]), panel::$panel).$mode(),
                    blocking: Display::new($bus(&sims[1]), panel::$panel).$mode(),
                    asynch: asynch::Display::new($bus(&sims[2]), panel::$panel).$mode(),
                    reference: Reference::upright(&sims[0]),
                    sims,
                };
                trio.run(calls);
                Ok(())
            });
            result.unwrap();
        }
    )*};
}

sequences! {
    a_full_ssd1306_ends_right: Ssd1306_128x64, i2c, shadowed, 100;
    a_small_ssd1306_ends_right: Ssd1306_72x40, spi, buffered, 100;
    an_ssd1327_ends_right: Ssd1327_96x96, i2c, shadowed, 50;
    an_ssd1351_ends_right: Ssd1351_128x36, spi, shadowed, 40;
    an_ssd1353_ends_right: Ssd1353_160x128, spi, buffered, 20;
}
