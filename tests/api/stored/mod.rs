//! What users stored with an earlier release opens the same today.
//!
//! Commit 7170f8d wrote `traces/plugged.*`, and release 0.1.0 (commit ba50bfd) wrote the other files
//! in the folders beside this one. They stand for users' files, so they are never written again.

mod frames;
mod traces;

fn read(path: &str) -> Vec<u8> {
    let path = format!("{}/tests/api/stored/{path}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}
