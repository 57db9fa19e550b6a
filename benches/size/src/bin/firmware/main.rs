//! One case, chosen at build time, on a Cortex-M0. On the host it is empty.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(target_os = "none")]
mod stack;
#[cfg(target_os = "none")]
mod target;

#[cfg(not(target_os = "none"))]
fn main() {
    eprintln!("this is firmware: run benches/size/run.sh");
}
