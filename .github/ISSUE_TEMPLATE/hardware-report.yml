name: Hardware report
description: You tried a real panel. A report helps even if everything worked.
title: "Hardware report: "
body:
  - type: input
    id: module
    attributes:
      label: Module
      description: Its maker and part number, or where you bought it.
    validations:
      required: true
  - type: input
    id: board
    attributes:
      label: Board
      placeholder: Raspberry Pi 4
    validations:
      required: true
  - type: input
    id: version
    attributes:
      label: Version of ssd13xx
      description: In a checkout, `git rev-parse --short HEAD` prints it.
    validations:
      required: true
  - type: textarea
    id: report
    attributes:
      label: Report of the panel check
      description: >
        Paste what the check in `firmware/raspberry-pi` printed, from "Panel check of" to the end of its table.
        If you ran a program of your own, give the `panel` type, the HAL, the bus and its clock, and what you saw.
      placeholder: |
        Panel check of `Ssd1306_128x64` on I2C at 0x3C, with no reset pin.

        | Step | Answer | Rows of docs/unconfirmed.md |
        |---|---|---|
    validations:
      required: true
  - type: textarea
    id: seen
    attributes:
      label: What you saw
      description: >
        For each step with the answer "No", give its number and say what the panel showed. Add photos of the test
        card and of the module's back, and a capture of the bus from power-up if you have one.
