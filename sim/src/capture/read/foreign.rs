//! Formats that are not read, and what to export in their place.

use super::cells::Header;
use crate::capture::Parsed;

pub(super) const UNKNOWN: &str = "\
this is not a trace or a known kind of capture. Export the channels' levels as VCD or as raw CSV. \
Also read are sigrok's .sr, Logic 2's data table, and sigrok-cli's and PulseView's annotations";

const SAL: &str = "\
this is a Saleae .sal file, whose layout is not published. \
In Logic 2, choose File > Export Raw Data, then CSV, and replay digital.csv";

const DSVIEW: &str = "in DSView, choose File > Export, then CSV or VCD";

pub(super) fn refuse_binary(head: &[u8]) -> Parsed<()> {
    let logic_1 = b"Data save2";
    let message = if head.starts_with(b"<SALEAE>") {
        "this is Saleae's binary export. Choose File > Export Raw Data again, with CSV as the format"
    } else if head.windows(logic_1.len()).take(16).any(|at| at == logic_1) {
        "this is a Saleae .logicdata file. In Logic 1, choose Export Data, then CSV or VCD"
    } else if head.starts_with(b"\x1F\x8B") {
        "this file is compressed with gzip; unpack it first"
    } else {
        return Ok(());
    };
    Err(message.into())
}

/// Why an archive with these members, and no sigrok session, is not read.
pub(super) fn explain_archive<'a>(mut members: impl Iterator<Item = &'a str>) -> String {
    let known = members.find_map(|member| match member {
        "meta.json" => Some(SAL.to_owned()),
        "header" => Some(format!("this is a DSView .dsl file; {DSVIEW}")),
        "xl/workbook.xml" | "content.xml" => Some("this is a spreadsheet; save it as CSV".into()),
        _ => None,
    });
    known.unwrap_or_else(|| {
        "this ZIP archive is not a sigrok session. Unpack it, or export VCD or raw CSV".into()
    })
}

pub(super) fn refuse_text(head: &[&str]) -> Parsed<()> {
    let has_columns = |names: &[&str]| Header::find(head, names).is_some();
    let has_text = |text: &str| head.iter().any(|line| line.contains(text));
    let is_bus_pirate = |line: &&str| line.starts_with("[0x") && line.contains(['+', '-']);
    Err(if has_columns(&["packetid"]) {
        "this is an analyser's own export, which does not mark where writes start or hold D/C. \
         Export the raw data as CSV or VCD, or use Export Table in Logic 2's data table"
            .into()
    } else if has_columns(&["decodedprotocolresult"]) {
        "this is Logic 1's search result. Choose Export Data, then CSV or VCD".into()
    } else if has_text("write to 0x") {
        "this is Logic 2's terminal view. Use Export Table in its data table, \
         or File > Export Raw Data, then CSV"
            .into()
    } else if has_columns(&["id", "timens"]) {
        format!("this is the output of DSView's decoder; {DSVIEW}")
    } else if has_text("i2c_write: ") || head.iter().any(is_bus_pirate) {
        "this is a log from ftrace or a Bus Pirate. Export VCD or raw CSV from a logic analyser, \
         or write each whole write as a line of a trace, as in `i2c 3c 00 af`"
            .into()
    } else {
        return Ok(());
    })
}
