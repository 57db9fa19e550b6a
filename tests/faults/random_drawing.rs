//! Random drawing, flushes and bus faults end in the reference picture, in every mode.

use std::fmt::Debug;

use embedded_graphics::{pixelcolor::Rgb666, prelude::*, primitives::Rectangle};
use proptest::{
    prelude::*,
    test_runner::{RngAlgorithm, TestRng, TestRunner},
};
use ssd13xx::{
    Display,
    format::{Rgb332, RgbFormat},
    mode::FrameMode,
    panel::{self, Color, Panel},
};
use ssd13xx_sim::{Error, Sim};

use crate::support::{MIRRORS, OnSpi, ROTATIONS, Reference, Shade, SpiBus, noise, rectangle, spi};

#[derive(Clone, Copy, Debug)]
enum Draw {
    Clear,
    Solid(Rectangle),
    /// With this many colours.
    Image(Rectangle, usize),
    /// The pixels of the area in order, but for one in this many.
    Sieve(Rectangle, usize),
}

#[derive(Clone, Copy, Debug)]
enum Send {
    Not,
    All,
    AtMost(usize),
}

#[derive(Clone, Copy, Debug)]
struct Move {
    draw: Draw,
    /// Few colours, so that draws often put back what was there.
    color: u32,
    send: Send,
    /// The write that fails, and how many of its bytes arrive.
    fault: Option<(usize, usize)>,
}

impl Move {
    fn draw<D: DrawTarget<Color: Shade>>(self, target: &mut D) -> Result<(), D::Error> {
        let color = D::Color::from_bits(self.color);
        match self.draw {
            Draw::Clear => target.clear(color),
            Draw::Solid(area) => target.fill_solid(&area, color),
            Draw::Image(area, count) => {
                target.fill_contiguous(&area, noise(self.color).take(count))
            }
            Draw::Sieve(area, period) => {
                let kept = area
                    .points()
                    .enumerate()
                    .filter(|(index, _)| index % period > 0);
                target.draw_iter(kept.map(|(_, at)| Pixel(at, color)))
            }
        }
    }

    /// Whether `send` got through.
    fn send<T, E: Debug>(self, sim: &Sim, send: impl FnOnce() -> Result<T, E>) -> bool {
        if let Some((write, bytes)) = self.fault {
            sim.fail_write(write, bytes, Error::Bus);
        }
        let outcome = send();
        let broke = self.fault.is_some() && sim.pending_faults() == 0;
        assert_eq!(outcome.is_err(), broke);
        sim.clear_faults();
        !broke
    }
}

fn moves() -> impl Strategy<Value = Vec<Move>> {
    let len = || prop_oneof![3 => 0..12u32, 2 => 0..60u32, 1 => 0..200u32];
    let area = || (-20..130, -20..100, len(), len()).prop_map(|(x, y, w, h)| rectangle(x, y, w, h));
    let draw = prop_oneof![
        1 => Just(Draw::Clear),
        4 => area().prop_map(Draw::Solid),
        2 => (area(), 0..3000usize).prop_map(|(area, count)| Draw::Image(area, count)),
        3 => (area(), 2..400usize).prop_map(|(area, period)| Draw::Sieve(area, period)),
    ];
    let color = prop::sample::select(vec![0, u32::MAX, 0x00_0101, 0x12_0000]);
    let send = prop_oneof![
        Just(Send::Not),
        Just(Send::All),
        (40..900usize).prop_map(Send::AtMost)
    ];
    let fault = prop::option::weighted(0.3, (0..9usize, 0..40usize));
    let one = (draw, color, send, fault).prop_map(|(draw, color, send, fault)| Move {
        draw,
        color,
        send,
        fault,
    });
    prop::collection::vec(one, 1..14)
}

