//! Building a program for a microcontroller, and running it on an emulator of that.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use harness::Outcome;

/// A program that runs for longer has hung.
const TIMEOUT_SECONDS: &str = "60";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Machine {
    CortexM0 { profile: &'static str },
    Atmega328p,
    Atmega1284p,
}

impl Machine {
    pub fn name(self) -> &'static str {
        match self {
            Self::CortexM0 { .. } => "Cortex-M0",
            Self::Atmega328p => "ATmega328P",
            Self::Atmega1284p => "ATmega1284P",
        }
    }

    /// Gives the ELF file. Only the last crate differs between programs, so the rest is built once.
    pub fn build(self, program: &str) -> Outcome<PathBuf> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
        let output = env::var_os("CARGO_TARGET_DIR").ok_or("start this with run.sh")?;
        let (target, profile, file) = match self {
            Self::CortexM0 { profile } => ("thumbv6m-none-eabi", profile, "program"),
            Self::Atmega328p | Self::Atmega1284p => ("avr-none", "release", "program.elf"),
        };
        let link_arguments: &[&str] = match self {
            Self::CortexM0 { .. } => &["-Tcortex-m.x"],
            Self::Atmega328p => &[],
            // It runs the ATmega328P's code, and differs here only in the size of its memories.
            Self::Atmega1284p => &[
                "-Wl,--defsym=__TEXT_REGION_LENGTH__=0x20000",
                "-Wl,--defsym=__DATA_REGION_LENGTH__=0x4000",
                "-Wl,--defsym=__stack=0x40FF",
            ],
        };
        let status = Command::new(folder.join("../../.ci/cross"))
            .args([target, "rustc", "--quiet", "--locked", "--profile", profile])
            .args(["--bin", "program", "--", "-Zemit-stack-sizes"])
            .args(link_arguments.iter().map(|it| format!("-Clink-arg={it}")))
            // It allows the -Z option, which adds a table to the file and changes no code.
            .env("RUSTC_BOOTSTRAP", "1")
            .env("PROGRAM", program)
            .current_dir(folder.join("programs"))
            .status()?;
        if !status.success() {
            return Err(format!("{program} did not build").into());
        }
        // The next build overwrites this one, and a copy is useful to look into.
        let built = Path::new(&output).join(target).join(profile).join(file);
        let elf = built.with_file_name(format!("{program}.elf"));
        fs::copy(built, &elf)?;
        Ok(elf)
    }

    /// Gives what the program printed on its UART.
    pub fn run(self, elf: &Path) -> Outcome<String> {
        let emulator = match self {
            Self::CortexM0 { .. } => {
                "qemu-system-arm -M mps2-an385 -display none -serial stdio -no-reboot -kernel"
            }
            Self::Atmega328p => "simavr --freq 16000000 --mcu atmega328p",
            Self::Atmega1284p => "simavr --freq 16000000 --mcu atmega1284p",
        };
        let output = Command::new("timeout")
            .args(["--foreground", TIMEOUT_SECONDS])
            .args(emulator.split(' '))
            .arg(elf)
            .stdin(Stdio::null())
            .output()?;
        let (stdout, stderr) = (output.stdout, String::from_utf8_lossy(&output.stderr));
        if !output.status.success() {
            let last = stderr.lines().last().unwrap_or("it hung");
            return Err(format!("`{emulator}` failed: {last}").into());
        }
        Ok(match self {
            Self::CortexM0 { .. } => String::from_utf8(stdout)?,
            // simavr colours its lines, and shows a line feed as a dot.
            _ => stderr
                .replace("\x1B[32m", "")
                .replace("\x1B[0m", "")
                .replace('.', ""),
        })
    }
}
