//! Measures each case, prints the tables, and fails past a budget.

mod budgets;
mod machine;

use bench::{cases::Case, work::DRAWS};
use machine::{Figures, Outcome};
use scenes::Scene;

fn table(heads: &[String], rows: impl Iterator<Item = Vec<String>>) {
    println!(
        "\n| {} |\n|---|{}",
        heads.join(" | "),
        "--:|".repeat(heads.len() - 1)
    );
    for row in rows {
        println!("| {} |", row.join(" | "));
    }
}

fn thousands(count: f64) -> String {
    format!("{:.*}", usize::from(count < 9_950.0), count / 1000.0)
}

fn print_instructions(all: &[Figures]) {
    let mut heads = vec!["Thousands of instructions".to_owned()];
    heads.extend(Scene::ALL.map(|scene| format!("{scene:?}")));
    heads.extend(
        DRAWS
            .iter()
            .chain(&["Own share"])
            .map(|&head| head.to_owned()),
    );
    let rows = all
        .iter()
        .filter(|figures| !figures.instructions.is_empty())
        .map(|figures| {
            let mut row = vec![format!("{:?}", figures.case)];
            row.extend(figures.instructions.iter().copied().map(thousands));
            row.push(budgets::own_share(all, figures.case).map_or("-".into(), thousands));
            row
        });
    table(&heads, rows);
}

fn print_memory(all: &[Figures]) {
    let rows = all.iter().map(|figures| {
        let stack = if figures.instructions.is_empty() {
            "-".into()
        } else {
            figures.flush_stack.to_string()
        };
        vec![
            format!("{:?}", figures.case),
            figures.flash.to_string(),
            figures.code.to_string(),
            figures.static_ram.to_string(),
            stack,
        ]
    });
    table(
        &[
            "Bytes",
            "Flash",
            "Of that, code",
            "Static RAM",
            "Peak stack of a flush",
        ]
        .map(String::from),
        rows,
    );
}

fn main() -> Outcome<()> {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let chosen = |case: &&Case| {
        wanted.is_empty() || wanted.iter().any(|part| format!("{case:?}").contains(part))
    };
    let all = Case::ALL
        .iter()
        .filter(chosen)
        .map(|&case| machine::measure(case));
    let all = all.collect::<Outcome<Vec<Figures>>>()?;
    print_instructions(&all);
    print_memory(&all);
    if !wanted.is_empty() {
        return Ok(());
    }

    let budgets = budgets::budgets(&all).ok_or("a case reported too few figures")?;
    let rows = budgets.iter().map(|budget| {
        vec![
            budget.name.clone(),
            format!("{:.0}", budget.figure),
            format!("{:.0}", budget.limit),
        ]
    });
    table(&["Budget", "Figure", "Limit"].map(String::from), rows);
    let missed = budgets.iter().filter(|budget| budget.figure > budget.limit);
    let missed: Vec<&str> = missed.map(|budget| budget.name.as_str()).collect();
    if missed.is_empty() {
        Ok(())
    } else {
        Err(format!("over budget: {}", missed.join("; ")).into())
    }
}
