//! The numbered screens. Each can be shown again, and none relies on the one before.

use std::fmt;

use embedded_graphics::prelude::Size;
use ssd13xx::{Brightness, Rotation, Scroll, ScrollDirection};
use ssd13xx_sim::{Chip, Violation};

use crate::{
    Result,
    canvas::{Canvas, Colors, turned_size},
    facts::{self, Fact},
    oled::Oled,
    panels::PanelRow,
    viewer::{Look, Viewer},
    wires::Wires,
};

pub struct Step {
    /// The same for every panel, so that reports can be compared.
    pub number: u8,
    pub title: &'static str,
    /// `{card}` stands for the parts of the panel's test card, and `{size}` for its size.
    question: &'static str,
    pub applies: fn(&PanelRow) -> bool,
    pub show: fn(&mut Bench<'_>) -> Result,
    pub settles: &'static [Fact],
}

pub static STEPS: &[Step] = &[
    Step {
        number: 1,
        title: "Test card",
        question: "Hold the module as its maker draws it, {size}.\n\
            Do you see an F at the top left, {card}?",
        applies: |_| true,
        show: |bench| bench.card(Rotation::Deg0).map(drop),
        settles: facts::UPRIGHT,
    },
    Step {
        number: 2,
        title: "Turned by 90 degrees",
        question: "Is the card turned clockwise, with the F at the top right and all four edges?",
        applies: |_| true,
        show: |bench| bench.card(Rotation::Deg90).map(drop),
        settles: &[],
    },
    Step {
        number: 3,
        title: "Turned by 180 degrees",
        question: "Is the card upside down, with the F at the bottom right and all four edges?",
        applies: |_| true,
        show: |bench| bench.card(Rotation::Deg180).map(drop),
        settles: facts::UPSIDE_DOWN,
    },
    Step {
        number: 4,
        title: "Turned by 270 degrees",
        question: "Is the card turned anticlockwise, with the F at the bottom left and all four edges?",
        applies: |_| true,
        show: |bench| bench.card(Rotation::Deg270).map(drop),
        settles: &[],
    },
    Step {
        number: 5,
        title: "Small update",
        question: "Does a square with a dot appear in the middle of the card, and nothing else change?",
        applies: |_| true,
        show: small_update,
        settles: &[],
    },
    Step {
        number: 6,
        title: "Greys",
        question: "Do the bars go from black at the left to white at the right, with no strong tint?",
        applies: |panel| panel.colors == Colors::Rgb,
        show: greys,
        settles: facts::GREYS,
    },
    Step {
        number: 7,
        title: "Brightness",
        question: "Does the card get dimmer twice, stay visible, and then get bright again?",
        applies: |_| true,
        show: brightness,
        settles: &[],
    },
    Step {
        number: 8,
        title: "Sleep",
        question: "Does the panel go dark, and then show the same card again?",
        applies: |_| true,
        show: sleep,
        settles: &[],
    },
    Step {
        number: 9,
        title: "Scrolling",
        question: "Does the arrow move the way that it points, and then stop in the middle?",
        applies: |panel| !matches!(panel.chip(), Chip::Sh1106 | Chip::Sh1107 | Chip::Ssd1322),
        show: scroll,
        settles: facts::SCROLLING,
    },
    Step {
        number: 10,
        title: "Repair of a healthy panel",
        question: "Does the card stay as it is for some seconds, with no blink or flicker?",
        applies: |_| true,
        show: needless_repair,
        settles: facts::NEEDLESS_REPAIR,
    },
    Step {
        number: 11,
        title: "Repair after stray commands",
        question: "Does the card turn into its negative, and then come back as it was?",
        applies: |_| true,
        show: repair,
        settles: facts::REPAIR,
    },
    Step {
        number: 12,
        title: "Accelerator",
        question: "After a dark moment, do you see an F at the top left, {card}?",
        applies: |panel| panel.accelerate.is_some(),
        show: |bench| accelerated(bench, Rotation::Deg0),
        settles: facts::ACCELERATOR,
    },
    Step {
        number: 13,
        title: "Accelerator, turned by 180 degrees",
        question: "After a dark moment, do you see an F at the bottom right, {card}?",
        applies: |panel| panel.accelerate.is_some(),
        show: |bench| accelerated(bench, Rotation::Deg180),
        settles: facts::ACCELERATOR_TURNED,
    },
];

impl Step {
    pub fn question(&self, panel: &PanelRow) -> String {
        let card = match panel.colors {
            Colors::Mono => "one solid wedge, and a border on all four edges",
            Colors::Grey => "one solid wedge, a ramp of greys, and a border on all four edges",
            Colors::Rgb => "one solid wedge, a red R, a green G, a blue B, and all four edges",
        };
        let Size { width, height } = panel.size();
        let size = format!("{width} pixels wide and {height} high");
        let question = self.question.replace("{card}", card);
        question.replace("{size}", &size)
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. {}", self.number, self.title)
    }
}

/// What a step works with.
pub struct Bench<'a> {
    pub panel: &'static PanelRow,
    pub wires: Wires,
    pub oled: Box<dyn Oled>,
    pub viewer: &'a mut dyn Viewer,
}

