//! Building a case for the Cortex-M0, and running it in QEMU.

use std::{error::Error, fs, path::PathBuf, process::Command};

use bench::{cases::Case, work::Probe};
use object::{Object, ObjectSection};

const TARGET: &str = "thumbv6m-none-eabi";

pub type Outcome<T> = Result<T, Box<dyn Error>>;

pub struct Figures {
    pub case: Case,
    /// Code and constants.
    pub flash: u64,
    /// Code alone.
    pub code: u64,
    pub static_ram: u64,
    /// For each scene, then for each single draw.
    pub instructions: Vec<f64>,
    pub flush_stack: u32,
}

struct Host(u32);

impl Probe for Host {
    fn finish(&mut self, checksum: u32) {
        self.0 = checksum;
    }
}

fn build(case: Case, checksum: u32) -> Outcome<PathBuf> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
    let output = folder.join("target/firmware");
    let status = Command::new(folder.join("../cross.sh"))
        .args([
            TARGET,
            "build",
            "--quiet",
            "--release",
            "--bin",
            "firmware",
            "--target-dir",
        ])
        .arg(&output)
        .env("BENCH_CASE", (case as usize).to_string())
        .env("BENCH_CHECKSUM", checksum.to_string())
        .current_dir(&folder)
        .status()?;
    if !status.success() {
        return Err(format!("{case:?} did not build").into());
    }
    let elf = output.join(format!("{case:?}.elf"));
    fs::copy(output.join(TARGET).join("release/firmware"), &elf)?;
    Ok(elf)
}

fn run(case: Case, elf: &PathBuf) -> Outcome<Vec<u32>> {
    let output = Command::new("qemu-system-arm")
        .args(["-M", "mps2-an385", "-nographic", "-icount", "shift=0"])
        .args(["-semihosting-config", "enable=on,target=native", "-kernel"])
        .arg(elf)
        .output()
        .map_err(|error| format!("qemu-system-arm did not start: {error}"))?;
    let text = String::from_utf8([output.stdout, output.stderr].concat())?;
    if !output.status.success() {
        return Err(
            format!("{case:?} panicked, or sent other bytes than on the host:\n{text}").into(),
        );
    }
    Ok(text
        .lines()
        .filter_map(|line| u32::from_str_radix(line, 16).ok())
        .collect())
}

pub fn measure(case: Case) -> Outcome<Figures> {
    let runs = Case::MEASURED.contains(&case);
    let mut host = Host(0);
    if runs {
        case.run(&mut host);
    }
    let elf = build(case, host.0)?;
    let bytes = fs::read(&elf)?;
    let file = object::File::parse(&*bytes)?;
    let size = |names: &[&str]| -> u64 {
        let sections = names.iter().filter_map(|name| file.section_by_name(name));
        sections.map(|section| section.size()).sum()
    };
    let mut numbers = if runs { run(case, &elf)? } else { Vec::new() };
    Ok(Figures {
        case,
        flash: size(&[".vector_table", ".text", ".rodata", ".data"]),
        code: size(&[".text"]),
        static_ram: size(&[".data", ".bss"]),
        flush_stack: numbers.pop().unwrap_or(0),
        instructions: numbers.into_iter().map(f64::from).collect(),
    })
}
