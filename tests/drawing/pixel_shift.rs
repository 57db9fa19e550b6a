//! The offsets against burn-in.

use std::collections::HashMap;

use embedded_graphics::prelude::*;
use ssd13xx::PixelShift;

#[test]
fn every_place_within_the_margin_gets_the_same_time_and_no_step_jumps() {
    for margin in [0, 1, 2, 5, u8::MAX] {
        let places = (usize::from(margin) + 1).pow(2);
        let offsets: Vec<Point> = PixelShift::new(margin).take(4 * places).collect();
        assert_eq!(offsets[0], Point::zero());
        for pair in offsets.windows(2) {
            let step = (pair[1] - pair[0]).abs();
            assert!(step.x + step.y <= 1, "{pair:?}");
        }
        let mut visits = HashMap::new();
        for offset in offsets {
            assert!(
                [offset.x, offset.y]
                    .iter()
                    .all(|at| (0..=margin.into()).contains(at))
            );
            *visits.entry(offset).or_insert(0) += 1;
        }
        assert_eq!(visits.len(), places);
        assert!(visits.values().all(|&count| count == 4));
    }
}
