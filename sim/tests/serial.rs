//! I2C and SPI, with their faults and counts.

mod common;

use std::{
    future::Future,
    pin::pin,
    task::{Context, Poll, Waker},
    time::Duration,
};

use common::*;
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    i2c::{self, I2c, NoAcknowledgeSource},
    spi::SpiDevice,
};
use ssd13xx_sim::{
    Bus, BusWidth, ChipSelect, Error, Line, Panel, Sim, Timing, Violation,
    Word::{Command, Data},
};

fn poll_once<F: Future>(future: F) -> Poll<F::Output> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

#[test]
fn control_bytes_frame_an_i2c_write() {
    let sim = lit(Panel::Ssd1306_128x64);
    sim.i2c()
        .write(0x3C, &bytes("80 81 80 10 C0 01 40 80 00"))
        .unwrap();
    assert_eq!(
        sim.words(),
        [Command(0x81), Command(0x10), Data(1), Data(0x80), Data(0)]
    );
    sim.i2c().write(0x3C, &bytes("80 E3 A7")).unwrap();
    sim.i2c().write(0x3C, &[]).unwrap();
    assert_eq!(
        sim.violations(),
        [
            Violation::BadControlByte { byte: 0xA7 },
            Violation::EmptyWrite
        ]
    );
}

#[test]
fn only_the_strapped_address_is_acknowledged() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    sim.set_i2c_address(0x3D);
    let error = sim.i2c().write(0x3C, &[0, 0xE3]).unwrap_err();
    assert_eq!(
        i2c::Error::kind(&error),
        i2c::ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)
    );
    sim.nack_until(Duration::from_millis(10));
    assert_eq!(sim.i2c().write(0x3D, &[0, 0xE3]), Err(Error::NackAddress));
    sim.delay().delay_ms(10);
    assert_eq!(sim.i2c().write(0x3D, &[0, 0xE3]), Ok(()));
    sim.nack_always();
    assert_eq!(sim.i2c().write(0x3D, &[0, 0xE3]), Err(Error::NackAddress));
    assert_eq!(sim.words(), [Command(0xE3)]);
}

#[test]
fn traffic_is_counted_and_takes_time() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    let mut parts = [
        i2c::Operation::Write(&[0x40]),
        i2c::Operation::Write(&[1, 2]),
    ];
    sim.i2c().transaction(0x3C, &mut parts).unwrap();
    assert_eq!(sim.now(), Duration::from_micros(90));
    command(&sim, &[0xE3]);
    sim.delay().delay_ms(5000);
    let traffic = sim.traffic();
    assert_eq!(
        (
            traffic.bytes,
            traffic.writes,
            traffic.longest_write,
            traffic.ram_bytes
        ),
        (4, 2, 3, 2)
    );
    assert_eq!(
        (
            traffic.wire_cost,
            traffic.delay_calls,
            traffic.delay_time.as_secs()
        ),
        (9, 1, 5)
    );
    sim.reset_traffic();
    assert_eq!(sim.traffic(), Default::default());
}

