//! The person at the keyboard. The questions go to stderr, so that stdout is only the report.

use std::{io::BufRead, thread, time::Duration};

use crate::{
    Result,
    panels::PanelRow,
    steps::Step,
    viewer::{Answer, Look, Viewer},
};

pub struct Person<R>(pub R);

impl<R: BufRead> Viewer for Person<R> {
    fn introduce(&mut self, step: &Step, panel: &PanelRow) {
        eprintln!("\n{step}\n{}", step.question(panel));
    }

    fn look(&mut self, look: Look<'_>) -> Result {
        thread::sleep(Duration::from_millis(match look {
            Look::Still(_) | Look::Dimmer(_) => 1500,
            Look::MovingRight(_) => 4000,
            Look::Steady(_) => 500,
        }));
        Ok(())
    }

    fn answer(&mut self) -> Result<Option<Answer>> {
        loop {
            eprint!("y (yes), n (no), r (show it again) or s (skip): ");
            let mut line = Vec::new();
            if self.0.read_until(b'\n', &mut line)? == 0 {
                return Ok(Some(Answer::Skipped));
            }
            match &line.trim_ascii().to_ascii_lowercase()[..] {
                b"y" | b"yes" => return Ok(Some(Answer::Yes)),
                b"n" | b"no" => return Ok(Some(Answer::No)),
                b"s" | b"skip" => return Ok(Some(Answer::Skipped)),
                b"r" => return Ok(None),
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typing_error_asks_again_and_the_end_of_input_skips() {
        let mut person = Person(&b" Y\r\n\nmaybe\n\xFF\nno\nr\ns\n"[..]);
        let answers = [(); 5].map(|()| person.answer().unwrap());
        use Answer::{No, Skipped, Yes};
        let expected = [Some(Yes), Some(No), None, Some(Skipped), Some(Skipped)];
        assert_eq!(answers, expected);
    }
}
