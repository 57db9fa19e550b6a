//! Building a case for the Cortex-M0, and running it in QEMU.

use std::{fs, path::Path, process::Command};

use bench::{cases::Case, probe::Probe, sink};
use harness::Outcome;
use object::{Object, ObjectSection};

pub struct Figures {
    pub case: Case,
    /// Code and constants.
    pub flash: u64,
    /// Code alone.
    pub code: u64,
    pub static_ram: u64,
    /// For each scene, then for each single draw.
    pub instructions: Vec<f64>,
    pub stack: ByCall,
    pub futures: ByCall,
}

/// The most bytes that each call took, in the order of the first calls.
#[derive(Default)]
pub struct ByCall(pub Vec<(&'static str, u32)>);

impl ByCall {
    fn note(&mut self, call: &'static str, bytes: u32) {
        match self.0.iter_mut().find(|(name, _)| *name == call) {
            Some((_, most)) => *most = bytes.max(*most),
            None => self.0.push((call, bytes)),
        }
    }

    pub fn of(&self, call: &str) -> Option<u32> {
        let found = self.0.iter().find(|(name, _)| *name == call);
        found.map(|&(_, bytes)| bytes)
    }

    pub fn largest(&self) -> Option<(&'static str, u32)> {
        self.0.iter().copied().max_by_key(|&(_, bytes)| bytes)
    }
}

/// What a number that the firmware prints stands for.
enum Meaning {
    Instructions,
    Stack(&'static str),
    Future(&'static str),
}

/// Runs the same code as the firmware, and so knows what that will print and send.
#[derive(Default)]
struct Host {
    meanings: Vec<Meaning>,
    checksum: u32,
    /// A call that is refused or has nothing to send would seem to need little stack.
    idle_calls: Vec<&'static str>,
}

impl Probe for Host {
    fn count(&mut self, _: u32, work: impl FnOnce()) {
        work();
        self.meanings.push(Meaning::Instructions);
    }

    fn watch_stack(&mut self, name: &'static str, work: &mut dyn FnMut()) {
        work();
        self.meanings.push(Meaning::Stack(name));
    }

    fn watch_call(&mut self, name: &'static str, call: &mut dyn FnMut() -> bool) {
        let mut succeeded = false;
        let sent = sink::checksum(|| succeeded = call()) != sink::checksum(|| ());
        if !(succeeded && sent) {
            self.idle_calls.push(name);
        }
        self.meanings.push(Meaning::Stack(name));
    }

    fn aside(work: &mut dyn FnMut()) {
        work();
    }

    fn note_future(&mut self, name: &'static str, _: usize) {
        self.meanings.push(Meaning::Future(name));
    }

    fn finish(&mut self, checksum: u32) {
        self.checksum = checksum;
    }
}

fn run(elf: &Path) -> Outcome<Vec<u32>> {
    let output = Command::new("qemu-system-arm")
        .args(["-M", "mps2-an385", "-nographic", "-icount", "shift=0"])
        .args(["-semihosting-config", "enable=on,target=native", "-kernel"])
        .arg(elf)
        .output()
        .map_err(|error| format!("qemu-system-arm did not start: {error}"))?;
    let text = String::from_utf8([output.stdout, output.stderr].concat())?;
    if !output.status.success() {
        return Err(format!(
            "it panicked, had a call fail, or sent other bytes than on the host:\n{text}"
        )
        .into());
    }
    Ok(text
        .lines()
        .filter_map(|line| u32::from_str_radix(line, 16).ok())
        .collect())
}

pub fn measure(case: Case) -> Outcome<Figures> {
    let runs = !Case::CLOCKS.contains(&case);
    let mut host = Host::default();
    if runs {
        case.run(&mut host);
    }
    if !host.idle_calls.is_empty() {
        return Err(format!("{:?} failed or sent nothing", host.idle_calls).into());
    }
    let settings = [
        ("BENCH_CASE", (case as usize).to_string()),
        ("BENCH_CHECKSUM", host.checksum.to_string()),
    ];
    let built = harness::build("benches/size", "firmware", &settings)?;
    // The next case overwrites the build, and a copy is useful to look into.
    let elf = built.with_file_name(format!("{case:?}.elf"));
    fs::copy(built, &elf)?;

    let bytes = fs::read(&elf)?;
    let file = object::File::parse(&*bytes)?;
    let size = |names: &[&str]| -> u64 {
        let sections = names.iter().filter_map(|name| file.section_by_name(name));
        sections.map(|section| section.size()).sum()
    };
    let mut figures = Figures {
        case,
        flash: size(&[".vector_table", ".text", ".rodata", ".data"]),
        code: size(&[".text"]),
        static_ram: size(&[".data", ".bss"]),
        instructions: Vec::new(),
        stack: ByCall::default(),
        futures: ByCall::default(),
    };
    let numbers = if runs { run(&elf)? } else { Vec::new() };
    if numbers.len() != host.meanings.len() {
        return Err("it did not print one number for each measurement".into());
    }
    for (meaning, number) in host.meanings.into_iter().zip(numbers) {
        match meaning {
            Meaning::Instructions => figures.instructions.push(number.into()),
            Meaning::Stack(call) => figures.stack.note(call, number),
            Meaning::Future(call) => figures.futures.note(call, number),
        }
    }
    Ok(figures)
}
