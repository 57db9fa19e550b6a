//! The one statement that makes a type a controller.

use super::accelerator::drawing_us;
use crate::{
    Refusal,
    command::{encoded::Encoded, model::Model, opcode::Opcode, queue::Queue, registers},
};

/// A `Has…` trait of the same name, and what the core needs to serve it.
#[allow(clippy::enum_variant_names)]
pub enum Capability {
    HasAccelerator,
    /// Adds the settings of dim mode, at a level of the panel's rated settings.
    HasDimMode(fn(&[u8], u8, &mut Queue)),
    /// The opcode that sets the pins, with two bits for each, and their number.
    HasGpio(u8, u8),
    /// Lifts every lock.
    HasLock(fn(&mut Queue)),
    /// The setting that keeps the pump off.
    HasPump(&'static [u8]),
    HasStatus,
}

impl Capability {
    pub const fn add_to(self, model: &mut Model) {
        match self {
            Self::HasAccelerator => {
                model.timing.longest_drawing_us = drawing_us(model.columns * model.rows as usize)
            }
            Self::HasDimMode(settings) => model.dim_mode = settings,
            Self::HasGpio(opcode, pins) => (model.gpio_opcode, model.gpio_pins) = (opcode, pins),
            Self::HasLock(unlock) => model.unlock = unlock,
            Self::HasPump(off) => model.pump_off = Some(off),
            Self::HasStatus => {}
        }
    }
}

/// Gives `$chip` its traits and its `const fn drive`.
///
/// Each entry of `has` is a [`Capability`]. It gives the trait and its hook together, so no call
/// can compile and send nothing. `gamma` does the same for `HasGamma`.
macro_rules! controller {
    ($chip:ident {
        command: $command:ty,
        model: $model:expr,
        defaults: $defaults:expr,
        interfaces: [$($interface:ident),+],
        formats: [$($format:ty),+],
        has: [$($capability:ident $(($($hook:expr),+))?),+ $(,)?],
        $(gamma: $gamma:expr,)?
    }) => {
        impl $crate::chip::Controller for $chip {
            type Command = $command;
        }

        impl $crate::command::model::Chip for $chip {
            const MODEL: &'static $crate::command::model::Model = &{
                let mut model = $model;
                assert!(model.columns > 0 && model.rows > 0, "the model must state its RAM");
                use $crate::chip::declare::Capability;
                $(Capability::$capability $(($($hook),+))?.add_to(&mut model);)+
                model
            };
            type Registers = [u8; $crate::command::registers::image_len($model.opcodes)];
        }

        $(impl $crate::chip::$capability for $chip {})+
        $(
            impl $crate::chip::HasGamma for $chip {}
            impl $crate::chip::gamma::Rules for $chip {
                const GAMMA: $crate::chip::gamma::Limits = $gamma;
            }
        )?
        $(
            impl $crate::chip::sealed::Pair<$crate::bus::interface::$interface> for $chip {}
            #[diagnostic::do_not_recommend]
            impl $crate::chip::HasInterface<$crate::bus::interface::$interface> for $chip {}
        )+
        $(
            impl $crate::chip::sealed::Pair<$format> for $chip {}
            #[diagnostic::do_not_recommend]
            impl $crate::chip::HasFormat<$format> for $chip {}
        )+

        impl $crate::chip::sealed::Encode for $command {
            fn encode(&self) -> $crate::command::encoded::Encoded {
                self.encoded()
            }
        }

        impl $chip {
            /// A panel's drive values: this controller's defaults, with `commands` over them.
            ///
            /// A value that the datasheet forbids, or a command that is not a setting, is a
            /// compile error where the panel is used.
            pub const fn drive(commands: &[$command]) -> $crate::chip::Drive<Self> {
                use $crate::chip::declare::store;
                let mut drive = $crate::chip::Drive::<Self> {
                    registers: [0; $crate::command::registers::image_len($model.opcodes)],
                    fault: None,
                };
                let table = const { $model.opcodes };
                let mut lists: &[&[$command]] = &[$defaults, commands];
                while let [list, later_lists @ ..] = lists {
                    let mut commands = *list;
                    while let [command, later @ ..] = commands {
                        let encoded = command.encoded();
                        let fault = store(table, &mut drive.registers, &encoded);
                        if fault.is_some() {
                            drive.fault = fault;
                        }
                        commands = later;
                    }
                    lists = later_lists;
                }
                drive
            }
        }
    };
}

pub(super) use controller;

/// Puts `command` into a drive's `image`, or names what is wrong with it.
pub const fn store(table: &[Opcode], image: &mut [u8], command: &Encoded) -> Option<&'static str> {
    match command.bytes() {
        Ok(bytes) if registers::store(table, image, bytes) => None,
        Ok(_) => Some("a command that is not a setting; geometry belongs in `WIRING`"),
        Err(Refusal::OutOfRange { name, .. } | Refusal::Unsupported(name)) => Some(name),
        Err(_) => Some("the gamma table"),
    }
}
