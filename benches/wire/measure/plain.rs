//! The plain planner.

use super::geometry::{Geometry, Window};

/// One pass down the rows: split each at long gaps, and grow one of the last eight windows where
/// that is cheaper than opening another.
pub fn cost(geometry: Geometry, changed: &[bool]) -> usize {
    let (opening, cell_bytes) = (geometry.opening_cost(), geometry.cell_bytes);
    let longest_gap = if geometry.cell.height > 1 {
        opening
    } else {
        opening / 2
    } / cell_bytes;
    // Where each page is addressed by itself, a taller window saves nothing.
    let growable = if geometry.protocol.pages_only { 0 } else { 8 };
    let mut windows: Vec<Window> = Vec::new();
    for (top, row) in changed.chunks(geometry.columns()).enumerate() {
        let cells: Vec<usize> = (0..row.len()).filter(|&x| row[x]).collect();
        for run in cells.chunk_by(|a, b| b - a - 1 <= longest_gap) {
            let run = Window {
                left: run[0],
                top,
                right: run[run.len() - 1] + 1,
                bottom: top + 1,
            };
            let growth = |window: Window| (window.union(run).cells() - window.cells()) * cell_bytes;
            let recent = windows.iter_mut().rev().take(growable);
            match recent.min_by_key(|window| growth(**window)) {
                Some(window) if growth(*window) < opening + run.cells() * cell_bytes => {
                    *window = window.union(run);
                }
                _ => windows.push(run),
            }
        }
    }
    let costs = windows
        .into_iter()
        .map(|window| geometry.window_cost(window));
    costs.sum()
}
