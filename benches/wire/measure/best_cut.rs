//! The best cut: the cheapest cover found by cutting the changed area with straight lines.
//!
//! A box round some changed cells is either sent whole, or cut in two, and each part shrinks to
//! its own changed cells. Trying every cut takes minutes for one scene. So the search tries only
//! the cuts whose two parts are cheapest, and then more of them for as long as its effort lasts.
//! Every figure is the cost of a real cover, so it is never below the true best.

use std::collections::HashMap;

use super::geometry::{Geometry, Window};

/// How many cuts of each box a search tries. The first search always runs to its end.
const BREADTHS: [usize; 4] = [1, 2, 4, 6];
/// How many rows and columns a later search may look at before it is given up.
const EFFORT: usize = 60_000;

pub fn cost(geometry: Geometry, changed: &[bool]) -> usize {
    let columns = geometry.columns();
    let rows = changed.len() / columns;
    let by_row = Lines::new(rows, columns, |y, x| changed[y * columns + x]);
    let by_column = Lines::new(columns, rows, |x, y| changed[y * columns + x]);
    let panel = Window {
        left: 0,
        top: 0,
        right: columns,
        bottom: rows,
    };
    let Some(area) = by_row.spans(panel).into_iter().reduce(Window::union) else {
        return 0;
    };
    let costs = BREADTHS.into_iter().map_while(|breadth| {
        let mut search = Search {
            geometry,
            by_row: &by_row,
            by_column: &by_column,
            breadth,
            effort: if breadth == 1 { usize::MAX } else { EFFORT },
            known: HashMap::new(),
        };
        search.cover(area)
    });
    costs.fold(geometry.window_cost(area), usize::min)
}

/// For each row, and each edge between its cells, where the nearest changed cells are.
struct Lines(Vec<Vec<Nearest>>);

#[derive(Clone, Copy)]
struct Nearest {
    /// The left edge of the first changed cell to the right.
    next: usize,
    /// The right edge of the first changed cell to the left.
    previous: usize,
}

impl Lines {
    fn new(rows: usize, columns: usize, changed: impl Fn(usize, usize) -> bool) -> Self {
        let none = Nearest {
            next: columns,
            previous: 0,
        };
        let mut lines = vec![vec![none; columns + 1]; rows];
        for (y, line) in lines.iter_mut().enumerate() {
            let mut previous = 0;
            for x in (0..columns).filter(|&x| changed(y, x)) {
                for edge in &mut line[previous..=x] {
                    *edge = Nearest { next: x, previous };
                }
                previous = x + 1;
            }
            line[previous..].fill(Nearest { previous, ..none });
        }
        Self(lines)
    }

    /// From the first to the last changed cell of each row of `area` that has any.
    fn spans(&self, area: Window) -> Vec<Window> {
        let mut spans = Vec::with_capacity(area.height());
        for (top, line) in (area.top..).zip(&self.0[area.top..area.bottom]) {
            let (left, right) = (line[area.left].next, line[area.right].previous);
            if left < right {
                spans.push(Window {
                    left,
                    top,
                    right,
                    bottom: top + 1,
                });
            }
        }
        spans
    }
}

struct Search<'a> {
    geometry: Geometry,
    by_row: &'a Lines,
    /// The same, with rows and columns swapped.
    by_column: &'a Lines,
    breadth: usize,
    effort: usize,
    known: HashMap<Window, usize>,
}

impl Search<'_> {
    /// The cost of the changed cells in `area`, or `None` if the effort ran out.
    fn cover(&mut self, area: Window) -> Option<usize> {
        let (mut best, opening) = (
            self.geometry.window_cost(area),
            self.geometry.opening_cost(),
        );
        if best <= 2 * opening {
            return Some(best);
        }
        if let Some(&cost) = self.known.get(&area) {
            return Some(cost);
        }
        self.effort = self.effort.checked_sub(area.width() + area.height())?;

        let columns = self.by_column.spans(area.transposed());
        let columns: Vec<Window> = columns.into_iter().map(Window::transposed).collect();
        let mut cuts = self.cheapest_cuts(&self.by_row.spans(area));
        cuts.extend(self.cheapest_cuts(&columns));
        cuts.sort_by_key(|&(cost, _)| cost);
        for (_, [first, second]) in cuts.into_iter().take(self.breadth) {
            let first = self.cover(first)?;
            if first + opening < best {
                best = best.min(first + self.cover(second)?);
            }
        }
        self.known.insert(area, best);
        Some(best)
    }

    /// One direction's half of the cuts to try, each with the cost of its parts when sent whole.
    fn cheapest_cuts(&self, spans: &[Window]) -> Vec<(usize, [Window; 2])> {
        let mut after = spans.to_vec();
        for index in (1..spans.len()).rev() {
            after[index - 1] = after[index - 1].union(after[index]);
        }
        let (mut before, mut cuts) = (spans[0], Vec::new());
        let wanted = self.breadth.div_ceil(2);
        for index in 1..spans.len() {
            let cost = self.geometry.window_cost(before) + self.geometry.window_cost(after[index]);
            if cuts.len() < wanted || matches!(cuts[wanted - 1], (worst, _) if cost < worst) {
                let place = cuts.partition_point(|&(other, _)| other <= cost);
                cuts.insert(place, (cost, [before, after[index]]));
                cuts.truncate(wanted);
            }
            before = before.union(spans[index]);
        }
        cuts
    }
}
