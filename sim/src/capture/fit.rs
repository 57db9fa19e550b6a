//! Whether the traffic is meant for the panel that the user named.

use super::{
    Remark,
    log::{Event, Log},
    play::play,
    start::{Piece, Start, pieces},
};
use crate::{
    Harm, Panel, Sim, Violation,
    chip::Spec,
    device::{Core, Levels},
};

/// Enough for an init and a few frames of the largest panel.
const EVENTS: usize = 200_000;

pub(super) fn warning(log: &Log, panel: Panel) -> Option<Remark> {
    let signs = misfits(log, panel);
    if signs.is_empty() {
        return None;
    }
    let fitting = Panel::ALL
        .iter()
        .filter(|&&other| misfits(log, other).is_empty());
    let fitting: Vec<_> = fitting.map(Panel::to_string).collect();
    let advice = match fitting.is_empty() {
        true => String::new(),
        false => format!(". It fits {}", fitting.join(", ")),
    };
    Some(Remark::Warning(format!(
        "the traffic does not fit {panel}: {}{advice}",
        signs.join("; ")
    )))
}

/// The signs that the start of the traffic is for another panel.
fn misfits(log: &Log, panel: Panel) -> Vec<String> {
    let sim = Sim::new(panel);
    let chip = sim.glass().chip();
    let events = &log.events[..EVENTS.min(log.events.len())];
    let start = Start::of(events, sim.glass());
    start.prepare(&mut sim.board());
    play(log, &start, &mut sim.board(), EVENTS, u64::MAX);

    let mut signs = Vec::new();
    if !(chip.spec().has_bus)(log.bus) {
        signs.push(format!("the {chip} has no {} bus", log.bus));
    }
    let mut findings = sim.findings();
    findings.retain(|finding| finding.harm != Harm::None && is_foreign(&finding.violation));
    // One stray is a slip in the right driver.
    if findings.iter().map(|finding| finding.count).sum::<usize>() > 1 {
        signs.push(format!("its commands are not those of the {chip}"));
    }
    // Until pixels come, the init may not be complete.
    if signs.is_empty() && sim.traffic().ram_bytes > 0 {
        let core = &sim.board().device.core;
        if start.has_init() {
            signs.extend(scan_misfits(core));
        }
        if core.spec.levels == Levels::Mono {
            signs.extend(page_overrun(events, core.spec));
        }
        signs.extend(ram_misfits(core));
    }
    signs
}

fn is_foreign(violation: &Violation) -> bool {
    matches!(
        violation,
        Violation::UnknownOpcode { .. }
            | Violation::CommandCutShort { .. }
            | Violation::DataInsideCommand { .. }
            | Violation::DataWithoutCommand
            | Violation::BeyondLastColumn
            | Violation::PumpOnExternalSupply
    )
}

fn scan_misfits(core: &Core) -> Option<String> {
    let rows = core.visible_rows();
    let unscanned = rows.iter().filter(|row| row.is_none()).count();
    if unscanned > 0 && core.scan.partial.is_none() {
        let (mux, lines) = (core.state.mux, rows.len());
        return Some(format!(
            "it scans {mux} COM lines, and misses {unscanned} of the panel's {lines}"
        ));
    }
    (core.scan.wiring != core.glass.com_wiring)
        .then(|| "it sets another COM layout than the panel has, which mixes the rows".into())
}

fn ram_misfits(core: &Core) -> Vec<String> {
    let columns = core.spec.columns;
    let shown = core.cells_on_glass();
    let mut is_shown = vec![false; columns * core.spec.rows];
    for row in core.visible_rows().into_iter().flatten() {
        let segs = core.glass.segs().filter(|&seg| seg < columns);
        segs.for_each(|seg| is_shown[row * columns + seg] = true);
    }
    let cells = core.ram.cells();

    // Rows that are not scanned may hold the next picture.
    let scanned = core
        .scanned_rows()
        .flat_map(|(_, row)| row * columns..(row + 1) * columns);
    let is_lost =
        |&cell: &usize| !is_shown[cell] && cells[cell].written && cells[cell].light != [0; 3];
    let lost = scanned.filter(is_lost).count();
    let mut signs = Vec::new();
    if lost > 0 {
        signs.push(format!("{lost} lit pixels are outside the glass"));
    }

    let (width, height) = (core.glass.width as usize, core.glass.height as usize);
    let (mut in_column, mut in_row) = (vec![0; width], vec![0; height]);
    for (pixel, cell) in shown.iter().enumerate() {
        let is_written = usize::from(cell.is_some_and(|cell| cells[cell].written));
        in_column[pixel % width] += is_written;
        in_row[pixel / width] += is_written;
    }
    for (name, lines, length) in [("columns", in_column, height), ("rows", in_row, width)] {
        let count = |pixels| lines.iter().filter(|&&written| written == pixels).count();
        let (empty, full) = (count(0), count(length));
        if empty > 0 && full >= empty && empty + full == lines.len() {
            signs.push(format!("{empty} {name} of the glass are never written"));
        }
    }
    signs
}

/// An SH1106's pages are four columns longer, and wrap round on its siblings.
fn page_overrun(events: &[Event], spec: &'static Spec) -> Option<String> {
    let (mut column, mut written) = (0, 0);
    for piece in pieces(events, spec).chain([Piece::Reset]) {
        if piece == Piece::Pixel {
            written += 1;
            continue;
        }
        let end = column + std::mem::take(&mut written);
        // Some drivers pad each page from column 0, to suit both chips.
        if (1..end).contains(&column) && (spec.columns + 1..=spec.columns + 4).contains(&end) {
            return Some(format!("its pages run to column {}", end - 1));
        }
        column = match piece {
            Piece::Opcode(low @ 0x00..=0x0F) => column & 0xF0 | usize::from(low),
            Piece::Opcode(high @ 0x10..=0x1F) => column & 0x0F | usize::from(high & 0x0F) << 4,
            // A window may have any number of bytes.
            Piece::Opcode(0x21) => return None,
            _ => column,
        };
    }
    None
}
