//! The list of cases, as the host sees it.

use Rule::*;
use ssd13xx_sim::Panel;

/// A panel on a bus, which is one firmware.
pub struct Board {
    pub name: &'static str,
    pub panel: Panel,
    pub bus: &'static str,
    pub cases: &'static [Case],
}

impl Board {
    /// Such as `mono-i2c/shadowed`.
    pub fn case_names(&self) -> impl Iterator<Item = String> {
        self.cases.iter().map(|case| self.name_of(case))
    }

    pub fn name_of(&self, case: &Case) -> String {
        format!("{}/{}", self.name, case.name)
    }
}

pub struct Case {
    pub name: &'static str,
    pub inks: Inks,
    pub rules: &'static [Rule],
}

/// What a case draws in, which decides the picture that it must show.
#[derive(Clone, Copy)]
pub enum Inks {
    Mono,
    /// Mono, with the bytes of an image in page order.
    MonoPages,
    Grey,
    Color,
    /// `Gray4`, as indices into [`scenes::PALETTE`].
    Palette,
}

#[derive(PartialEq)]
pub enum Rule {
    /// It is not our driver. Its pictures are checked, but not its times or the datasheet's rules.
    Peer,
    /// Its clock is above the rating in the newest datasheet. The other rules are checked.
    Overclocked,
    /// It skips the scenes that draw only a part of each frame.
    RepaintingScenesOnly,
    /// In every scene, it takes at most this many times as long as the named case on this board.
    Within(f64, &'static str),
}

macro_rules! cases {
    (|$pico:ident| $($board:literal, $panel:ident, $bus:literal {
        $($name:literal, $inks:ident, $rules:tt => $run:expr;)*
    })*) => {
        pub const BOARDS: &[Board] = &[$(Board {
            name: $board,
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
            if let Within(_, name) = rule {
                assert!(cases.iter().any(|case| case.name == *name));
            }
        }
    }
}