impl Bench<'_> {
    fn show(&mut self, canvas: &Canvas, rotation: Rotation) -> Result {
        self.oled.set_rotation(rotation)?;
        self.oled.show(canvas)?;
        self.viewer.look(Look::Still(&canvas.turned(rotation)))
    }

    fn card(&mut self, rotation: Rotation) -> Result<Canvas> {
        let card = Canvas::card(turned_size(self.panel.size(), rotation), self.panel.colors);
        self.show(&card, rotation)?;
        Ok(card)
    }
}

fn small_update(bench: &mut Bench<'_>) -> Result {
    let marked = bench.card(Rotation::Deg0)?.with_marker();
    bench.oled.show(&marked)?;
    bench.viewer.look(Look::Still(&marked))
}

fn greys(bench: &mut Bench<'_>) -> Result {
    bench.show(&Canvas::ramp(bench.panel.size()), Rotation::Deg0)
}

fn brightness(bench: &mut Bench<'_>) -> Result {
    let card = bench.card(Rotation::Deg0)?;
    for level in [Brightness::DIM, Brightness::DIMMEST] {
        bench.oled.set_brightness(level)?;
        bench.viewer.look(Look::Dimmer(&card))?;
    }
    bench.oled.set_brightness(Brightness::FULL)
}

fn sleep(bench: &mut Bench<'_>) -> Result {
    let card = bench.card(Rotation::Deg0)?;
    bench.oled.sleep()?;
    let dark = Canvas::black(bench.panel.size());
    bench.viewer.look(Look::Still(&dark))?;
    bench.oled.wake()?;
    bench.viewer.look(Look::Still(&card))
}

fn scroll(bench: &mut Bench<'_>) -> Result {
    // The SSD1353 scrolls to one side only, which is the right on the panels of the list.
    let arrow = Canvas::arrow(bench.panel.size());
    bench.show(&arrow, Rotation::Deg0)?;
    let scroll = Scroll::new(ScrollDirection::Right);
    bench.oled.start_scroll(scroll)?;
    bench.viewer.look(Look::MovingRight(&arrow))?;
    bench.oled.stop_scroll()?;
    bench.viewer.look(Look::Still(&arrow))
}

fn needless_repair(bench: &mut Bench<'_>) -> Result {
    let card = bench.card(Rotation::Deg0)?;
    for _ in 0..4 {
        bench.oled.invalidate();
        bench.oled.show(&card)?;
        bench.viewer.look(Look::Steady(&card))?;
    }
    Ok(())
}

fn repair(bench: &mut Bench<'_>) -> Result {
    /// Every controller has this opcode.
    const INVERSE: u8 = 0xA7;

    let card = bench.card(Rotation::Deg0)?;
    bench.wires.send_stray(INVERSE)?;
    bench.viewer.look(Look::Still(&card.inverted()))?;

    // The contrast is safe to leave unfinished, as it takes any byte for its argument.
    let opcode = match bench.panel.chip() {
        Chip::Ssd1322 | Chip::Ssd1351 => 0xC1,
        _ => 0x81,
    };
    bench.viewer.excuse(Violation::CommandCutShort { opcode });
    bench.wires.send_stray(opcode)?;
    bench.oled.invalidate();
    bench.oled.show(&card)?;
    bench.viewer.look(Look::Still(&card))
}

fn accelerated(bench: &mut Bench<'_>, rotation: Rotation) -> Result {
    let accelerate = bench.panel.accelerate.ok_or("there is no accelerator")?;
    // A second display takes over the panel, so the first no longer knows its registers.
    bench.oled.invalidate();
    accelerate(bench.wires.clone(), rotation)?;
    let card = Canvas::card(bench.panel.size(), bench.panel.colors);
    bench.viewer.look(Look::Still(&card.turned(rotation)))
}