#[test]
fn three_wire_words_are_packed_or_native() {
    let sim = lit(Panel::Ssd1306_128x64);
    // 0 E3, 1 55, and six spare bits that CS drops.
    sim.spi_3wire().write(&[0x71u8, 0xD5, 0x40]).unwrap();
    sim.spi_3wire().write(&[0x0E3u16, 0x155]).unwrap();
    assert_eq!(sim.words(), [Command(0xE3), Data(0x55)].repeat(2));
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_partial_word_survives_when_cs_is_tied_low() {
    let sim = lit(Panel::Ssd1306_128x64);
    sim.set_chip_select(ChipSelect::TiedLow);
    for byte in [0x71u8, 0xD5, 0x40] {
        sim.spi_3wire().write(&[byte]).unwrap();
    }
    assert_eq!(sim.words(), [Command(0xE3), Data(0x55)]);
}

#[test]
fn a_missing_bus_or_a_fast_clock_is_reported() {
    let sim = powered(Panel::Ssd1353_160x128);
    sim.i2c().write(0x3C, &[0, 0xE3]).unwrap();
    sim.set_clock_hz(4_000_000);
    sim.spi_3wire().write(&[0xE3u16]).unwrap();
    assert_eq!(
        sim.take_violations(),
        [Bus::I2c, Bus::Spi3Wire].map(|bus| Violation::UnsupportedBus { bus })
    );
    sim.set_clock_hz(5_000_000);
    send(&sim, "E3");
    assert!(matches!(
        sim.violations()[..],
        [Violation::Timing {
            timing: Timing::Cycle,
            ..
        }]
    ));
}

#[test]
fn faults_strike_the_chosen_operation_once() {
    let sim = lit(Panel::Ssd1306_128x64);
    sim.fail_write(1, 2, Error::Bus);
    sim.fail_pin(Line::Dc, 1);
    assert_eq!(sim.pending_faults(), 2);
    let results = [1, 2, 3].map(|byte| sim.i2c().write(0x3C, &[0x40, byte, byte]));
    assert_eq!(results, [Ok(()), Err(Error::Bus), Ok(())]);
    assert_eq!(sim.words(), [1, 1, 2, 3, 3].map(Data));
    assert_eq!(
        [(); 3].map(|()| sim.dc().set_high()),
        [Ok(()), Err(Error::Pin(Line::Dc)), Ok(())]
    );
    assert_eq!(sim.pending_faults(), 0);
    sim.set_write_limit(2);
    assert_eq!(
        [2, 3].map(|length| sim.spi().write(&vec![0; length])),
        [Ok(()), Err(Error::TooLong)]
    );
}

#[test]
fn a_stalled_async_write_stays_pending() {
    let sim = lit(Panel::Ssd1306_128x64);
    let (mut spi, mut i2c) = (sim.spi(), sim.i2c());
    sim.stall_write(0, 1);
    assert_eq!(
        poll_once(embedded_hal_async::spi::SpiDevice::write(
            &mut spi,
            &[0x81, 0x10]
        )),
        Poll::Pending
    );
    let retry = embedded_hal_async::i2c::I2c::write(&mut i2c, 0x3C, &[0, 0x22]);
    assert_eq!(poll_once(retry), Poll::Ready(Ok(())));
    assert_eq!(sim.state().contrast, [0x22; 3]);
}

#[test]
fn a_full_start_up_undoes_any_scramble() {
    let (mut locked, mut scrolling) = (0, 0);
    for seed in 0..60 {
        let [sim, twin] = [(); 2].map(|()| powered(Panel::Ssd1327_128x128));
        sim.scramble(seed);
        twin.scramble(seed);
        assert_eq!((sim.state(), sim.picture()), (twin.state(), twin.picture()));
        locked += u32::from(sim.state().locked);
        scrolling += u32::from(sim.state().scrolling);
        command(&sim, &[0xB2; 15]);
        send(
            &sim,
            "FD 12; AE; 2E; AB 01; A0 51; A1 00; A2 00; A4; A8 7F; B1 F1; B9; 15 00 3F; 75 00 7F",
        );
        data(&sim, &[0; 8192]);
        data(&sim, &[0x0F]);
        send(&sim, "AF");
        assert_eq!(
            (points(&sim), sim.violations()),
            (vec![(1, 0)], vec![]),
            "seed {seed}"
        );
    }
    assert!((10..50).contains(&locked) && (10..50).contains(&scrolling));
}

#[test]
fn handles_can_move_to_another_thread() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    let mut i2c = sim.i2c();
    std::thread::spawn(move || i2c.write(0x3C, &[0, 0xE3]))
        .join()
        .unwrap()
        .unwrap();
    assert_eq!(sim.words(), [Command(0xE3)]);
}

#[test]
fn i2c_reads_take_time_and_adjacent_ones_share_an_address() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    let (mut first, mut second) = ([0; 1], [0; 2]);
    let mut parts = [
        i2c::Operation::Read(&mut first),
        i2c::Operation::Read(&mut second),
    ];
    sim.i2c().transaction(0x3C, &mut parts).unwrap();
    assert_eq!((second, sim.now()), ([0x40; 2], Duration::from_micros(90)));
}

#[test]
fn writes_to_other_addresses_leave_a_fault_waiting() {
    let sim = Sim::new(Panel::Ssd1306_128x64);
    sim.fail_write(0, 0, Error::Bus);
    let results = [0x48, 0x3C].map(|address| sim.i2c().write(address, &[0, 0xE3]));
    assert_eq!(results, [Err(Error::NackAddress), Err(Error::Bus)]);
}

