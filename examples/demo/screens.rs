//! The four screens. Each draws all of itself, as it looks at `second`.

use std::convert::Infallible;

use u8g2_fonts::{
    fonts::{
        u8g2_font_5x7_tf as Tiny, u8g2_font_helvB08_tf as Bold, u8g2_font_helvR08_tf as Plain,
        u8g2_font_logisoso16_tn as Digits, u8g2_font_logisoso24_tf as Large,
    },
    types::HorizontalAlignment::{Center, Left, Right},
};

use crate::paint::{
    BLACK, Screen, Spot, Tint, WHITE, cover, distance, distance_to_line, mix, polar, shade, turns,
    write,
};

/// A weather station, in black and white.
pub fn weather(screen: &mut impl Screen, second: u32) -> Result<(), Infallible> {
    shade(screen, |spot @ (x, y)| {
        let sun = (17.0, 27.0);
        let ray = (turns(sun, spot) * 8.0).round() / 8.0;
        let ray = distance_to_line(spot, polar(sun, 9.5, ray), polar(sun, 12.0, ray));
        let cloud = (distance(spot, (27.0, 33.0)) - 7.5)
            .min(distance(spot, (35.0, 36.5)) - 5.5)
            .min(distance_to_line(spot, (18.0, 38.5), (38.0, 38.5)) - 4.5);
        let sunshine = (distance(spot, sun) < 6.5 || ray < 0.8) && cloud > 1.5;

        let curve = 55.0 + 4.0 * (x / 15.0 + 0.4).cos() + 1.5 * (x / 6.0).sin();
        let hatched = (x as u32 + 2 * (y as u32 / 2)).is_multiple_of(4) && (y as u32) % 2 == 1;
        let chart = (y - curve).abs() < 0.7 || y > curve + 1.0 && hatched;
        let rule = y as u32 == 11 && (x as u32).is_multiple_of(2);
        let lit = sunshine || cloud < 0.0 || chart || rule;
        if lit { WHITE } else { BLACK }
    })?;
    write(screen, Bold, "Garden", (0, 9), Left, WHITE);
    write(
        screen,
        Tiny,
        &format!("10:09:{second:02}"),
        (128, 8),
        Right,
        WHITE,
    );
    write(screen, Large, "23°", (49, 42), Left, WHITE);
    write(screen, Tiny, "48%", (128, 24), Right, WHITE);
    write(screen, Tiny, "NW 3", (128, 33), Right, WHITE);
    write(screen, Tiny, "UV 4", (128, 42), Right, WHITE);
    Ok(())
}

/// A watch face, smoothed with sixteen greys.
pub fn watch(screen: &mut impl Screen, second: u32) -> Result<(), Infallible> {
    let center = (64.0, 64.0);
    shade(screen, |spot| {
        let (radius, angle) = (distance(spot, center), turns(center, spot));
        let spoke = |from, to, angle| {
            distance_to_line(spot, polar(center, from, angle), polar(center, to, angle))
        };
        let sheen = (angle * 2.0 * std::f32::consts::TAU + 2.0).sin() * 0.5 + 0.5;
        let mut tint = cover(BLACK, [70.0 + 170.0 * sheen; 3], radius - 63.5);
        tint = cover(tint, BLACK, radius - 60.5);
        tint = cover(
            tint,
            [34.0 + 17.0 * ((radius / 2.0) % 2.0).floor(); 3],
            radius - 43.0,
        );
        let nearest = |marks: f32| (angle * marks).round() / marks;
        tint = cover(tint, [130.0; 3], spoke(55.0, 57.5, nearest(60.0)) - 0.45);
        tint = cover(tint, WHITE, spoke(48.5, 56.5, nearest(12.0)) - 1.3);
        for (length, width, angle) in [(29.0, 2.8, 10.15 / 12.0), (46.0, 2.1, 9.0 / 60.0)] {
            let edge = (spoke(11.0, length, angle) - width).min(spoke(0.0, 11.0, angle) - 1.0);
            tint = cover(cover(tint, BLACK, edge - 1.0), WHITE, edge);
        }
        tint = cover(
            tint,
            [200.0; 3],
            spoke(-11.0, 53.0, second as f32 / 60.0) - 0.55,
        );
        cover(cover(tint, WHITE, radius - 3.6), BLACK, radius - 1.4)
    })?;
    write(screen, Bold, "SAT 14", (66, 97), Center, [210.0; 3]);
    Ok(())
}

