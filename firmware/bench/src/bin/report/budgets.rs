//! The limits that the figures must keep.

use bench::{
    cases::Case::{self, *},
    work::DRAWS,
};
use scenes::Scene;

use crate::machine::Figures;

/// The flash budget is 11500 bytes for a firmware that has 8912 with the ssd1306 crate. What
/// lies round the driver differs between firmwares, so it is the difference that is held.
const FLASH_BEYOND_PEER: u64 = 11_500 - 8_912;

pub struct Budget {
    pub name: String,
    pub figure: f64,
    pub limit: f64,
}

/// The case that has only embedded-graphics' share of the work of `case`.
fn null_of(case: Case) -> Option<Case> {
    match case {
        MonoPeer | MonoShadowed | MonoBuffered => Some(MonoNull),
        MonoShadowedTurned | MonoBufferedTurned => Some(MonoNullTurned),
        ColorPeer | ColorShadowed | ColorBuffered => Some(ColorNull),
        ColorShadowedTurned | ColorBufferedTurned => Some(ColorNull),
        _ => None,
    }
}

fn find(all: &[Figures], case: Case) -> Option<&Figures> {
    all.iter().find(|figures| figures.case == case)
}

/// The geometric mean, over the scenes, of the instructions beyond embedded-graphics' own.
pub fn own_share(all: &[Figures], case: Case) -> Option<f64> {
    let (whole, null) = (find(all, case)?, find(all, null_of(case)?)?);
    let scenes = whole
        .instructions
        .iter()
        .zip(&null.instructions)
        .take(Scene::ALL.len());
    let logs: f64 = scenes
        .map(|(whole, null)| (whole - null).max(1.0).ln())
        .sum();
    Some((logs / Scene::ALL.len() as f64).exp())
}

/// `None` unless every case was measured.
pub fn budgets(all: &[Figures]) -> Option<Vec<Budget>> {
    let mut budgets = Vec::new();
    let mut add = |case: Case, what: &str, figure: f64, limit: f64| {
        budgets.push(Budget {
            name: format!("{case:?}: {what}"),
            figure,
            limit,
        });
    };
    let draw = |case, name| {
        let column = Scene::ALL.len() + DRAWS.iter().position(|&draw| draw == name)?;
        find(all, case)?.instructions.get(column).copied()
    };
    let mono = [
        MonoShadowed,
        MonoBuffered,
        MonoShadowedTurned,
        MonoBufferedTurned,
    ];
    let color = [
        ColorShadowed,
        ColorBuffered,
        ColorShadowedTurned,
        ColorBufferedTurned,
    ];
    for (peer, ours @ [shadowed, ..], fill_speedup) in
        [(MonoPeer, mono, 20.0), (ColorPeer, color, 8.0)]
    {
        for case in ours {
            let share = if case == shadowed { 0.25 } else { 0.5 };
            add(
                case,
                "own share",
                own_share(all, case)?,
                share * own_share(all, peer)?,
            );
            add(
                case,
                "flush stack",
                find(all, case)?.flush_stack.into(),
                1023.0,
            );
        }
        add(
            shadowed,
            "fill",
            draw(shadowed, "fill")?,
            draw(peer, "fill")? / fill_speedup,
        );
        add(
            shadowed,
            "text",
            draw(shadowed, "text")?,
            draw(peer, "text")? * 1.1,
        );
        add(shadowed, "image", draw(shadowed, "image")?, 65_000.0);
    }
    add(
        ColorShadowed,
        "clear",
        draw(ColorShadowed, "clear")?,
        draw(ColorPeer, "clear")? / 15.0,
    );
    add(
        ClockShadowed,
        "flash",
        find(all, ClockShadowed)?.flash as f64,
        (find(all, ClockPeer)?.flash + FLASH_BEYOND_PEER) as f64,
    );
    add(
        ClockBanded,
        "static RAM",
        find(all, ClockBanded)?.static_ram as f64,
        512.0,
    );
    add(
        ClockBandedColor,
        "static RAM",
        find(all, ClockBandedColor)?.static_ram as f64,
        4096.0,
    );
    Some(budgets)
}
