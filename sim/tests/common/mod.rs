//! Hand-written traffic, in the notation of the datasheets.

// Each test file uses a different part of this.
#![allow(dead_code)]

use std::time::Duration;

use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use ssd13xx_sim::{Chip, Glass, Sim, Violation};

pub const WHITE: [u8; 3] = [255; 3];
pub const BLACK: [u8; 3] = [0; 3];

pub fn bytes(hex: &str) -> Vec<u8> {
    hex.split_whitespace()
        .map(|byte| u8::from_str_radix(byte, 16).unwrap())
        .collect()
}

pub fn command(sim: &Sim, bytes: &[u8]) {
    sim.dc().set_low().unwrap();
    sim.spi().write(bytes).unwrap();
}

pub fn data(sim: &Sim, bytes: &[u8]) {
    sim.dc().set_high().unwrap();
    sim.spi().write(bytes).unwrap();
}

/// Sends commands separated by `;`, with arguments at the chip's D/C level.
pub fn send(sim: &Sim, script: &str) {
    // A chip with a command that announces pixels takes its arguments as data.
    let opcodes = sim.glass().chip().opcodes();
    let has_data_arguments = opcodes.iter().any(|opcode| opcode.name == "write RAM");
    for bytes in script.split(';').map(bytes) {
        if has_data_arguments && bytes.len() > 1 {
            command(sim, &bytes[..1]);
            data(sim, &bytes[1..]);
        } else {
            command(sim, &bytes);
        }
    }
}

/// A module whose power has long been up.
pub fn powered(glass: impl Into<Glass>) -> Sim {
    let sim = Sim::new(glass);
    sim.advance(Duration::from_secs(1));
    sim
}

/// A lit, black module, set up like the largest panel of its chip.
pub fn lit(glass: impl Into<Glass>) -> Sim {
    let sim = powered(glass);
    let (set_up, ram_bytes) = match sim.glass().chip() {
        Chip::Sh1106 => ("A1; C8", 132),
        Chip::Sh1107 => ("20", 128),
        Chip::Ssd1305 => ("20 00; A1; C8", 132 * 8),
        Chip::Ssd1306 | Chip::Ssd1315 => ("8D 14; 20 00; A1; C8", 1024),
        Chip::Ssd1309 => ("20 00; A1; C8", 1024),
        Chip::Ssd1322 => ("CA 3F; A0 14 11; 5C", 240 * 128),
        Chip::Ssd1327 => ("A0 51", 8192),
        Chip::Ssd1331 => ("AD 8E; A0 72", 96 * 64 * 2),
        Chip::Ssd1351 => ("FD B1; A2 00; A0 74; 5C", 128 * 128 * 2),
        Chip::Ssd1353 => ("A8 7F; A0 74; 5C", 160 * 132 * 2),
        chip => panic!("say how to set up the {chip}"),
    };
    send(&sim, set_up);
    let blank = vec![0; ram_bytes];
    let clear_pages = |pages: u8| {
        for page in (0..pages).rev() {
            command(&sim, &[0xB0 + page]);
            data(&sim, &blank);
            send(&sim, "00; 10");
        }
    };
    match sim.glass().chip() {
        Chip::Sh1106 => clear_pages(8),
        Chip::Sh1107 => clear_pages(16),
        _ => data(&sim, &blank),
    }
    send(&sim, "AF");
    sim.reset_traffic();
    sim
}

/// The pixels that are not black, row by row.
pub fn points(sim: &Sim) -> Vec<(u32, u32)> {
    let picture = sim.picture();
    let all = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    all.filter(|&(x, y)| picture.pixel(x, y) != BLACK).collect()
}

/// The 6-bit levels of a pixel.
pub fn levels(sim: &Sim, x: u32, y: u32) -> [u8; 3] {
    sim.picture().pixel(x, y).map(|channel| channel >> 2)
}

pub fn forbidden(command: &str) -> Violation {
    let bytes = bytes(command);
    Violation::ForbiddenValue {
        opcode: bytes[0],
        arguments: bytes[1..].to_vec(),
    }
}
