//! Timing one case, and checking the picture after each of its frames.

use std::{path::Path, time::Duration};

use harness::Outcome;
use scenes::Scene;
use ssd13xx_sim::{Sim, Timing, Violation};

use crate::{
    canvas::Canvas,
    cases::{Board, Case, Rule},
    events::{self, Event},
};

/// Emulated time. The slowest case takes a fifth of it.
const TIME_LIMIT: Duration = Duration::from_secs(30);

/// The milliseconds of a frame. What is neither drawing nor the wire is planning.
#[derive(Clone, Copy, Default)]
pub struct Split {
    pub total: f64,
    pub drawing: f64,
    pub wire: f64,
}

pub struct Times {
    pub case: &'static Case,
    /// The mean for a frame of each scene that ran.
    pub scenes: [Option<Split>; Scene::ALL.len()],
    /// The counted frames of all scenes.
    pub frames: usize,
    /// The time that those frames spent at each instruction's address.
    pub spent: Vec<(u64, Duration)>,
}

impl Times {
    pub fn totals(&self) -> [Option<f64>; Scene::ALL.len()] {
        self.scenes.map(|split| Some(split?.total))
    }

    /// The geometric mean, if every scene ran.
    pub fn mean(&self) -> Option<f64> {
        let all: Option<Vec<f64>> = self.totals().into_iter().collect();
        all.as_deref().map(harness::geometric_mean)
    }
}

pub fn case(elf: &Path, board: &Board, index: usize, scenes: &[Scene]) -> Outcome<Times> {
    let case = &board.cases[index];
    let skips =
        |scene: Scene| case.rules.contains(&Rule::RepaintingScenesOnly) && !scene.repaints();
    let wanted = scenes.iter().filter(|&&scene| !skips(scene));
    let scene_bits = wanted.fold(0, |bits, &scene| bits | 1 << scene as usize);

    let sim = Sim::new(board.panel);
    let mut canvas = Canvas::for_glass(&sim);
    let mut frames = Scene::ALL.map(|_| Vec::new());
    let (mut scene, mut start, mut finished) = (Scene::ALL[0], Duration::ZERO, false);
    let mut spent = Vec::new();
    for (time, event) in events::run(elf, TIME_LIMIT, &[index, scene_bits])? {
        match event {
            Event::Wire(wire) => wire.replay(&sim, time)?,
            Event::Scene(index) => scene = Scene::ALL[index],
            Event::FrameStart => start = time,
            Event::FrameEnd { n, drawing, wire } => {
                canvas.draw_scene(case.inks, scene, n);
                if let Some(difference) = canvas.difference(&sim.picture()) {
                    return Err(format!("frame {n} of {scene:?} is wrong: {difference}").into());
                }
                if n > 0 {
                    frames[scene as usize].push([time - start, drawing, wire]);
                }
            }
            Event::Finished => finished = true,
            Event::Panicked => return Err("a call failed, or the firmware panicked".into()),
            Event::Spent { address, time } => spent.push((address, time)),
        }
    }
    if !finished {
        return Err(format!("it did not finish in {TIME_LIMIT:?} of emulated time").into());
    }
    if !case.rules.contains(&Rule::Peer) {
        let mut violations = sim.violations();
        if case.rules.contains(&Rule::Overclocked) {
            violations.retain(|violation| {
                !matches!(
                    violation,
                    Violation::Timing {
                        timing: Timing::Cycle,
                        ..
                    }
                )
            });
        }
        events::check_no_violation(&violations)?;
    }
    let mean = |frames: &Vec<[Duration; 3]>| {
        let [total, drawing, wire] = [0, 1, 2].map(|part| {
            let sum: Duration = frames.iter().map(|frame| frame[part]).sum();
            sum.as_secs_f64() * 1000.0 / frames.len() as f64
        });
        (!frames.is_empty()).then_some(Split {
            total,
            drawing,
            wire,
        })
    };
    Ok(Times {
        case,
        scenes: frames.each_ref().map(mean),
        frames: frames.iter().map(Vec::len).sum(),
        spent,
    })
}
