//! Every panel shows the reference picture in every orientation.

#[macro_use]
mod common;

use common::{Emulated, MIRRORS, ROTATIONS, Reference, draw_sample};
use ssd13xx::{
    Display, bus, bus::interface, chip::HasInterface, format::FitsInterface, panel::Color,
};

#[test]
fn every_panel_rotation_and_mirror_shows_the_reference() {
    fn check<P>(panel: P)
    where
        P: Emulated<Chip: HasInterface<interface::Spi>, Format: FitsInterface<interface::Spi>>,
    {
        for rotation in ROTATIONS {
            for mirror in MIRRORS {
                let sim = P::sim();
                let mut display = Display::new(bus::Spi::new(sim.spi(), sim.dc()), panel)
                    .with_rotation(rotation)
                    .with_mirror(mirror)
                    .shadowed();
                let mut reference = Reference::<Color<P>>::new(&sim, rotation, mirror);
                display.init(&mut sim.delay()).unwrap();
                draw_sample(&mut display);
                draw_sample(&mut reference);
                display.flush().unwrap();
                reference.assert_shown_cleanly(&sim);
            }
        }
    }
    for_each_panel!(check);
}
