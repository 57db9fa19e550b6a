//! The calls and faults that a sequence is made of.

use embedded_graphics::primitives::Rectangle;
use proptest::{prelude::*, sample::select};
use ssd13xx::{Mirror, Rotation, ScrollDirection, chip::Output};
use ssd13xx_sim::Chip;

use crate::support::{Facts, MIRRORS, ROTATIONS, rectangle};

#[derive(Clone, Copy, Debug)]
pub enum Call {
    Draw(Rectangle, u32),
    ScrollRows(i32, u32),
    /// Changes a byte through `bytes_mut`, and marks its pixels.
    Poke(usize),
    /// Exchanges the frame for a spare one, and invalidates.
    SwapFrame,
    /// Gives the frame to a new display, which is then attached or not started.
    Restart {
        attach: bool,
    },
    Palette(u32),
    Invalidate,
    Flush,
    FlushAtMost(usize),
    Init,
    Attach,
    Recover,
    /// Scrambles the chip, and recovers.
    Noise(u64),
    Sleep,
    Wake,
    PowerOff,
    TurnOn,
    TurnOff,
    Brightness(u8),
    Output(Output),
    Clock(u8),
    Rotate(Rotation),
    Mirror(Mirror),
    StartScroll(ScrollDirection),
    StopScroll,
    Raw(&'static [u8]),
    Data(u8),
    /// Undoes whatever stands in the way of a flush, and flushes.
    Show,
}

pub fn calls(chip: Chip) -> impl Strategy<Value = Call> {
    use ScrollDirection::{Down, Left, Right, UpRight};
    let area = (-9..100, prop_oneof![-9..30, -9..100], 0..40u32, 0..40u32)
        .prop_map(|(x, y, w, h)| rectangle(x, y, w, h));
    let outputs = &[
        Output::Normal,
        Output::Inverse,
        Output::AllOn,
        Output::AllOff,
    ][..];
    let plain = &[
        Call::SwapFrame,
        Call::Invalidate,
        Call::Flush,
        Call::Init,
        Call::Attach,
        Call::Recover,
        Call::Sleep,
        Call::Wake,
        Call::PowerOff,
        Call::TurnOn,
        Call::TurnOff,
        Call::StopScroll,
    ][..];
    prop_oneof![
        4 => (area, any::<u32>()).prop_map(|(area, seed)| Call::Draw(area, seed)),
        4 => (prop_oneof![-20..20, select(&[-8, 8, 16][..])], any::<u32>()).prop_map(|(rows, bits)| Call::ScrollRows(rows, bits)),
        10 => select(plain),
        5 => Just(Call::Show),
        5 => prop_oneof![64..400usize, 64..3000usize].prop_map(Call::FlushAtMost),
        1 => (0..100_000usize).prop_map(Call::Poke),
        1 => any::<bool>().prop_map(|attach| Call::Restart { attach }),
        1 => (0..4u32).prop_map(Call::Palette),
        1 => any::<u64>().prop_map(Call::Noise),
        2 => any::<u8>().prop_map(Call::Brightness),
        1 => select(outputs).prop_map(Call::Output),
        1 => (0..16u8).prop_map(Call::Clock),
        1 => select(&ROTATIONS[..]).prop_map(Call::Rotate),
        1 => select(&MIRRORS[..]).prop_map(Call::Mirror),
        3 => select(&[Left, Right, Down, UpRight][..]).prop_map(Call::StartScroll),
        4 => select(chip.sheet().raw_commands).prop_map(Call::Raw),
        1 => any::<u8>().prop_map(Call::Data),
    ]
}

/// What befalls a call.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// Which write stalls, and after how many bytes.
    Stall(usize, usize),
    LostByte(usize),
    DoubledByte(usize),
    StrayData(u8),
    /// The module is away for this call, and comes back freshly powered.
    Unplugged,
}

pub fn faults() -> impl Strategy<Value = Option<Fault>> {
    let early = |most: usize| prop_oneof![0..4usize, 0..most];
    let fault = prop_oneof![
        12 => (early(50), early(40)).prop_map(|(nth, after)| Fault::Stall(nth, after)),
        1 => early(90).prop_map(Fault::LostByte),
        1 => early(90).prop_map(Fault::DoubledByte),
        1 => any::<u8>().prop_map(Fault::StrayData),
        1 => Just(Fault::Unplugged),
    ];
    prop::option::weighted(0.4, fault)
}

/// What a display does before it is given its mode.
#[derive(Clone, Copy, Debug)]
pub enum Past {
    Nothing,
    /// It is started, drawn on, and scrolled by this many rows.
    Direct(i32),
}

/// How the SPI HAL treats a dropped write.
#[derive(Clone, Copy, Debug)]
pub struct Habits {
    pub fifo: usize,
    pub leaves_cs_low: bool,
}

pub fn beginnings() -> impl Strategy<Value = (Past, Habits)> {
    let past = prop_oneof![
        Just(Past::Nothing),
        (-2..3).prop_map(|pages| Past::Direct(8 * pages))
    ];
    let habits = (select(&[0, 0, 8][..]), any::<bool>());
    (
        past,
        habits.prop_map(|(fifo, leaves_cs_low)| Habits {
            fifo,
            leaves_cs_low,
        }),
    )
}
