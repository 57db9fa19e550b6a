//! Turning the rules of the cases into budgets.

use harness::{Budget, geometric_mean};
use scenes::Scene;

use crate::{
    cases::{Board, Rule},
    measure::Times,
};

const ALLOWED_RISE: f64 = 1.05;

/// Leaves out a rule that needs a case or a scene that did not run.
pub fn budgets(board: &Board, all: &[Times]) -> Vec<Budget> {
    let of_case = |times: &Times| {
        let rules = times.case.rules.iter();
        let budgets = rules.filter_map(|rule| budget(rule, times, all));
        let named = budgets.map(|(what, figure, limit)| Budget {
            name: format!("{}: {what}", board.name_of(times.case)),
            figure,
            limit,
        });
        named.collect::<Vec<_>>()
    };
    all.iter().flat_map(of_case).collect()
}

/// What is limited, its figure and its limit.
fn budget(rule: &Rule, times: &Times, all: &[Times]) -> Option<(String, f64, f64)> {
    match rule {
        Rule::Peer | Rule::RepaintingScenesOnly => None,
        Rule::FasterThanPeer => {
            let peer = all
                .iter()
                .find(|other| other.case.rules.contains(&Rule::Peer))?;
            let scenes = Scene::ALL.into_iter().filter_map(|scene| {
                let [ours, theirs] = [times, peer].map(|times| times.milliseconds[scene as usize]);
                Some((
                    format!("{scene:?}, its closest to the peer"),
                    ours?,
                    theirs?,
                ))
            });
            scenes.max_by(|a, b| (a.1 / a.2).total_cmp(&(b.1 / b.2)))
        }
        Rule::NoSlowerThan(before) => {
            let limit = ALLOWED_RISE * geometric_mean(before);
            Some(("mean".into(), times.mean()?, limit))
        }
        Rule::MeanWithin(factor, name) => {
            let other = all.iter().find(|other| other.case.name == *name)?;
            Some((
                format!("mean against {name}"),
                times.mean()?,
                factor * other.mean()?,
            ))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cases::{BOARDS, Case, Inks};

    fn times(name: &'static str, rules: &'static [Rule], milliseconds: [f64; 7]) -> Times {
        let inks = Inks::Color;
        Times {
            case: Box::leak(Box::new(Case { name, inks, rules })),
            milliseconds: milliseconds.map(Some),
            frames: 0,
            spent: Vec::new(),
        }
    }

    #[test]
    fn each_rule_compares_the_figures_that_it_names() {
        let rules = &[Rule::FasterThanPeer, Rule::NoSlowerThan([4.0; 7])];
        let all = [
            times("peer", &[Rule::Peer], [9.0, 9.0, 1.0, 9.0, 9.0, 9.0, 9.0]),
            times("shadowed", rules, [2.0; 7]),
            times("palette", &[Rule::MeanWithin(1.25, "shadowed")], [3.0; 7]),
        ];
        let text = |budget: Budget| format!("{:.1} of {:.1}", budget.figure, budget.limit);
        let found: Vec<String> = budgets(&BOARDS[0], &all).into_iter().map(text).collect();
        assert_eq!(found, ["2.0 of 1.0", "2.0 of 4.2", "3.0 of 2.5"]);
    }
}
