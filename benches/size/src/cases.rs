//! What is measured, and the limits. `programs/src/lib.rs` has the code of each program.

use crate::{machine::Machine, picture::Shows};

/// The flash and RAM that each case has reached, in bytes. Its limits lie 10% above these.
pub const REACHED: &[(&str, Option<u64>, u64)] = &[
    ("buffered", Some(5542), 2168),
    ("shadowed", Some(5642), 3184),
    ("then_rotation", Some(5622), 3176),
    ("buffered_async", Some(7124), 2544),
    ("bands", Some(4470), 960),
    ("console", Some(6922), 1096),
    ("color_direct", Some(5656), 1576),
    ("avr/bands", None, 1231),
    ("avr/console", None, 1331),
    ("avr/grey_bands", None, 1353),
    ("avr/color_bands", None, 1478),
    ("avr/color_direct", None, 1626),
];

const CORTEX_M0: &[(&str, Shows)] = &[
    ("peer_buffered", Shows::Mono),
    ("buffered", Shows::Mono),
    ("shadowed", Shows::Mono),
    ("buffered_in", Shows::Mono),
    ("shadowed_in", Shows::Mono),
    ("checksums", Shows::Mono),
    ("at_most", Shows::Mono),
    ("then_rotation", Shows::Turned),
    ("then_brightness", Shows::Mono),
    ("then_reset_pin", Shows::Mono),
    ("bands", Shows::Mono),
    ("bands_checksums", Shows::Mono),
    ("peer_async", Shows::Mono),
    ("buffered_async", Shows::Mono),
    ("peer_console", Shows::TextInAnotherFont),
    ("console", Shows::Text),
    ("grey_buffered_in", Shows::Grey),
    ("grey_bands", Shows::Grey),
    ("peer_direct", Shows::Color),
    ("color_direct", Shows::Color),
    ("color_bands", Shows::Color),
    ("color_shadowed_in", Shows::Color),
    ("color_palette", Shows::Palette),
    ("color_at_most", Shows::Palette),
    ("two_panels", Shows::MonoAndColor),
];

const AVR: &[&str] = &[
    "peer_buffered",
    "buffered",
    "checksums",
    "at_most",
    "bands",
    "bands_checksums",
    "peer_console",
    "console",
    "grey_bands",
    "peer_direct",
    "color_direct",
    "color_bands",
    "color_at_most",
];

const UNOPTIMISED: &[&str] = &["peer_buffered", "buffered"];
/// Of `programs/Cargo.toml`.
const UNOPTIMISED_PROFILES: [&str; 3] = ["unoptimised", "dependencies-optimised", "dev-optimised"];

/// A program on a machine.
pub struct Case {
    pub name: String,
    pub program: &'static str,
    pub shows: Shows,
    pub machine: Machine,
}

fn cases(prefix: &str, machine: Machine, is_chosen: impl Fn(&&str) -> bool) -> Vec<Case> {
    let chosen = CORTEX_M0.iter().filter(|(program, _)| is_chosen(program));
    let case = |&(program, shows)| Case {
        name: format!("{prefix}{program}"),
        program,
        shows,
        machine,
    };
    chosen.map(case).collect()
}

pub fn optimised() -> Vec<Case> {
    let mut all = cases("", Machine::CortexM0 { profile: "release" }, |_| true);
    all.extend(cases("avr/", Machine::Atmega1284p, |name| {
        AVR.contains(name)
    }));
    all
}

pub fn unoptimised() -> Vec<Case> {
    let in_profile = |profile| {
        let machine = Machine::CortexM0 { profile };
        cases(&format!("{profile}/"), machine, |name| {
            UNOPTIMISED.contains(name)
        })
    };
    UNOPTIMISED_PROFILES
        .into_iter()
        .flat_map(in_profile)
        .collect()
}

#[test]
fn every_limit_and_every_chosen_program_has_a_case() {
    let cases = optimised();
    let limited = REACHED.iter().map(|(name, ..)| name);
    for name in limited.chain(AVR).chain(UNOPTIMISED) {
        assert!(cases.iter().any(|case| case.name == *name), "{name}");
    }
}