#[test]
fn bytes_are_lost_doubled_and_added_without_an_error() {
    type Sender = fn(&Sim);
    let senders: [(Sender, usize); 3] = [
        (|sim| data(sim, &[1, 2, 3]), 0),
        (|sim| sim.i2c().write(0x3C, &[0x40, 1, 2, 3]).unwrap(), 1),
        (
            |sim| {
                let bus = sim.parallel_8080(BusWidth::Bits8);
                bus.dc().set_high().unwrap();
                for word in 1..=3 {
                    bus.wr().set_low().unwrap();
                    bus.port().write(word).unwrap();
                    bus.wr().set_high().unwrap();
                }
            },
            0,
        ),
    ];
    for (send_three, header) in senders {
        let sim = Sim::new(Panel::Ssd1306_128x64);
        sim.lose_byte(header);
        sim.double_byte(header + 2);
        assert_eq!(sim.pending_faults(), 2);
        send_three(&sim);
        sim.stray_data(9);
        assert_eq!(sim.words(), [2, 3, 3, 9].map(Data));
        assert_eq!((sim.traffic().bytes, sim.pending_faults()), (header + 3, 0));
    }
}

#[test]
fn a_fifo_empties_after_a_drop_under_whatever_the_pins_then_say() {
    let after_drop = |chip_select, pause: fn(&Sim)| {
        let sim = lit(Panel::Ssd1306_128x64);
        sim.set_chip_select(chip_select);
        sim.set_spi_fifo(2);
        sim.stall_write(0, 1);
        sim.dc().set_high().unwrap();
        let mut spi = sim.spi();
        let write = embedded_hal_async::spi::SpiDevice::write(&mut spi, &[1, 2, 3, 4]);
        assert_eq!(poll_once(write), Poll::Pending);
        pause(&sim);
        sim.dc().set_low().unwrap();
        spi.write(&[0xE3]).unwrap();
        let words = sim.words();
        assert_eq!((words[0], words[words.len() - 1]), (Data(1), Command(0xE3)));
        words[1..words.len() - 1].to_vec()
    };
    use ChipSelect::{Driven, LeftLowOnDrop};
    let one_byte = |sim: &Sim| sim.delay().delay_ns(800);
    let empty_transaction = |sim: &Sim| sim.spi().transaction(&mut []).unwrap();
    assert_eq!(after_drop(LeftLowOnDrop, |_| ()), [Command(2), Command(3)]);
    assert_eq!(after_drop(LeftLowOnDrop, one_byte), [Data(2), Command(3)]);
    assert_eq!(
        after_drop(LeftLowOnDrop, empty_transaction),
        [Data(2), Data(3)]
    );
    assert_eq!(after_drop(Driven, one_byte), [Command(3)]);
}

#[test]
fn cs_left_low_keeps_a_partial_word_after_a_drop_but_not_after_an_error() {
    for (error, expected) in [(Error::Stalled, 0xE3), (Error::Bus, 0xAA)] {
        let sim = lit(Panel::Ssd1306_128x64);
        sim.set_chip_select(ChipSelect::LeftLowOnDrop);
        let mut spi = sim.spi_3wire();
        sim.fail_write(0, 1, error);
        assert_eq!(spi.write(&[0x71u8, 0x80]), Err(error));
        spi.write(&[0xD5u8, 0x40]).unwrap();
        assert!(matches!(sim.words()[0], Command(word) | Data(word) if word == expected));
    }
}

#[test]
fn the_ssd1327_is_slower_on_four_wires_than_on_three() {
    let sim = powered(Panel::Ssd1327_128x128);
    sim.set_clock_hz(10_000_000);
    sim.spi_3wire().write(&[0xB2u16]).unwrap();
    assert_eq!(sim.violations(), []);
    send(&sim, "B2");
    let too_fast = Violation::Timing {
        timing: Timing::Cycle,
        actual: Duration::from_nanos(100),
        minimum: Duration::from_nanos(160),
    };
    assert_eq!(sim.violations(), [too_fast]);
}
