//! Where the time of the counted frames goes.

use std::{collections::BTreeMap, path::Path};

use addr2line::Loader;
use harness::Outcome;

use crate::measure::Times;

const ROWS: usize = 25;

/// The names of the function that was linked at `address`, and of the innermost one that was
/// inlined there. It passes over the helpers.
fn functions(loader: &Loader, address: u64) -> Outcome<[String; 2]> {
    let mut frames = loader.find_frames(address)?;
    let (mut linked, mut written) = (loader.find_symbol(address).map(demangle), None);
    while let Some(frame) = frames.next()? {
        let Some(function) = frame.function else {
            continue;
        };
        let name = demangle(&function.raw_name()?);
        let file = frame.location.and_then(|location| location.file);
        if let (None, Some(file)) = (&written, file.filter(|file| !is_helper(file))) {
            let file = Path::new(file).file_name().unwrap_or_default();
            written = Some(format!("{name} in {}", file.display()));
        }
        linked = Some(name);
    }
    let linked = linked.unwrap_or_else(|| "unknown".into());
    Ok([linked.clone(), written.unwrap_or(linked)])
}

/// Whether `file` is Rust's own library or the register access layer, whose names say little.
fn is_helper(file: &str) -> bool {
    file.contains("/library/") || file.contains("/rp-pac")
}

/// The name with no generic arguments, which can fill a screen.
fn demangle(symbol: &str) -> String {
    let name = addr2line::demangle_auto(symbol.into(), None);
    let (mut short, mut depth) = (String::new(), 0);
    for letter in name.replace("->", "").replace("::<impl", "::{impl").chars() {
        let follows_name = || short.ends_with(|last: char| last.is_alphanumeric() || last == ':');
        match letter {
            '<' if depth > 0 || follows_name() => depth += 1,
            '>' if depth > 0 => depth -= 1,
            _ if depth == 0 => short.push(letter),
            _ => {}
        }
    }
    short
        .replace("::{impl", "::<impl")
        .replace("::::", "::")
        .trim_end_matches(':')
        .into()
}

pub fn print(elf: &Path, case: &str, times: &Times) -> Outcome<()> {
    let loader = Loader::new(elf)?;
    let mut totals = [BTreeMap::<String, f64>::new(), BTreeMap::new()];
    for &(address, time) in &times.spent {
        for (totals, name) in totals.iter_mut().zip(functions(&loader, address)?) {
            *totals.entry(name).or_default() += time.as_secs_f64() * 1e6 / times.frames as f64;
        }
    }
    for (totals, kind) in totals.into_iter().zip(["as linked", "as written"]) {
        let whole: f64 = totals.values().sum();
        let mut totals = Vec::from_iter(totals);
        totals.sort_by(|a, b| b.1.total_cmp(&a.1));
        let rows = totals.into_iter().take(ROWS).map(|(name, time)| {
            let share = 100.0 * time / whole;
            vec![
                format!("`{name}`"),
                format!("{time:.1}"),
                format!("{share:.1}%"),
            ]
        });
        let title = format!("{case}: functions {kind}");
        harness::table(&[&title, "Microseconds a frame", "Share"], rows);
    }
    Ok(())
}
