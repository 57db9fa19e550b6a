//! Prints the bytes on the wire for each scene: ours, and other crates'.

mod measure;

use std::fmt::Debug;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use measure::{Cost, Drawing, Rig};
use scenes::{Ink, Scene, Shape};
use ssd13xx::panel::{
    Sh1106_128x64, Ssd1306_128x64, Ssd1322_256x64, Ssd1327_128x128, Ssd1351_128x128,
    Ssd1353_160x128,
};

/// A column of the tables.
#[derive(Clone, Copy)]
enum Column {
    Scene(Scene),
    Shape(Shape),
}

impl Column {
    fn all() -> impl Iterator<Item = Self> {
        let scenes = Scene::ALL.into_iter().map(Self::Scene);
        scenes.chain(Shape::ALL.map(Self::Shape))
    }

    fn name(self) -> String {
        match self {
            Self::Scene(scene) => format!("{scene:?}"),
            Self::Shape(shape) => format!("{shape:?}"),
        }
    }
}

impl Drawing for Column {
    fn frame<D: DrawTarget<Color: Ink, Error: Debug>>(self, target: &mut D, n: u32) {
        match self {
            Self::Scene(scene) => scene.frame(target, n),
            Self::Shape(shape) => shape.frame(target, n),
        }
    }
}

/// `cost` may give `None` for a column that has no figure.
fn row<T: Into<Option<Cost>>>(name: &str, cost: impl Fn(Column) -> T) {
    let text = |cost: Option<Cost>| cost.map_or("-".into(), |cost| format!("{:.0}", cost.mean));
    let cells: Vec<String> = Column::all()
        .map(|column| text(cost(column).into()))
        .collect();
    println!("| {name} | {} |", cells.join(" | "));
}

fn framed<P: Rig>() {
    let names: Vec<String> = Column::all().map(Column::name).collect();
    println!("\n| {} | {} |", P::NAME, names.join(" | "));
    println!("|---|{}", "--:|".repeat(names.len()));
    row("**shadowed**", measure::shadowed::<P>);
    row("**buffered**", measure::buffered::<P>);
    row("**buffered, checksums**", measure::checksummed::<P>);
    row("**banded**", |column| match column {
        Column::Scene(scene) if !scene.repaints() => None,
        _ => Some(measure::banded::<P>(column)),
    });
}

/// What only the colour panels have.
fn color<P: Rig<Format = Rgb565>>() {
    row("**palette, shadowed**", measure::palette::<P>);
    row("**direct**", measure::direct::<P>);
    row("mipidsi 0.10", measure::mipidsi_crate::<P>);
}

fn main() {
    framed::<Ssd1306_128x64>();
    row("ssd1306 0.10", measure::ssd1306_crate);

    framed::<Sh1106_128x64>();
    row("sh1106 0.5", measure::sh1106_crate);

    framed::<Ssd1322_256x64>();

    framed::<Ssd1327_128x128>();

    framed::<Ssd1351_128x128>();
    color::<Ssd1351_128x128>();
    row("ssd1351 0.5, buffered", |_| {
        measure::ssd1351_crate_buffered()
    });
    row("ssd1351 0.5, unbuffered", measure::ssd1351_crate_unbuffered);

    framed::<Ssd1353_160x128>();
    color::<Ssd1353_160x128>();
    row("**accelerated**", measure::accelerated);
}
