//! Reading what a program printed. `programs/src/hal.rs` writes the events.

use harness::Outcome;

/// The traffic of each bus as the lines of a trace, and the depth of the stack.
#[derive(Debug, Default, PartialEq)]
pub struct Traffic {
    pub i2c: String,
    pub spi: String,
    pub stack: u64,
}

/// An event is a capital letter and then bytes in hexadecimal. simavr may break it into lines.
pub fn parse(printed: &str) -> Outcome<Traffic> {
    let printed = printed.replace('\n', "");
    let is_event = |letter: char| letter.is_ascii_uppercase();
    let mut traffic = Traffic::default();
    let mut words = "cmd";
    for (event, digits) in printed
        .matches(is_event)
        .zip(printed.split(is_event).skip(1))
    {
        let number = || u64::from_str_radix(digits, 16);
        let pairs = digits.as_bytes().chunks(2).map(String::from_utf8_lossy);
        let bytes: String = pairs.map(|pair| format!(" {pair}")).collect();
        let mut on_both = |line: String| {
            traffic.i2c += &line;
            traffic.spi += &line;
        };
        match event {
            "W" => on_both(format!("\nwait {}us", number()?.div_ceil(1000))),
            "R" if number()? == 0 => on_both("\nreset low".into()),
            "R" => on_both("\nreset high".into()),
            "A" => traffic.i2c += &format!("\ni2c{bytes}"),
            "I" => traffic.i2c += &bytes,
            "D" => words = if number()? == 0 { "cmd" } else { "data" },
            "S" if bytes.is_empty() => {}
            "S" => traffic.spi += &format!("\n{words}{bytes}"),
            "Z" => {
                traffic.stack = number()?;
                return Ok(traffic);
            }
            _ => return Err(format!("it printed the unknown event {event}{digits}").into()),
        }
    }
    Err("it did not finish: a call failed, it panicked, or its stack overflowed".into())
}

#[test]
fn a_run_counts_only_if_it_printed_its_stack() {
    let printed = "W000003e8\nA3c\nI00\nIa\ne\nD01\nSf800\n";
    assert!(parse(printed).is_err());
    let expected = Traffic {
        i2c: "\nwait 1us\ni2c 3c 00 ae".into(),
        spi: "\nwait 1us\ndata f8 00".into(),
        stack: 256,
    };
    assert_eq!(parse(&format!("{printed}Z0100\n")).unwrap(), expected);
}
