//! Where the measurements go.

/// The firmware's probe measures. The host's checks the work, and notes what each figure means.
pub trait Probe {
    /// Runs `work`, which does the same thing `times` times, and reports its instructions.
    fn count(&mut self, times: u32, work: impl FnOnce());

    /// Runs `work`, and reports its peak stack.
    fn watch_stack(&mut self, name: &'static str, work: &mut dyn FnMut());

    /// The same for a call that must send something, and that says whether it succeeded.
    fn watch_call(&mut self, name: &'static str, call: &mut dyn FnMut() -> bool);

    /// Runs `work` within a watched call, and leaves its stack out of that call's figure.
    fn aside(work: &mut dyn FnMut());

    /// Reports the size of a call's async future.
    fn note_future(&mut self, name: &'static str, bytes: usize);

    /// Ends the case. `checksum` must be the same on the firmware as on the host.
    fn finish(&mut self, checksum: u32);
}
