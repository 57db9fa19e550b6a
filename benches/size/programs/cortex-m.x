/* QEMU's mps2-an385. QEMU loads .data and clears .bss, so there is no start-up code. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 1M
  RAM : ORIGIN = 0x20000000, LENGTH = 256K
}

ENTRY(main)
EXTERN(halt)

SECTIONS
{
  .text :
  {
    /* The vectors: the stack, reset, NMI and hard fault. */
    LONG(__stack + 1) LONG(main | 1) LONG(halt | 1) LONG(halt | 1)
    *(.text .text.*)
  } > FLASH
  .rodata : { *(.rodata .rodata.*) } > FLASH
  .data : { *(.data .data.*) } > RAM
  .bss : { *(.bss .bss.*) } > RAM
  /DISCARD/ : { *(.ARM.exidx .ARM.exidx.*) }
}

/* The first and the last byte that the stack can use, under the names that avr-libc gives them. */
__heap_start = ADDR(.bss) + SIZEOF(.bss);
__stack = ORIGIN(RAM) + LENGTH(RAM) - 1;
