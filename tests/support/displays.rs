//! Displays wired to the emulator, and checks on what their calls send.

use std::fmt::Debug;

use ssd13xx::{
    Display, Error, Mirror, Refusal, Rotation,
    bus::Bus,
    format::Format,
    mode::Buffered,
    panel::{Color, Panel},
};
use ssd13xx_sim::Sim;

use super::{Facts, OnSpi, Reached, Reference, Shade, SpiBus, draw_sample, spi};

/// A display with no buffer on SPI, started, and its black picture.
pub fn started<P: OnSpi>(
    panel: P,
    (rotation, mirror): (Rotation, Mirror),
) -> (Sim, Display<SpiBus, P>, Reference<Color<P>>) {
    let sim = P::sim();
    let mut display = Display::new(spi(&sim), panel)
        .with_rotation(rotation)
        .with_mirror(mirror);
    display.init(&mut sim.delay()).unwrap();
    let reference = Reference::new(&sim, rotation, mirror);
    (sim, display, reference)
}

/// A display with no buffer on any bus, after `init`.
#[track_caller]
pub fn started_on<B, P>(sim: &Sim, bus: B, panel: P) -> Display<B, P>
where
    B: Bus<Error: Debug>,
    P: Reached<B::Interface>,
{
    let mut display = Display::new(bus, panel);
    display.init(&mut sim.delay()).unwrap();
    display
}

/// A buffered display that shows the sample picture.
pub fn showing<P: OnSpi>(
    panel: P,
    orientation: (Rotation, Mirror),
) -> (Sim, Display<SpiBus, P, Buffered>, Reference<Color<P>>) {
    let (sim, display, mut reference) = started(panel, orientation);
    let mut display = display.buffered();
    draw_sample(&mut display);
    draw_sample(&mut reference);
    display.flush().unwrap();
    sim.reset_traffic();
    sim.mark();
    (sim, display, reference)
}

/// Starts a display on `bus`, and checks that the sample appears.
#[track_caller]
pub fn assert_draws<B, P>(sim: &Sim, bus: B, panel: P) -> Display<B, P, Buffered>
where
    B: Bus<Error: Debug>,
    P: Reached<B::Interface>,
{
    assert_draws_oriented(sim, Display::new(bus, panel), Rotation::Deg0, Mirror::None)
}

/// As [`assert_draws`], turned and mirrored.
#[track_caller]
pub fn assert_draws_oriented<B: Bus<Error: Debug>, P: Panel<Format: Format<Color: Shade>>>(
    sim: &Sim,
    display: Display<B, P>,
    rotation: Rotation,
    mirror: Mirror,
) -> Display<B, P, Buffered> {
    let mut display = display
        .with_rotation(rotation)
        .with_mirror(mirror)
        .buffered();
    let mut reference = Reference::<Color<P>>::new(sim, rotation, mirror);
    display.init(&mut sim.delay()).unwrap();
    draw_sample(&mut display);
    draw_sample(&mut reference);
    display.flush().unwrap();
    reference.assert_shown_cleanly(sim);
    display
}

/// The async twin of [`assert_draws`].
#[cfg(feature = "async")]
pub fn assert_draws_async<B, P>(
    sim: &Sim,
    bus: B,
    panel: P,
) -> ssd13xx::asynch::Display<B, P, Buffered>
where
    B: ssd13xx::bus::AsyncBus<Error: Debug>,
    P: Reached<B::Interface>,
{
    let mut display = ssd13xx::asynch::Display::new(bus, panel).buffered();
    embassy_futures::block_on(display.init(&mut sim.delay())).unwrap();
    let reference = super::draw_with_reference(sim, &mut display);
    embassy_futures::block_on(display.flush()).unwrap();
    reference.assert_shown_cleanly(sim);
    display
}

/// Why `call` is refused. It must send nothing.
#[track_caller]
pub fn refusal<T: Debug, B: Debug, R: Debug, S: Debug>(
    sim: &Sim,
    call: impl FnOnce() -> Result<T, Error<B, R, S>>,
) -> Refusal {
    let before = sim.traffic();
    match call() {
        Err(Error::Refused(refusal)) if sim.traffic() == before => refusal,
        other => panic!("expected a refusal with no traffic, but got {other:?}"),
    }
}

/// The commands since the traffic was reset, each as its opcode and arguments.
pub fn commands(sim: &Sim) -> Vec<Vec<u8>> {
    let commands = sim.commands().into_iter();
    commands
        .map(|command| [vec![command.opcode], command.arguments].concat())
        .collect()
}

/// Checks that the chip of `sim` is set up as that of `healthy`.
#[track_caller]
pub fn assert_same_settings(sim: &Sim, healthy: &Sim) {
    let [state, expected] = [sim, healthy].map(|sim| {
        sim.mark();
        sim.state()
    });
    assert_eq!(state, expected);
    for &opcode in sim.glass().chip().sheet().drive_opcodes {
        let expected = healthy.register(opcode);
        assert_eq!(sim.register(opcode), expected, "{opcode:#04X}");
    }
}
