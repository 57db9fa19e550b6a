//! The limits: the figures in `reached.tsv`, and the rules of the cases.

use std::{collections::BTreeMap, fs};

use harness::{Budget, Outcome};
use scenes::Scene;

use crate::{
    cases::{Board, Rule},
    measure::Times,
};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/reached.tsv");
const ALLOWED_RISE: f64 = 1.1;

type Row = [Option<f64>; Scene::ALL.len()];

/// The milliseconds that each of our cases has reached in each scene.
#[derive(Default)]
pub struct Reached(BTreeMap<String, Row>);

impl Reached {
    pub fn read() -> Outcome<Self> {
        let text = fs::read_to_string(PATH).map_err(|error| format!("{PATH}: {error}"))?;
        let rows = text.lines().skip(1).filter_map(|line| {
            let mut cells = line.split('\t');
            let name = cells.next()?.to_owned();
            Some((name, Scene::ALL.map(|_| cells.next()?.parse().ok())))
        });
        Ok(Self(rows.collect()))
    }

    /// Takes the figures of the scenes that ran.
    pub fn record(&mut self, board: &Board, all: &[Times]) {
        for times in all
            .iter()
            .filter(|times| !times.case.rules.contains(&Rule::Peer))
        {
            let row = self.0.entry(board.name_of(times.case)).or_default();
            for (stored, figure) in row.iter_mut().zip(times.totals()) {
                *stored = figure.or(*stored);
            }
        }
    }

    /// Leaves out each row that is not one of the cases in `names`.
    pub fn write(&self, names: &[String]) -> Outcome<()> {
        let heads = Scene::ALL.map(|scene| format!("{scene:?}"));
        let mut text = format!("Milliseconds\t{}\n", heads.join("\t"));
        for (name, row) in names.iter().filter_map(|name| self.0.get_key_value(name)) {
            let cells = row.map(|time| time.map_or("-".into(), |time| format!("{time:.3}")));
            text += &format!("{name}\t{}\n", cells.join("\t"));
        }
        Ok(fs::write(PATH, text)?)
    }

    /// One budget for each limit of each case: that of the scene which comes closest to it. A rule
    /// that needs a case which did not run is left out.
    pub fn budgets(&self, board: &Board, all: &[Times]) -> Vec<Budget> {
        let mut budgets = Vec::new();
        for times in all
            .iter()
            .filter(|times| !times.case.rules.contains(&Rule::Peer))
        {
            let name = board.name_of(times.case);
            let reached = self.0.get(&name).copied().unwrap_or_default();
            budgets.extend(closest(&name, times, ALLOWED_RISE, reached));
            for rule in times.case.rules {
                if let Rule::Within(factor, other) = rule
                    && let Some(peer) = all.iter().find(|times| times.case.name == *other)
                {
                    let name = format!("{name} against {other}");
                    budgets.extend(closest(&name, times, *factor, peer.totals()));
                }
            }
        }
        budgets
    }
}

/// A scene that has no figure in `base` has a limit of 0, and so fails.
fn closest(name: &str, times: &Times, factor: f64, base: Row) -> Option<Budget> {
    let budgets = Scene::ALL.into_iter().filter_map(|scene| {
        Some(Budget {
            name: format!("{name}: {scene:?}"),
            figure: times.totals()[scene as usize]?,
            limit: factor * base[scene as usize].unwrap_or(0.0),
        })
    });
    budgets.max_by(|a, b| (a.figure / a.limit).total_cmp(&(b.figure / b.limit)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        cases::{BOARDS, Case, Inks},
        measure::Split,
    };

    /// Every scene takes `usual` milliseconds, but Menu.
    fn times(name: &'static str, rules: &'static [Rule], usual: f64, menu: f64) -> Times {
        let inks = Inks::Color;
        let split = |scene| Split {
            total: if scene == Scene::Menu { menu } else { usual },
            ..Split::default()
        };
        Times {
            case: Box::leak(Box::new(Case { name, inks, rules })),
            scenes: Scene::ALL.map(|scene| Some(split(scene))),
            frames: 0,
            spent: Vec::new(),
        }
    }

    #[test]
    fn each_limit_is_judged_by_its_closest_scene() {
        let (board, mut reached) = (&BOARDS[0], Reached::default());
        reached.record(board, &[times("ours", &[], 4.0, 1.0)]);
        let all = [
            times("peer", &[Rule::Peer], 9.0, 3.0),
            times("ours", &[Rule::Within(2.0, "peer")], 3.0, 2.0),
            times("unrecorded", &[], 5.0, 5.0),
        ];
        let text = |budget: &Budget| format!("{:.1} of {:.1}", budget.figure, budget.limit);
        let found: Vec<String> = reached.budgets(board, &all).iter().map(text).collect();
        assert_eq!(found, ["2.0 of 1.1", "2.0 of 6.0", "5.0 of 0.0"]);
    }
}
