//! The order in which `find` looks at the two addresses. Nothing here does I/O.

use embedded_hal::i2c::{Error, ErrorKind};

use super::{Kind, Module};
use crate::bus::I2cAddress;

/// A glance writes each of these alone, and then reads a byte. To a display they are control
/// bytes. To most other devices they are register numbers, so the glance changes no register.
pub const GLANCE: [u8; 2] = [0x00, 0x80];

/// What a device seems to be at a glance.
#[derive(Clone, Copy)]
pub enum Look {
    Display,
    Doubtful,
}

impl Look {
    /// A display gives its status both times. Zeros say nothing: unused registers give them too.
    pub fn of([first, second]: [u8; 2]) -> Self {
        match first == second && first != 0 {
            true => Self::Display,
            false => Self::Doubtful,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Step {
    Glance(I2cAddress),
    Test(I2cAddress),
}

/// Tests what looks like a display. Only if nothing does, it tests whatever else answered.
pub struct Search<E> {
    /// In order. The first two are for the two addresses, and the others for doubtful devices.
    steps: [Option<Step>; 4],
    saw_display: bool,
    found: Option<Module>,
    /// The first error that may have been a NACK.
    unexplained: Option<E>,
}

impl<E: Error> Search<E> {
    pub fn new() -> Self {
        let glance = |address| Some(Step::Glance(address));
        Self {
            steps: [glance(I2cAddress::X3C), glance(I2cAddress::X3D), None, None],
            saw_display: false,
            found: None,
            unexplained: None,
        }
    }

    pub fn next_step(&mut self) -> Option<Step> {
        self.steps.iter_mut().find_map(Option::take)
    }

    /// Takes the outcome of a glance, and gives back an error that must end the search.
    pub fn glanced(&mut self, address: I2cAddress, look: Result<Look, E>) -> Result<(), E> {
        let test = Some(Step::Test(address));
        let [next, _, first_doubtful, second_doubtful] = &mut self.steps;
        match look {
            Ok(Look::Display) => {
                self.saw_display = true;
                (*next, *first_doubtful) = (test, None);
            }
            Ok(Look::Doubtful) if self.saw_display => {}
            Ok(Look::Doubtful) if first_doubtful.is_none() => *first_doubtful = test,
            Ok(Look::Doubtful) => *second_doubtful = test,
            Err(error) => match error.kind() {
                ErrorKind::NoAcknowledge(_) => {}
                ErrorKind::Other => _ = self.unexplained.get_or_insert(error),
                _ => return Err(error),
            },
        }
        Ok(())
    }

    pub fn tested(&mut self, address: I2cAddress, kind: Kind) {
        let module = Module { address, kind };
        if kind == Kind::Unknown {
            self.found.get_or_insert(module);
        } else {
            (self.found, self.steps) = (Some(module), [None; 4]);
        }
    }

    pub fn result(self) -> Result<Option<Module>, E> {
        match (self.found, self.unexplained) {
            (None, Some(error)) => Err(error),
            (found, _) => Ok(found),
        }
    }
}
