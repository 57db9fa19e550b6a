//! The sizes in an ELF file.

use std::{cmp::Reverse, collections::HashMap, fs, path::Path};

use harness::Outcome;
use object::{File, Object, ObjectSection, ObjectSymbol, SymbolKind};

pub struct Sizes {
    pub flash: u64,
    /// On an AVR this includes the constants, which the linker puts in `.data`.
    pub statics: u64,
}

pub fn sizes(elf: &Path) -> Outcome<Sizes> {
    let bytes = fs::read(elf)?;
    let file = File::parse(&*bytes)?;
    let size = |name| file.section_by_name(name).map_or(0, |it| it.size());
    Ok(Sizes {
        flash: size(".text") + size(".rodata") + size(".data"),
        statics: size(".data") + size(".bss"),
    })
}

/// Prints the symbols, largest first, with the stack frame of each function.
pub fn print_symbols(elf: &Path) -> Outcome<()> {
    let bytes = fs::read(elf)?;
    let file = File::parse(&*bytes)?;
    let frames = stack_frames(&file)?;
    let mut symbols: Vec<_> = file.symbols().filter(|it| it.size() > 0).collect();
    symbols.sort_by_key(|symbol| (Reverse(symbol.size()), symbol.address()));
    symbols.dedup_by_key(|symbol| symbol.address());

    println!("\n{}\n Bytes  Frame  Symbol", elf.display());
    for symbol in &symbols {
        // The lowest bit of a function's address only marks Thumb code.
        let frame = frames.get(&(symbol.address() & !1));
        let frame = frame.filter(|_| symbol.kind() == SymbolKind::Text);
        let frame = frame.map_or(String::new(), u64::to_string);
        let name = rustc_demangle::demangle(symbol.name()?);
        println!("{:6} {frame:>6}  {name:#}", symbol.size());
    }
    for name in [".text", ".rodata", ".data", ".bss"] {
        if let Some(section) = file.section_by_name(name) {
            println!("{:6}         All of {name}", section.size());
        }
    }
    Ok(())
}

/// The frame of each function, by its address. LLVM writes an address and then a LEB128 number.
fn stack_frames(file: &File<'_>) -> Outcome<HashMap<u64, u64>> {
    let width = match file.architecture() {
        object::Architecture::Avr => 2,
        _ => 4,
    };
    let number = |bytes: &[u8], bits: u32| {
        let digits = bytes
            .iter()
            .rev()
            .map(|&byte| u64::from(byte) % (1 << bits));
        digits.fold(0, |number, digit| number << bits | digit)
    };
    let mut frames = HashMap::new();
    for section in file.sections().filter(|it| it.name() == Ok(".stack_sizes")) {
        let mut bytes = section.data()?;
        while let Some((address, rest)) = bytes.split_at_checked(width) {
            let last = rest.iter().position(|byte| byte & 0x80 == 0);
            let (frame, rest) = rest.split_at(last.ok_or(".stack_sizes is cut short")? + 1);
            frames.insert(number(address, 8) & !1, number(frame, 7));
            bytes = rest;
        }
    }
    Ok(frames)
}
