//! The bound on `write_window_bytes`, which gives the compiler's error its advice.

use crate::{
    driver::{
        Driver,
        mode::{Acceleration, Direct, Mode},
    },
    panel::Panel,
};

#[diagnostic::on_unimplemented(
    message = "a display in the mode `{Self}` cannot write bytes straight to the panel",
    label = "only direct mode has this method",
    note = "with a frame, copy the bytes into `frame_mut().bytes_mut()`, then call `frame_mut().mark_dirty(&area)` and `flush()`",
    note = "or draw on the display: `ssd13xx::MonoImage::from_pages` makes an image of mono bytes",
    note = "a banded display sends one area with `render_area`"
)]
pub trait DirectMode: Mode + Sized {
    type Delay: Acceleration;

    /// The same driver, under the type that has the methods of direct mode.
    fn driver<P: Panel>(driver: &mut Driver<P, Self>) -> &mut Driver<P, Direct<Self::Delay>>;
}

#[diagnostic::do_not_recommend]
impl<A: Acceleration> DirectMode for Direct<A> {
    type Delay = A;

    fn driver<P: Panel>(driver: &mut Driver<P, Self>) -> &mut Driver<P, Self> {
        driver
    }
}
