//! A column offset that is chosen at run time.

use ssd13xx::{Display, Refusal, panel};
use ssd13xx_sim::{Glass, Sim};

use crate::support::{OnSpi, Reference, draw_sample, orientations, refusal, spi};

/// Checks glass whose lowest segment is `first_seg`.
fn check_glass<P: OnSpi>(panel: P, first_seg: u32, offset: u16) {
    for (rotation, mirror) in orientations() {
        let sim = Sim::new(Glass::from(P::GLASS).with_first_seg(first_seg));
        let mut display = Display::new(spi(&sim), panel)
            .with_column_offset(offset)
            .buffered();
        display.init(&mut sim.delay()).unwrap();
        display.set_rotation(rotation).unwrap();
        display.set_mirror(mirror).unwrap();
        let mut reference = Reference::<panel::Color<P>>::new(&sim, rotation, mirror);
        draw_sample(&mut display);
        draw_sample(&mut reference);
        display.flush().unwrap();
        reference.assert_shown_cleanly(&sim);

        sim.scramble(offset.into());
        display.recover(&mut sim.delay()).unwrap();
        reference.assert_shown(&sim);
    }
}

#[test]
fn it_holds_in_every_orientation_and_through_a_repair() {
    for offset in [0, 2, 4] {
        check_glass(panel::Sh1106_128x64, 4 - u32::from(offset), offset);
    }
    check_glass(panel::Ssd1306_72x40, 56 - 3, 3);
    check_glass(panel::Ssd1322_256x64, 224, 224);
    check_glass(panel::Ssd1322_128x64, 224 - 20, 20);
    check_glass(panel::Ssd1351_96x96, 32 - 7, 7);
}

#[test]
fn init_and_attach_refuse_an_offset_that_does_not_fit() {
    fn refused<P: OnSpi>(panel: P, offset: u16) -> Refusal {
        let sim = P::sim();
        let delay = &mut sim.delay();
        let mut display = Display::new(spi(&sim), panel).with_column_offset(offset);
        let refused = refusal(&sim, || display.init(delay));
        assert_eq!(refusal(&sim, || display.attach(delay)), refused);
        assert_eq!(display.with_column_offset(0).init(delay), Ok(()));
        refused
    }
    for offset in [5, 256, u16::MAX] {
        let message = refused(panel::Sh1106_128x64, offset).to_string();
        assert_eq!(message, "the column offset must be from 0 to 4");
    }
    let message = refused(panel::Ssd1327_96x96, 15).to_string();
    assert_eq!(message, "the column offset must be even");
    let message = refused(panel::Ssd1322_128x64, 228).to_string();
    assert_eq!(message, "the column offset must be from 0 to 224");
    let message = refused(panel::Ssd1322_256x64, 114).to_string();
    assert_eq!(message, "the column offset must be a multiple of 4");
}
