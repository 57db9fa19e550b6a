//! Registers that only the emulator has. `emulator/mailbox.js` is its side.

use embedded_hal::delay::DelayNs;
use scenes::Scene;

const PAGE: *mut u32 = 0x4007_0000 as *mut u32;
/// Counted frames in each scene. Menu and Clock repeat their kinds of change after this many.
const FRAMES: u32 = 5;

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
    Drawing,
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

/// Each frame of each wanted scene. A frame is timed until the next one is asked for.
pub fn frames() -> Frames {
    Frames {
        scenes: &Scene::ALL,
        n: 0,
    }
}

pub struct Frames {
    scenes: &'static [Scene],
    n: u32,
}

impl Iterator for Frames {
    type Item = (Scene, u32);

    #[inline(never)]
    fn next(&mut self) -> Option<(Scene, u32)> {
        if self.n > 0 {
            Register::FrameEnd.write(self.n - 1);
        }
        let mut scene = *self.scenes.first()?;
        while self.n > FRAMES || Register::Scenes.read() >> scene as u32 & 1 == 0 {
            (self.scenes, self.n) = (&self.scenes[1..], 0);
            scene = *self.scenes.first()?;
        }
        Register::Scene.write(scene as u32);
        Register::FrameStart.write(self.n);
        self.n += 1;
        Some((scene, self.n - 1))
    }
}

/// Counts the time of `draw` as drawing, but for what it spends on the wire.
pub fn drawing(draw: impl FnOnce()) {
    Register::Drawing.write(1);
    draw();
    Register::Drawing.write(0);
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

impl embedded_hal_async::delay::DelayNs for Wait {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        Register::WaitNanoseconds.write(nanoseconds);
    }
}
