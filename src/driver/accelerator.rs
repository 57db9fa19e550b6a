//! Drawing that the controller does by itself.

use core::iter;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    Driver, Timed,
    mode::{Accelerated, Accelerator},
};
use crate::{
    Refusal,
    bus::cost::{HasBusCost, Spread},
    chip::accelerator::{Drawing, corners, drawing_us},
    command::{
        cost::WindowCost,
        job::{Action, Job, steps},
        model::Setup,
        queue::Queue,
        state::State,
        window::Window,
    },
    format::sealed::Packing,
    panel::{Color, Panel},
    panic_free::OrBug,
    raster::shape::Shape,
};

/// What the accelerator does to a whole area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wipe {
    Dim,
    Clear,
}

/// Sends each of `drawings`, which are within RAM, and waits for it.
fn run<P: Panel>(mut drawings: impl Iterator<Item = Drawing>) -> impl Job<P> {
    steps(move |state: &mut State<P>, out| Some(push(drawings.next()?, state, out)))
}

fn push<P: Panel>(drawing: Drawing, state: &mut State<P>, out: &mut Queue) -> Action {
    debug_assert!(drawing.encoded(corners(State::<P>::RAM).1).bytes().is_ok());
    let (bytes, len) = drawing.bytes();
    let command = bytes.get(..len).or_bug_default();
    if !state.has_setting(command) {
        state.record_setting(command);
        state.forget_pointer();
        out.push(command);
    }
    Action::wait_us((P::MODEL.busy_us)(command))
}

/// Fills `window` by hardware, if that takes less time than sending its pixels.
pub fn fill<P: Panel, B: HasBusCost>(
    state: &State<P>,
    window: Window,
    color: Color<P>,
) -> Option<impl Job<P> + use<P, B>> {
    if window.is_done() {
        return None;
    }
    let (ram, (bytes, transfers)) = (state.place(window), Drawing::FILL_TRAFFIC);
    let by_hardware =
        B::COST.commands(bytes, transfers) + B::COST.words_in(drawing_us(ram.cells()));
    (by_hardware < WindowCost::<P, B>::cells(window.cells(), Spread::Contiguous)).then(|| {
        let levels = P::Format::levels(color, state.palette());
        // The drawings are made as they are sent, which keeps the job small.
        let drawing = move |index: u8| match (levels, corners(ram)) {
            ([0, 0, 0], (start, end)) => (index == 0).then_some(Drawing::Clear(start, end)),
            _ => Drawing::rectangle(ram, levels, Some(levels))
                .get(usize::from(index))
                .copied(),
        };
        run((0..).map_while(drawing))
    })
}

impl<P: Panel, D> Driver<P, Accelerated<D>> {
    /// Where `area`, which must lie within the panel, is in RAM. An empty one is `None`.
    fn place(&self, area: &Rectangle) -> Result<Option<Window>, Refusal> {
        let part = Shape::of(&self.state).inside(area)?;
        Ok(part.map(|part| {
            self.state
                .place_pixels(Window::new(part.left, part.top, part.right, part.bottom))
        }))
    }

    fn levels(&self, color: Color<P>) -> [u8; 3] {
        P::Format::levels(color, self.state.palette())
    }

    fn accelerate<I>(
        &mut self,
        drawings: I,
    ) -> Timed<'_, P, impl Job<P> + use<P, D, I>, Accelerator<D>>
    where
        I: Iterator<Item = Drawing>,
    {
        self.state.require_still()?;
        self.timed(run(drawings))
    }

    pub fn draw_line(
        &mut self,
        start: Point,
        end: Point,
        color: Color<P>,
    ) -> Timed<'_, P, impl Job<P>, Accelerator<D>> {
        let corner = |point| {
            let ram = self.place(&Rectangle::new(point, Size::new(1, 1)))?;
            ram.map(|ram| (ram.left, ram.top))
                .ok_or(Refusal::OutOfBounds)
        };
        let line = Drawing::Line(corner(start)?, corner(end)?, self.levels(color));
        self.accelerate(iter::once(line))
    }

    pub fn draw_rectangle(
        &mut self,
        area: &Rectangle,
        outline: Color<P>,
        fill: Option<Color<P>>,
    ) -> Timed<'_, P, impl Job<P>, Accelerator<D>> {
        let (outline, fill) = (self.levels(outline), fill.map(|fill| self.levels(fill)));
        let drawings = self
            .place(area)?
            .map(|ram| Drawing::rectangle(ram, outline, fill));
        self.accelerate(drawings.into_iter().flatten())
    }

    pub fn copy_area(
        &mut self,
        area: &Rectangle,
        to: Point,
    ) -> Timed<'_, P, impl Job<P>, Accelerator<D>> {
        let windows = self
            .place(area)?
            .zip(self.place(&Rectangle::new(to, area.size))?);
        self.accelerate(
            windows
                .into_iter()
                .flat_map(|(from, to)| Drawing::copies(from, to)),
        )
    }

    pub fn wipe_area(
        &mut self,
        area: &Rectangle,
        wipe: Wipe,
    ) -> Timed<'_, P, impl Job<P>, Accelerator<D>> {
        let drawing = self
            .place(area)?
            .map(corners)
            .map(|(start, end)| match wipe {
                Wipe::Dim => Drawing::Dim(start, end),
                Wipe::Clear => Drawing::Clear(start, end),
            });
        self.accelerate(drawing.into_iter())
    }
}
