//! Registers that only the emulator has. `emulator/mailbox.js` is its side.

use embedded_hal::delay::DelayNs;
use scenes::Scene;

const PAGE: *mut u32 = 0x4007_0000 as *mut u32;
/// Counted frames in each scene.
const FRAMES: u32 = 10;

#[derive(Clone, Copy)]
enum Register {
    Case,
    /// A bit for each scene that is wanted.
    Scenes,
    Scene,
    FrameStart,
    FrameEnd,
    WaitNanoseconds,
    Finish,
}

impl Register {
    fn read(self) -> u32 {
        // SAFETY: the emulator maps this page, and no Rust value lives there.
        unsafe { PAGE.wrapping_add(self as usize).read_volatile() }
    }

    fn write(self, value: u32) {
        // SAFETY: as above.
        unsafe { PAGE.wrapping_add(self as usize).write_volatile(value) }
    }
}

pub fn case() -> usize {
    Register::Case.read() as usize
}

/// Has `frame` draw and send each frame of each wanted scene, and marks its start and its end.
pub fn time_scenes(frame: &mut dyn FnMut(Scene, u32)) {
    let frame = core::hint::black_box(frame);
    let wanted = |scene: &Scene| Register::Scenes.read() >> *scene as u32 & 1 == 1;
    for scene in Scene::ALL.into_iter().filter(wanted) {
        Register::Scene.write(scene as u32);
        for n in 0..=FRAMES {
            Register::FrameStart.write(n);
            frame(scene, n);
            Register::FrameEnd.write(n);
        }
    }
}

pub enum Ending {
    Panicked,
    Finished,
}

pub fn finish(ending: Ending) -> ! {
    Register::Finish.write(ending as u32);
    loop {
        core::hint::spin_loop();
    }
}

/// Moves the emulated clock on at once, where a timer would be read millions of times.
pub struct Wait;

impl DelayNs for Wait {
    fn delay_ns(&mut self, nanoseconds: u32) {
        Register::WaitNanoseconds.write(nanoseconds);
    }
}
