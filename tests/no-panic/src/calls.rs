//! The driver's calls, for whichever `Display`, `Bus` and `finish` the program has.
//!
//! The values here do not matter: `black_box` and `any` stand for every value of the type.

use core::{hint::black_box, iter};

use embedded_graphics_core::{
    Drawable, Pixel,
    draw_target::DrawTarget,
    geometry::Dimensions,
    image::{GetPixel, ImageDrawable},
    pixelcolor::PixelColor,
    primitives::Rectangle,
};
use embedded_hal::digital::PinState;
use no_panic_check::{Hal, any, check};
use ssd13xx::{
    Frame, Mirror, MonoImage, Rotation, Scroll, ScrollDirection,
    bitmap::{BitmapTarget, Font, Ink},
    bus::ReadBus,
    chip::{Brightness, Controller, Gpio, GpioMode, HasAccelerator, HasGpio, Output},
    mode::{Banded, FrameMode, Mode},
    panel::{Color, Panel},
};

use crate::{Bus, Display, finish};

/// Checks each `display.method(arguments)` apart from the others, through to its end.
macro_rules! check_calls {
    ($display:ident: $($method:ident $arguments:tt),+ $(,)?) => {
        $(check($display, |display| finish(display.$method $arguments));)+
    };
}

fn any_color<C: PixelColor>() -> C {
    loop {
        if let Some(color) = any() {
            return color;
        }
    }
}

/// Any number of any items.
fn any_items<T>() -> impl Iterator<Item = T> {
    iter::from_fn(any)
}

pub fn draw<D: DrawTarget>(target: &mut D) {
    check(target, |target| target.bounding_box());
    check(target, |target| target.draw_iter(any_items::<Pixel<_>>()));
    check(target, |target| target.fill_contiguous(&any(), any_items()));
    check(target, |target| target.fill_solid(&any(), any_color()));
    check(target, |target| target.clear(any_color()));
}

/// Drawing, bitmaps and text on pixels in memory.
fn draw_in_memory<D: BitmapTarget>(target: &mut D) {
    draw(target);
    let ink = black_box(Ink::Invert);
    check(target, |target| target.invert_area(&any()));
    if let Ok(image) = black_box(MonoImage::from_rows(any(), any())) {
        check(target, |target| target.draw_bitmap(&image, any(), ink));
    }
    if let Ok(font) = Font::from_pages(any(), any(), any()) {
        let mut font = black_box(font.with_spacing(any()).with_stand_in(any()));
        check(target, |target| target.draw_text(any(), any(), &font, ink));
        check(&mut font, |font| {
            (font.text_size(any()), font.table().len())
        });
    }
}

pub fn flush<B: Bus, P: Panel, M: FrameMode>(display: &mut Display<B, P, M>) {
    check_calls!(display: init(&mut Hal), flush(), flush_at_most(any()));
}

/// Drawing on a frame, and the calls that repaint or clear it.
pub fn framed<B: Bus, P: Panel, M: FrameMode>(display: &mut Display<B, P, M>) {
    draw_in_memory(display);
    flush(display);
    check(display, |display| display.scroll_rows(any(), any_color()));
    check(display, Display::invalidate);
    check_calls!(display: recover(&mut Hal), set_rotation(black_box(Rotation::Deg0)));
}

/// Draws `image` and parts of it.
pub fn image<I: ImageDrawable + GetPixel>(
    image: &mut I,
    target: &mut impl DrawTarget<Color = <I as ImageDrawable>::Color>,
) {
    check(image, |image| image.pixel(any()));
    check(image, |image| image.draw(target).is_ok());
    check(image, |image| image.draw_sub_image(target, &any()).is_ok());
}

pub fn frame<P: Panel>(frame: &mut Frame<P>) {
    draw_in_memory(frame);
    check(frame, |frame| frame.pixel(any()));
    check(frame, |frame| frame.mark_dirty(&any()));
    check(frame, |frame| {
        (
            frame.bytes_mut().len(),
            frame.bytes().len(),
            frame.row_offset(),
        )
    });
}

/// A drawable with no panic path of its own.
struct Block<C>(Rectangle, C);

impl<C> Dimensions for Block<C> {
    fn bounding_box(&self) -> Rectangle {
        self.0
    }
}

impl<C: PixelColor> Drawable for Block<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.fill_solid(&self.0, self.1)
    }
}

/// The buffer and the checksums may have any length.
pub fn banded<B: Bus, P: Panel>(display: Display<B, P>) {
    let display: &mut Display<_, _, Banded<&mut [u8], &mut [u32]>> =
        &mut display.banded(any()).with_checksums(any());
    check_calls!(display: render(|band| {
        black_box(band.area());
        draw_in_memory(band);
        band.draw_if_visible(&Block(any(), any_color()))
    }), render_area(&any(), |_| Ok(())));
}

pub fn direct<B: Bus, P: Panel>(display: &mut Display<B, P>) {
    check_calls!(display:
        write_window(&any(), any_items()),
        write_window_bytes(&any(), any()),
        fill_window(&any(), any_color()),
        scroll_rows(any(), any_color()),
    );
}

pub fn accelerated<B: Bus, P: Panel<Chip: HasAccelerator>>(display: Display<B, P>) {
    let display = &mut display.accelerated(Hal);
    check_calls!(display:
        fill_window(&any(), any_color()),
        draw_line(any(), any(), any_color()),
        draw_rectangle(&any(), any_color(), any::<Option<Color<P>>>()),
        copy_area(&any(), any()),
        dim_area(&any()),
        clear_area(&any()),
    );
}

/// The calls that every controller has. `command` stands for any of its commands.
pub fn control<B: Bus, P: Panel, M: Mode>(
    display: Display<B, P, M>,
    command: <P::Chip as Controller>::Command,
) {
    let display = &mut display
        .with_reset_pin(Hal)
        .with_supply_pin(Hal, black_box(PinState::High))
        .with_rotation(black_box(Rotation::Deg0))
        .with_mirror(any::<Mirror>())
        .with_brightness(black_box(Brightness::FULL))
        .with_output(black_box(Output::Normal))
        .with_startup_wait_ms(any());
    check_calls!(display:
        init(&mut Hal),
        attach(&mut Hal),
        recover(&mut Hal),
        sleep(&mut Hal),
        wake(&mut Hal),
        power_off(&mut Hal),
        turn_on(),
        turn_off(),
        set_brightness(black_box(Brightness::FULL)),
        set_output(black_box(Output::Normal)),
        set_clock(any(), any()),
        set_rotation(black_box(Rotation::Deg0)),
        set_mirror(any()),
        start_scroll(black_box(Scroll::new(ScrollDirection::Left)), &mut Hal),
        stop_scroll(&mut Hal),
        send(black_box(command), &mut Hal),
        send_raw(any(), any(), &mut Hal),
        send_data(any()),
    );
}

pub fn gpio<B: Bus, P: Panel<Chip: HasGpio>>(display: Display<B, P>) {
    let (pin, level) = black_box((Gpio::Gpio0, PinState::High));
    let display = &mut display.with_supply_gpio(pin, level);
    check_calls!(display: set_gpio(pin, black_box(GpioMode::Low)));
}

pub fn read<B, P: Panel, E>(display: &mut Display<B, P>)
where
    B: Bus<Error = E> + ReadBus<Error = E>,
{
    check_calls!(display: read_window_bytes(&any::<Rectangle>(), any()));
}
