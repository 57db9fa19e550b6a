//! The emulator as panel and as viewer. It compares each look with its glass, and saves it.

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use embedded_graphics::prelude::*;
use ssd13xx_sim::{Depth, Picture, Sim, Violation};

use crate::{
    Result,
    canvas::Canvas,
    options::{BusKind, Options},
    panels::PanelRow,
    steps::Step,
    viewer::{Answer, Look, Viewer},
    wires::{Hal, HalBus, Wires},
};

/// The saved pictures are this many times as large as the glass.
const SCALE: u32 = 4;
/// A scroll has made a few steps after this many frames.
const SCROLL_FRAMES: u32 = 24;

pub struct Emulator {
    sim: Sim,
    folder: PathBuf,
    step: u8,
    looks: u8,
    /// The drive current at the last look.
    current: u32,
    excused: Option<Violation>,
    fault: Option<String>,
}

impl Emulator {
    pub fn new(glass: ssd13xx_sim::Panel, folder: &Path, options: &Options) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
        let sim = Sim::new(glass);
        sim.set_i2c_address(options.address as u8);
        if options.bus == BusKind::Spi {
            sim.set_clock_hz(options.spi_hz);
        }
        Ok(Self {
            sim,
            folder: folder.into(),
            step: 0,
            looks: 0,
            current: 0,
            excused: None,
            fault: None,
        })
    }

    pub fn wires(&self, options: &Options) -> Wires {
        let sim = &self.sim;
        let bus = match options.bus {
            BusKind::I2c => HalBus::I2c(sim.i2c()),
            BusKind::Spi => HalBus::Spi {
                spi: sim.spi(),
                dc: sim.dc(),
            },
        };
        let (reset, delay) = (options.reset.map(|_| sim.reset()), sim.delay());
        Wires::new(Hal { bus, reset, delay }, options.address)
    }

    fn current(&self) -> u32 {
        let state = self.sim.state();
        let contrast: u32 = state.contrast.into_iter().map(u32::from).sum();
        contrast * (u32::from(state.master_current) + 1)
    }

    fn fault_in(&self, look: &Look<'_>, glass: &Picture) -> Option<&'static str> {
        let is_right = match *look {
            Look::Still(canvas) | Look::Dimmer(canvas) => shows(glass, canvas),
            Look::Steady(canvas) => self.sim.pictures_shown().iter().all(|p| shows(p, canvas)),
            Look::MovingRight(from) => {
                (1..=SCROLL_FRAMES as i32).any(|by| shows(glass, &from.moved_right(by)))
            }
        };
        match look {
            _ if !is_right => Some("the picture is wrong"),
            Look::Dimmer(_) if self.current() >= self.current => Some("it is not dimmer"),
            _ => None,
        }
    }

    fn broken_rule(&mut self) -> Option<String> {
        let excused = self.excused.take();
        let mut violations = self.sim.take_violations().into_iter();
        let broken = violations.find(|violation| Some(violation) != excused.as_ref())?;
        Some(format!("a datasheet rule is broken: {broken}"))
    }
}

impl Viewer for Emulator {
    fn introduce(&mut self, step: &Step, panel: &PanelRow) {
        eprintln!("{step}: {}", step.question(panel));
        (self.step, self.looks) = (step.number, 0);
    }

    fn look(&mut self, look: Look<'_>) -> Result {
        match look {
            Look::MovingRight(_) => self.sim.run_frames(SCROLL_FRAMES),
            _ => self.sim.advance(Duration::from_secs(1)),
        }
        let glass = self.sim.picture();
        let name = format!("{:02}{}.png", self.step, char::from(b'a' + self.looks));
        enlarged(&glass).save_png(self.folder.join(&name))?;
        if let Some(fault) = self.fault_in(&look, &glass) {
            self.fault.get_or_insert(format!("{name}: {fault}"));
        }
        self.looks += 1;
        self.current = self.current();
        self.sim.watch_glass();
        Ok(())
    }

    fn excuse(&mut self, rule: Violation) {
        self.excused = Some(rule);
    }

    fn answer(&mut self) -> Result<Option<Answer>> {
        let fault = self.fault.take().or(self.broken_rule());
        Ok(Some(fault.map_or(Answer::Yes, Answer::Fault)))
    }

    fn finish(&mut self) -> Result {
        self.broken_rule().map_or(Ok(()), |rule| Err(rule.into()))
    }
}

fn shows(glass: &Picture, canvas: &Canvas) -> bool {
    let Size { width, height } = canvas.size();
    let expected = Picture::from_fn(width, height, |x, y| {
        let color = canvas.pixel(Point::new(x as i32, y as i32));
        [color.r(), color.g(), color.b()]
    });
    glass.difference(&expected, Depth::Rgb565).is_none()
}

fn enlarged(picture: &Picture) -> Picture {
    let (width, height) = (SCALE * picture.width(), SCALE * picture.height());
    Picture::from_fn(width, height, |x, y| picture.pixel(x / SCALE, y / SCALE))
}
