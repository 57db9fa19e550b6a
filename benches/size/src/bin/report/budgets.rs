//! Turning the rules of the cases into budgets.

use bench::{cases::Case, rules::Rule, work::DRAWS};
use harness::Budget;
use scenes::Scene;

use crate::machine::Figures;

fn find(all: &[Figures], case: Case) -> Option<&Figures> {
    all.iter().find(|figures| figures.case == case)
}

/// The geometric mean, over the scenes, of the instructions beyond embedded-graphics' own.
pub fn own_share(all: &[Figures], case: Case) -> Option<f64> {
    let null = case.rules().iter().find_map(|rule| match rule {
        Rule::AddsTo(null) => find(all, *null),
        _ => None,
    })?;
    let both = find(all, case)?.instructions.iter().zip(&null.instructions);
    let added = both.map(|(whole, null)| (whole - null).max(1.0));
    let added: Vec<f64> = added.take(Scene::ALL.len()).collect();
    Some(harness::geometric_mean(&added))
}

fn draw(figures: &Figures, name: &str) -> Option<f64> {
    let column = Scene::ALL.len() + DRAWS.iter().position(|&draw| draw == name)?;
    figures.instructions.get(column).copied()
}

fn budget(all: &[Figures], own: &Figures, rule: Rule) -> Option<Budget> {
    let (what, figure, limit) = match rule {
        Rule::AddsTo(_) => return None,
        Rule::OwnShare(factor, other) => {
            let limit = factor * own_share(all, other)?;
            ("own share".into(), own_share(all, own.case)?, limit)
        }
        Rule::Draw(name, factor, other) => {
            let limit = factor * draw(find(all, other)?, name)?;
            (name.into(), draw(own, name)?, limit)
        }
        Rule::DrawInstructions(name, limit) => (name.into(), draw(own, name)?, limit.into()),
        Rule::Stack(limit) => {
            let (call, bytes) = own.stack.largest()?;
            (format!("stack of `{call}`"), bytes.into(), limit.into())
        }
        Rule::StaticRam(limit) => ("static RAM".into(), own.static_ram as f64, limit.into()),
        Rule::FlashBeyond(other, limit) => {
            let beyond = own.flash as f64 - find(all, other)?.flash as f64;
            (format!("flash beyond {other:?}"), beyond, limit.into())
        }
    };
    let name = format!("{:?}: {what}", own.case);
    Some(Budget {
        name,
        figure,
        limit,
    })
}

/// Leaves out a rule that needs a case that did not run. With every case, that is an error.
pub fn budgets(all: &[Figures]) -> Result<Vec<Budget>, String> {
    let mut budgets = Vec::new();
    for own in all {
        let limits = own.case.rules().iter();
        for &rule in limits.filter(|rule| !matches!(rule, Rule::AddsTo(_))) {
            match budget(all, own, rule) {
                Some(budget) => budgets.push(budget),
                None if all.len() < Case::ALL.len() => {}
                None => return Err(format!("{:?} has a rule with no figure", own.case)),
            }
        }
    }
    Ok(budgets)
}
