//! The list of cases, as the host sees it.

use Rule::*;
use scenes::Scene;
use ssd13xx_sim::Panel;

/// A panel on a bus, which is one firmware.
pub struct Board {
    pub panel: Panel,
    pub bus: &'static str,
    pub cases: &'static [Case],
}

impl Board {
    /// Such as `ssd1306-128x64/shadowed`.
    pub fn case_names(&self) -> impl Iterator<Item = String> {
        self.cases.iter().map(|case| self.name_of(case))
    }

    pub fn name_of(&self, case: &Case) -> String {
        format!("{}/{}", self.panel, case.name)
    }
}

pub struct Case {
    pub name: &'static str,
    pub inks: Inks,
    pub rules: &'static [Rule],
}

/// What a case draws in, which decides the picture that it must show.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "the list need not use each one")]
pub enum Inks {
    Mono,
    Grey,
    Color,
    /// `Gray4`, as indices into [`scenes::PALETTE`].
    Palette,
}

#[derive(PartialEq)]
#[allow(dead_code, reason = "the list need not use each one")]
pub enum Rule {
    /// It is another crate. Its pictures are checked, but not the datasheet's rules.
    Peer,
    /// It skips the scenes that draw only a part of each frame.
    RepaintingScenesOnly,
    /// It takes less time than this panel's peer in every scene.
    FasterThanPeer,
    /// Its geometric mean is at most 5% above that of these milliseconds, one for each scene.
    NoSlowerThan([f64; Scene::ALL.len()]),
    /// Its geometric mean is at most this many times that of the named case on this panel.
    MeanWithin(f64, &'static str),
}

macro_rules! cases {
    (|$pico:ident| $($panel:ident, $bus:literal {
        $($name:literal, $inks:ident, $rules:tt => $run:expr;)*
    })*) => {
        pub const BOARDS: &[Board] = &[$(Board {
            panel: Panel::$panel,
            bus: $bus,
            cases: &[$(Case { name: $name, inks: Inks::$inks, rules: &$rules }),*],
        }),*];
    };
}

include!("../cases.rs");

#[test]
fn each_rule_has_the_case_that_it_compares_with() {
    for cases in BOARDS.iter().map(|board| board.cases) {
        for rule in cases.iter().flat_map(|case| case.rules) {
            match rule {
                FasterThanPeer => assert!(cases.iter().any(|case| case.rules.contains(&Peer))),
                MeanWithin(_, name) => assert!(cases.iter().any(|case| case.name == *name)),
                _ => {}
            }
        }
    }
}
