//! The driver's copy of a controller's settings, kept as the commands that restore them.
//!
//! An image has a slot for each setting in the command table. A slot holds a length and that many
//! bytes of a command, then zeros. A setting that was never made is all zeros and is not sent.

use super::opcode::{self, Effect, Opcode};
use crate::panic_free::{OrBug, copy};

const fn slot_len(row: &Opcode) -> usize {
    match row.effect {
        Effect::Setting | Effect::Gpio => 2 + row.arguments as usize,
        _ => 0,
    }
}

pub const fn image_len(mut table: &[Opcode]) -> usize {
    let mut len = 0;
    while let [row, rest @ ..] = table {
        len += slot_len(row);
        table = rest;
    }
    len
}

/// Where the slot of `opcode` starts, and its length.
const fn slot(mut table: &[Opcode], opcode: u8) -> Option<(usize, usize)> {
    let owner = match opcode::find(table, opcode) {
        Some(Opcode {
            effect: Effect::SettingOf(owner),
            ..
        }) => owner,
        Some(row) if slot_len(&row) > 0 => row.first,
        _ => return None,
    };
    let mut start = 0;
    while let [row, rest @ ..] = table {
        if row.first == owner {
            return Some((start, slot_len(row)));
        }
        start += slot_len(row);
        table = rest;
    }
    None
}

/// Where an image has `opcode`, if that was the last command for its setting.
///
/// With this as a constant, the test for a setting is one comparison.
pub const fn opcode_index(table: &[Opcode], opcode: u8) -> usize {
    match slot(table, opcode) {
        Some((start, _)) => start + 1,
        None => usize::MAX,
    }
}

/// Replaces what `slot` holds with `command`.
pub const fn fill_slot(slot: &mut [u8], command: &[u8]) {
    let [len, bytes @ ..] = slot else { return };
    *len = command.len() as u8;
    let mut rest = &mut *bytes;
    while let [byte, tail @ ..] = rest {
        *byte = 0;
        rest = tail;
    }
    copy(bytes, command);
}

/// Remembers `command`. Returns whether it is a setting.
pub const fn store(table: &[Opcode], image: &mut [u8], command: &[u8]) -> bool {
    let [opcode, ..] = command else { return false };
    let Some((start, len)) = slot(table, *opcode) else {
        return false;
    };
    if let Some((_, rest)) = image.split_at_mut_checked(start)
        && let Some((slot, _)) = rest.split_at_mut_checked(len)
    {
        fill_slot(slot, command);
    }
    true
}

/// The first command at or after `cursor`, which moves past it.
pub fn next<'a>(image: &'a [u8], cursor: &mut usize) -> Option<&'a [u8]> {
    loop {
        let len = usize::from(*image.get(*cursor)?);
        let start = *cursor + 1;
        *cursor = start + len;
        if len > 0 {
            return image.get(start..*cursor);
        }
    }
}

/// The arguments last sent with `opcode`, if that was the last command for its setting.
pub fn arguments(image: &[u8], opcode: u8) -> Option<&[u8]> {
    let mut cursor = 0;
    core::iter::from_fn(|| next(image, &mut cursor)).find_map(|command| match command {
        [first, arguments @ ..] if *first == opcode => Some(arguments),
        _ => None,
    })
}

/// The first of [`arguments`], for a setting that every panel has.
pub fn argument(image: &[u8], opcode: u8) -> u8 {
    let first = arguments(image, opcode).and_then(<[u8]>::first);
    first.copied().or_bug(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::command::opcode::one;

    const TABLE: &[Opcode] = &[
        one(0x81, 1, Effect::Setting),
        one(0xAE, 0, Effect::Light),
        one(0xB8, 2, Effect::Setting),
        one(0xB9, 0, Effect::SettingOf(0xB8)),
    ];

    #[test]
    fn a_setting_keeps_only_its_last_command() {
        let mut image = [0; image_len(TABLE)];
        assert!(!store(TABLE, &mut image, &[0xAE]));
        for command in [&[0xB8, 1, 2][..], &[0x81, 7], &[0xB9]] {
            assert!(store(TABLE, &mut image, command));
        }
        let mut cursor = 0;
        let commands = core::iter::from_fn(|| next(&image, &mut cursor));
        assert!(commands.eq([&[0x81, 7][..], &[0xB9]]));
        assert_eq!((argument(&image, 0x81), arguments(&image, 0xB8)), (7, None));
    }
}
