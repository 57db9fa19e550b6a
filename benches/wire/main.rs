//! Prints the bytes on the wire for each scene: ours, other crates', and the least possible.

mod measure;

use measure::Rig;
use scenes::Scene;
use ssd13xx::{
    format::RgbFormat,
    panel::{Ssd1306_128x64, Ssd1327_128x128, Ssd1351_128x128, Ssd1353_160x128},
};

/// The scenes that draw everything in each frame, as bands need.
const REPAINTING: [Scene; 5] = [
    Scene::Clock,
    Scene::Menu,
    Scene::Idle,
    Scene::Chart,
    Scene::Video,
];

fn row(name: &str, cost: impl Fn(Scene) -> Option<f64>) {
    let cells = Scene::ALL.map(|scene| cost(scene).map_or("-".into(), |cost| format!("{cost:.0}")));
    println!("| {name} | {} |", cells.join(" | "));
}

fn framed<P: Rig>() {
    let names = Scene::ALL.map(|scene| format!("{scene:?}"));
    println!("\n| {} | {} |", P::NAME, names.join(" | "));
    println!("|---|{}", "--:|".repeat(names.len()));
    let yardsticks = Scene::ALL.map(measure::yardsticks::<P>);
    row("floor", |scene| Some(yardsticks[scene as usize].floor));
    row("**shadowed**", |scene| Some(measure::shadowed::<P>(scene)));
    row("plain, shadowed", |scene| {
        Some(yardsticks[scene as usize].plain_shadowed)
    });
    row("**buffered**", |scene| Some(measure::buffered::<P>(scene)));
    row("plain, buffered", |scene| {
        Some(yardsticks[scene as usize].plain_buffered)
    });
    row("**banded**", |scene| {
        REPAINTING
            .contains(&scene)
            .then(|| measure::banded::<P>(scene))
    });
}

fn unbuffered<P: Rig<Format: RgbFormat>>() {
    row("**direct**", |scene| Some(measure::direct::<P>(scene)));
    row("mipidsi 0.10", |scene| {
        Some(measure::mipidsi_crate::<P>(scene))
    });
}

fn main() {
    framed::<Ssd1306_128x64>();
    row("ssd1306 0.10", |scene| Some(measure::ssd1306_crate(scene)));

    framed::<Ssd1327_128x128>();

    framed::<Ssd1351_128x128>();
    unbuffered::<Ssd1351_128x128>();
    row("ssd1351 0.5, buffered", |_| {
        Some(measure::ssd1351_crate_buffered())
    });
    row("ssd1351 0.5, unbuffered", |scene| {
        Some(measure::ssd1351_crate_unbuffered(scene))
    });

    framed::<Ssd1353_160x128>();
    unbuffered::<Ssd1353_160x128>();
    row("**accelerated**", |scene| Some(measure::accelerated(scene)));
}
