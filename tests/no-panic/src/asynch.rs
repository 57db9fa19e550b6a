//! Every call of the async display.

#![no_std]
#![no_main]

mod calls;
#[macro_use]
#[path = "../../support/chip_list.rs"]
mod chip_list;
mod displays;

use embassy_futures::block_on as finish;
use no_panic_check::{Hal, check};
use ssd13xx::{asynch::Display, bus::AsyncBus as Bus};

#[unsafe(no_mangle)]
extern "C" fn _start() {
    displays::check_all();
    check(&mut Hal, |i2c| finish(ssd13xx::probe::asynch::find(i2c)));
}