/// Calls `play` with started displays in random orientations, and random moves.
fn check<P: OnSpi>(
    panel: P,
    cases: u32,
    play: impl Fn(&Sim, Display<SpiBus, P>, Reference<Color<P>>, &[Move]),
) {
    let config = ProptestConfig {
        cases,
        failure_persistence: None,
        max_shrink_iters: 300,
        ..ProptestConfig::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(
        &(0..4usize, 0..3usize, moves()),
        |(rotation, mirror, moves)| {
            let (sim, rotation, mirror) = (P::sim(), ROTATIONS[rotation], MIRRORS[mirror]);
            let display = Display::new(spi(&sim), panel)
                .with_rotation(rotation)
                .with_mirror(mirror);
            play(
                &sim,
                display,
                Reference::new(&sim, rotation, mirror),
                &moves,
            );
            Ok(())
        },
    );
    outcome.unwrap();
}

fn play_framed<P: OnSpi, M: FrameMode>(
    sim: &Sim,
    mut display: Display<SpiBus, P, M>,
    mut reference: Reference<Color<P>>,
    moves: &[Move],
) {
    display.init(&mut sim.delay()).unwrap();
    for step in moves {
        step.draw(&mut display).unwrap();
        step.draw(&mut reference).unwrap();
        let mut progress = None;
        let shown = match step.send {
            Send::Not => false,
            Send::All => step.send(sim, || display.flush()),
            Send::AtMost(bytes) => {
                step.send(sim, || {
                    display
                        .flush_at_most(bytes)
                        .map(|more| progress = Some(more))
                });
                progress == Some(ssd13xx::Progress::Done)
            }
        };
        if shown {
            reference.assert_shown(sim);
        }
    }
    display.flush().unwrap();
    reference.assert_shown(sim);
}

fn check_buffers<P: OnSpi>(panel: P) {
    check(panel, CASES, |sim, display, reference, moves| {
        play_framed(sim, display.buffered(), reference, moves)
    });
    check(panel, CASES, |sim, display, reference, moves| {
        play_framed(sim, display.shadowed(), reference, moves)
    });
    check(panel, CASES / 5, |sim, display, mut reference, moves| {
        let mut display = display.banded([0; 2100]).with_checksums([0; 100]);
        display.init(&mut sim.delay()).unwrap();
        // Going back to an earlier picture must not trust the checksum that it had.
        for count in (1..=moves.len().min(4)).flat_map(|count| [count, count - 1]) {
            let scene = &moves[..count];
            reference.clear(Shade::from_bits(0)).unwrap();
            scene
                .iter()
                .try_for_each(|step| step.draw(&mut reference))
                .unwrap();
            let render =
                || display.render(|band| scene.iter().try_for_each(|step| step.draw(band)));
            if moves[count % moves.len()].send(sim, render) {
                reference.assert_shown(sim);
            }
        }
    });
}

fn check_direct<P: OnSpi<Format: RgbFormat>>(panel: P) {
    check(panel, CASES, |sim, mut display, mut reference, moves| {
        display.init(&mut sim.delay()).unwrap();
        for step in moves {
            if !step.send(sim, || step.draw(&mut display)) {
                step.draw(&mut display).unwrap();
            }
            step.draw(&mut reference).unwrap();
        }
        reference.assert_shown(sim);
    });
}

const CASES: u32 = 40;

#[test]
fn mono() {
    for_panels!(check_buffers: Ssd1306_128x64, Ssd1306_72x40, Ssd1309_128x56);
    for_panels!(check_buffers: Sh1106_128x64, Sh1107_64x128);
}

#[test]
fn grey() {
    for_panels!(check_buffers: Ssd1327_128x96, Ssd1327_96x96, Ssd1322_256x64);
}

#[test]
fn rgb565() {
    for_panels!(check_buffers: Ssd1331_96x64, Ssd1351_128x36, Ssd1353_160x128);
    for_panels!(check_direct: Ssd1331_96x64, Ssd1351_128x36, Ssd1353_160x128);
}

#[test]
fn rgb666() {
    check_buffers(panel::Ssd1351_96x96.with_format::<Rgb666>());
    check_direct(panel::Ssd1351_96x96.with_format::<Rgb666>());
}

#[test]
fn rgb332() {
    check_buffers(panel::Ssd1353_160x128.with_format::<Rgb332>());
    check_direct(panel::Ssd1353_160x128.with_format::<Rgb332>());
}
