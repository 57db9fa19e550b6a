//! Displays wired to the emulator, and checks on what their calls send.

// Each test crate uses its own share of this.
#![allow(dead_code)]

use std::{
    fmt::Debug,
    pin::pin,
    task::{Context, Poll, Waker},
};

use ssd13xx::{
    Display, Error, Mirror, Refusal, Rotation,
    bus::{self, interface},
    chip::HasInterface,
    format::FitsInterface,
    mode::Buffered,
    panel::Color,
};
use ssd13xx_sim::{Chip, Sim};

use crate::common::{Emulated, MIRRORS, ROTATIONS, Reference, draw_sample};

pub type SpiBus = bus::Spi<ssd13xx_sim::bus::Spi, ssd13xx_sim::bus::Pin>;

/// Every emulated panel, since all four controllers have 4-wire SPI.
pub trait OnSpi:
    Emulated<Chip: HasInterface<interface::Spi>, Format: FitsInterface<interface::Spi>>
{
}

impl<P> OnSpi for P where
    P: Emulated<Chip: HasInterface<interface::Spi>, Format: FitsInterface<interface::Spi>>
{
}

pub fn spi(sim: &Sim) -> SpiBus {
    bus::Spi::new(sim.spi(), sim.dc())
}

pub fn orientations() -> impl Iterator<Item = (Rotation, Mirror)> {
    let with_mirrors = |rotation| MIRRORS.map(|mirror| (rotation, mirror));
    ROTATIONS.into_iter().flat_map(with_mirrors)
}

pub fn is_turned(rotation: Rotation) -> bool {
    matches!(rotation, Rotation::Deg90 | Rotation::Deg270)
}

/// A display with no buffer, started, and its black picture.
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

pub const UPRIGHT: (Rotation, Mirror) = (Rotation::Deg0, Mirror::None);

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

/// Has `attempt` meet a broken write at each place in turn, until it has none left to meet.
///
/// `attempt` gets a function that arms the fault, and returns whether the fault struck.
pub fn at_every_write(mut attempt: impl FnMut(&dyn Fn(&Sim)) -> bool) {
    for after in [0, 1, 2, usize::MAX] {
        let struck = (0..).take_while(|&nth| {
            attempt(&|sim: &Sim| sim.fail_write(nth, after, ssd13xx_sim::Error::Bus))
        });
        assert!(struck.count() > 0);
    }
}

/// Checks that the chip of `sim` is set up as that of `healthy`.
#[track_caller]
pub fn assert_same_settings(sim: &Sim, healthy: &Sim) {
    let [state, expected] = [sim, healthy].map(|sim| {
        sim.mark();
        sim.state()
    });
    assert_eq!(state, expected);
    // The drive values that the state does not show.
    let opcodes: &[u8] = match sim.glass().chip() {
        Chip::Ssd1306 => &[0x8D, 0xD5, 0xD9, 0xDB],
        Chip::Ssd1327 => &[0xB1, 0xB3, 0xB6, 0xBC, 0xBE, 0xD5],
        Chip::Ssd1351 => &[0xB1, 0xB2, 0xB3, 0xB4, 0xB6, 0xBB, 0xBE],
        _ => &[0x26, 0x8A, 0xB1, 0xB3, 0xB4, 0xBB, 0xBE],
    };
    for &opcode in opcodes {
        let expected = healthy.register(opcode);
        assert_eq!(sim.register(opcode), expected, "{opcode:02X}h");
    }
}

/// Polls `future` once and drops it. Only a stalled write leaves it unfinished.
pub fn run_or_drop<T>(future: impl Future<Output = T>) -> Option<T> {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    }
}