/// A fitness tracker, in colour.
pub fn rings(screen: &mut impl Screen, second: u32) -> Result<(), Infallible> {
    const RINGS: [(f32, f32, Tint, Tint); 3] = [
        (57.0, 0.84, [255.0, 20.0, 90.0], [255.0, 150.0, 40.0]),
        (45.0, 0.68, [30.0, 210.0, 90.0], [215.0, 255.0, 30.0]),
        (33.0, 0.56, [40.0, 110.0, 255.0], [30.0, 245.0, 235.0]),
    ];
    let center = (64.0, 64.0);
    shade(screen, |spot| {
        let angle = turns(center, spot);
        RINGS
            .iter()
            .fold(BLACK, |tint, &(radius, done, start, end)| {
                let edge = (distance(spot, center) - radius).abs() - 5.0;
                let cap = |angle| distance(spot, polar(center, radius, angle)) - 5.0;
                let mut tint = cover(tint, mix(BLACK, start, 0.2), edge);
                if angle < done {
                    tint = cover(tint, mix(start, end, angle / done), edge);
                }
                cover(cover(tint, start, cap(0.0)), end, cap(done))
            })
    })?;
    write(
        screen,
        Digits,
        &(8203 + second).to_string(),
        (63, 68),
        Center,
        WHITE,
    );
    write(
        screen,
        Plain,
        "steps",
        (64, 79),
        Center,
        [150.0, 165.0, 190.0],
    );
    Ok(())
}

/// A music player, with its cover art.
pub fn player(screen: &mut impl Screen, second: u32) -> Result<(), Infallible> {
    const LENGTH: u32 = 214;
    const PINK: Tint = [255.0, 90.0, 140.0];
    const MUTED: Tint = [160.0, 150.0, 200.0];
    let played = 60 + second;
    let knob = (6.0 + 148.0 * played as f32 / LENGTH as f32, 120.0);
    shade(screen, |spot @ (x, y)| {
        let mut tint = mix(sunset(spot), BLACK, (y - 76.0) / 18.0);
        let bar = |end| distance_to_line(spot, (6.0, knob.1), (end, knob.1)) - 1.5;
        tint = cover(tint, [50.0, 42.0, 80.0], bar(154.0));
        tint = cover(
            tint,
            mix(PINK, [255.0, 200.0, 80.0], x / knob.0),
            bar(knob.0),
        );
        cover(tint, WHITE, distance(spot, knob) - 3.5)
    })?;
    let time = format!("{}:{:02}", played / 60, played % 60);
    write(screen, Bold, "Last Light", (5, 101), Left, WHITE);
    write(screen, Plain, "Evening mix", (5, 112), Left, MUTED);
    write(screen, Digits, &time, (155, 112), Right, PINK);
    Ok(())
}

fn sunset((x, y): Spot) -> Tint {
    const SHORE: f32 = 60.0;
    // The lake shows the sky upside down, through ripples.
    let depth = (y - SHORE).max(0.0);
    let spot @ (x, y) = (x + (y * 1.9).sin() * depth * 0.22, y - 2.4 * depth);

    let mut tint = mix([14.0, 10.0, 60.0], [170.0, 40.0, 130.0], y / 34.0);
    tint = mix(tint, [255.0, 130.0, 70.0], (y - 26.0) / 28.0);
    let star = ((x as u32 * 7919) ^ (y as u32 * 104_729)).wrapping_mul(2_654_435_761) >> 25 == 3;
    if star && depth == 0.0 {
        tint = mix(tint, WHITE, 0.9 - y / 28.0);
    }
    let sun = distance(spot, (98.0, 36.0)) - 16.0;
    tint = mix(
        tint,
        [255.0, 150.0, 90.0],
        0.55 * (-sun / 12.0).exp().min(1.0),
    );
    tint = cover(
        tint,
        mix(
            [255.0, 245.0, 170.0],
            [255.0, 160.0, 70.0],
            (y - 22.0) / 28.0,
        ),
        sun,
    );

    let peaks = |period: f32, phase: f32| ((x / period + phase).rem_euclid(2.0) - 1.0).abs();
    let valley = ((x - 98.0).abs() / 60.0).min(1.0);
    let far = 53.0 - valley * (10.0 + 16.0 * peaks(24.0, 0.6)) - 4.0 * peaks(7.0, 0.0);
    let near = 61.0 - valley * (4.0 + 13.0 * peaks(31.0, 1.7)) - 2.5 * peaks(5.0, 0.4);
    tint = cover(tint, [104.0, 34.0, 112.0], far - y);
    tint = cover(tint, [40.0, 16.0, 70.0], near - y);
    mix(tint, [110.0, 20.0, 80.0], depth.min(1.0) * 0.22)
}
