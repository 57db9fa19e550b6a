//! Building firmware, choosing cases, printing tables and judging budgets, on the host.

use std::{
    env,
    error::Error,
    path::{Path, PathBuf},
    process::{Command, ExitCode},
};

const TARGET: &str = "thumbv6m-none-eabi";
/// A budget with less room than this is pointed out.
const LITTLE_SLACK: f64 = 0.05;

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// Prints an error in plain words, and makes it the exit status.
pub fn exit(outcome: Outcome<()>) -> ExitCode {
    let failure = |error| {
        eprintln!("{error}");
        ExitCode::FAILURE
    };
    outcome.map_or_else(failure, |()| ExitCode::SUCCESS)
}

/// Builds `binary` for a Cortex-M0 from the crate in `folder` of the checkout, and gives its ELF file.
/// The code can read `settings` with `option_env!`.
pub fn build(folder: &str, binary: &str, settings: &[(&str, String)]) -> Outcome<PathBuf> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .canonicalize()?;
    let output = match env::var_os("CARGO_TARGET_DIR") {
        Some(folder) => std::path::absolute(folder)?,
        None => checkout.join("target/firmware"),
    };
    let status = Command::new(checkout.join(".ci/cross"))
        .args([TARGET, "build", "--quiet", "--release", "--bin", binary])
        .env("CARGO_TARGET_DIR", &output)
        .envs(settings.iter().cloned())
        .current_dir(checkout.join(folder))
        .status()?;
    if !status.success() {
        return Err(format!("{folder} did not build").into());
    }
    Ok(output.join(TARGET).join("release").join(binary))
}

/// Whether one of `filters` chooses the case `name`. With no filter, every case is chosen.
///
/// A filter that is some case's whole name chooses only that case. Any other chooses the cases
/// that have it in their names. Upper and lower case are the same.
pub fn chooses(filters: &[String], name: &str, all_names: &[String]) -> bool {
    let matches = |filter: &String| {
        if all_names
            .iter()
            .any(|name| name.eq_ignore_ascii_case(filter))
        {
            name.eq_ignore_ascii_case(filter)
        } else {
            name.to_lowercase().contains(&filter.to_lowercase())
        }
    };
    filters.is_empty() || filters.iter().any(matches)
}

/// Refuses a filter that chooses nothing, so that a slip of the hand does not pass as a success.
pub fn check_filters(filters: &[String], all_names: &[String]) -> Outcome<()> {
    for filter in filters.chunks(1) {
        if !all_names
            .iter()
            .any(|name| chooses(filter, name, all_names))
        {
            let names = all_names.join(", ");
            return Err(format!("no case matches '{}'. There are: {names}", filter[0]).into());
        }
    }
    Ok(())
}

/// Prints a Markdown table with a name and then figures in each row, unless it has no row.
pub fn table(heads: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) {
    let heads: Vec<&str> = heads.iter().map(AsRef::as_ref).collect();
    for (index, row) in rows.into_iter().enumerate() {
        if index == 0 {
            let alignment = "--:|".repeat(heads.len() - 1);
            println!("\n| {} |\n|---|{alignment}", heads.join(" | "));
        }
        println!("| {} |", row.join(" | "));
    }
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// A figure, and the most that it may be.
pub struct Budget {
    pub name: String,
    pub figure: f64,
    pub limit: f64,
}

impl Budget {
    fn slack(&self) -> f64 {
        1.0 - self.figure / self.limit
    }

    fn is_kept(&self) -> bool {
        self.figure <= self.limit
    }
}

/// Prints the budgets with `decimals` places, and fails if one is not kept, or if there are
/// `failures` of cases that could not be measured.
pub fn judge(budgets: &[Budget], decimals: usize, mut failures: Vec<String>) -> Outcome<()> {
    let rows = budgets.iter().map(|budget| {
        let remark = match budget.is_kept() {
            false => ", **over**",
            true if budget.slack() < LITTLE_SLACK => ", **tight**",
            true => "",
        };
        vec![
            budget.name.clone(),
            format!("{:.decimals$}", budget.figure),
            format!("{:.decimals$}", budget.limit),
            format!("{:.1}%{remark}", 100.0 * budget.slack()),
        ]
    });
    table(&["Budget", "Figure", "Limit", "Slack"], rows);
    let missed = budgets.iter().filter(|budget| !budget.is_kept());
    failures.extend(missed.map(|budget| format!("over budget: {}", budget.name)));
    if failures.is_empty() {
        Ok(())
    } else {
        Err(failures.join("\n").into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_name_chooses_one_case_and_a_part_chooses_all_that_have_it() {
        let names = ["Mono", "MonoTurned", "Grey"].map(String::from);
        let chosen = |filter: &str| {
            names
                .each_ref()
                .map(|name| chooses(&[filter.into()], name, &names))
        };
        assert_eq!(chosen("mono"), [true, false, false]);
        assert_eq!(chosen("mon"), [true, true, false]);
        assert!(check_filters(&["Grey".into()], &names).is_ok());
        assert!(check_filters(&["Grey".into(), "Gray".into()], &names).is_err());
    }

    #[test]
    fn a_figure_past_its_limit_or_with_no_value_fails() {
        let judged = |figure| {
            let name = "stack".into();
            judge(
                &[Budget {
                    name,
                    figure,
                    limit: 10.0,
                }],
                0,
                Vec::new(),
            )
        };
        assert!(judged(10.0).is_ok());
        assert!(judged(10.1).is_err());
        assert!(judged(f64::NAN).is_err());
        assert!(judge(&[], 0, vec!["a wrong picture".into()]).is_err());
    }
}
