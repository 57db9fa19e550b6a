//! The limits that the figures must keep.

use bench::{
    cases::Case::{self, *},
    work::DRAWS,
};
use scenes::Scene;

use crate::machine::Figures;

/// The clock's flash budget, and the ssd1306 crate's figure where it was set.
const FLASH: u64 = 11_500;
const PEER_FLASH: u64 = 8_912;
/// rustup's `core` is built for speed, which takes even the ssd1306 crate's clock past this. Only
/// the distance between the two drivers can be held there.
const PEER_FLASH_WITH_LARGE_CORE: u64 = 10_000;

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
    let (flash, peer_flash) = (
        find(all, ClockShadowed)?.flash as f64,
        find(all, ClockPeer)?.flash,
    );
    add(
        ClockShadowed,
        "flash beyond the peer's",
        flash - peer_flash as f64,
        (FLASH - PEER_FLASH) as f64,
    );
    if peer_flash < PEER_FLASH_WITH_LARGE_CORE {
        add(ClockShadowed, "flash", flash, FLASH as f64);
    }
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
