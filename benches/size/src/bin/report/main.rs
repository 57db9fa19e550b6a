//! Measures each case, prints the tables, and fails past a budget.

mod budgets;
mod machine;

use std::process::ExitCode;

use bench::{cases::Case, work::DRAWS};
use harness::{Outcome, table};
use machine::{ByCall, Figures};
use scenes::Scene;

fn name(case: Case) -> String {
    format!("{case:?}")
}

fn thousands(count: f64) -> String {
    format!("{:.*}", usize::from(count < 9_950.0), count / 1000.0)
}

fn bytes(count: Option<u32>) -> String {
    count.map_or("-".into(), |count| count.to_string())
}

fn print_instructions(all: &[Figures]) {
    let mut heads = vec!["Thousands of instructions".to_owned()];
    heads.extend(Scene::ALL.map(|scene| format!("{scene:?}")));
    heads.extend(DRAWS.map(String::from));
    heads.push("Own share".into());
    let counted = all
        .iter()
        .filter(|figures| Case::SCENES.contains(&figures.case));
    let rows = counted.map(|figures| {
        let mut row = vec![name(figures.case)];
        row.extend(figures.instructions.iter().copied().map(thousands));
        row.push(budgets::own_share(all, figures.case).map_or("-".into(), thousands));
        row
    });
    table(&heads, rows);
}

fn print_memory(all: &[Figures]) {
    let sized = all
        .iter()
        .filter(|figures| !Case::CALLS.contains(&figures.case));
    let rows = sized.map(|figures| {
        vec![
            name(figures.case),
            figures.flash.to_string(),
            figures.code.to_string(),
            figures.static_ram.to_string(),
            bytes(figures.stack.of("flush")),
        ]
    });
    let heads = [
        "Bytes",
        "Flash",
        "Of that, code",
        "Static RAM",
        "Peak stack of a flush",
    ];
    table(&heads, rows);
}

/// A row for each call, and a column for each case that makes every call.
fn print_calls(all: &[Figures], title: &str, by_call: fn(&Figures) -> &ByCall) {
    let mut heads = vec![title.to_owned()];
    let mut columns = Vec::new();
    for figures in all
        .iter()
        .filter(|figures| Case::CALLS.contains(&figures.case))
    {
        heads.push(name(figures.case).replace("Calls", ""));
        columns.push(by_call(figures));
    }
    let mut calls: Vec<&str> = columns
        .iter()
        .flat_map(|column| &column.0)
        .map(|call| call.0)
        .collect();
    calls.sort_unstable();
    calls.dedup();
    let row = |name: String, figure: &dyn Fn(&ByCall) -> Option<u32>| {
        let cells = columns.iter().map(|column| bytes(figure(column)));
        std::iter::once(name).chain(cells).collect()
    };
    let rows = calls
        .iter()
        .map(|call| row(format!("`{call}`"), &|column| column.of(call)));
    let largest = row("Largest".into(), &|column| Some(column.largest()?.1));
    table(&heads, rows.chain((!calls.is_empty()).then_some(largest)));
}

fn run() -> Outcome<()> {
    let filters: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<String> = Case::ALL.iter().copied().map(name).collect();
    harness::check_filters(&filters, &names)?;
    let chosen = |&case: &Case| harness::chooses(&filters, &name(case), &names);
    let (mut all, mut failures) = (Vec::new(), Vec::new());
    for case in Case::ALL.iter().copied().filter(chosen) {
        match machine::measure(case) {
            Ok(figures) => all.push(figures),
            Err(error) => failures.push(format!("{case:?}: {error}")),
        }
    }

    print_instructions(&all);
    print_memory(&all);
    print_calls(&all, "Bytes of peak stack", |figures| &figures.stack);
    print_calls(&all, "Bytes of async future", |figures| &figures.futures);
    harness::judge(&budgets::budgets(&all)?, 0, failures)
}

fn main() -> ExitCode {
    harness::exit(run())
}
