// The firmware that truth-firmware.mjs builds. `flash` and `ram` name the linker's regions that make
// up each measure, or give the figure where no sum of regions does. Linkers leave out of a region
// what is stored there by `AT(address)`; for the region `imageIn`, the truth is objcopy's image.

const MAIN = `
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
volatile double gain = 1.5;
volatile char kept[33] __attribute__((section(".noinit")));
char line[201] __attribute__((aligned(ALIGNMENT)));
static int order(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }
int main(void) {
  char *copy = malloc(40);
  snprintf(line, sizeof line, "%d %s %f", kept[0], copy, sin(gain));
  qsort(line, strlen(line), 1, order);
  return strtol(line, 0, 10) + rand();
}
`;

const VENDOR_SCRIPT = `
ENTRY(_start)
_Min_Heap_Size = 0x200; _Min_Stack_Size = 0x400;
MEMORY {
  CCMRAM (xrw) : ORIGIN = 0x10000000, LENGTH = 64K
  RAM (xrw) : ORIGIN = 0x20000000, LENGTH = 128K
  FLASH (rx) : ORIGIN = 0x8000000, LENGTH = 1024K
}
SECTIONS {
  .text : { *(.text .text.*) KEEP(*(.init)) KEEP(*(.fini)) . = ALIGN(4); } >FLASH
  .rodata : { *(.rodata*) . = ALIGN(4); } >FLASH
  .ARM.extab : { *(.ARM.extab*) } >FLASH
  .ARM : { __exidx_start = .; *(.ARM.exidx*) __exidx_end = .; } >FLASH
  .eh_frame : { *(.eh_frame) } >FLASH
  .preinit_array : { __preinit_array_start = .; KEEP(*(.preinit_array*)) __preinit_array_end = .; } >FLASH
  .init_array : { __init_array_start = .; KEEP(*(.init_array*)) __init_array_end = .; } >FLASH
  .fini_array : { __fini_array_start = .; KEEP(*(.fini_array*)) __fini_array_end = .; } >FLASH
  .data : { *(.data*) . = ALIGN(4); } >RAM AT> FLASH
  .noinit (NOLOAD) : { *(.noinit) } >CCMRAM
  .bss : { __bss_start__ = .; *(.bss*) *(COMMON) __bss_end__ = .; } >RAM
  ._user_heap_stack : { . = ALIGN(8); end = .; . += _Min_Heap_Size + _Min_Stack_Size; } >RAM
}
`;

const AVR_SCRIPT = `
MEMORY {
  text (rx) : ORIGIN = 0, LENGTH = 32K
  data (rw!x) : ORIGIN = 0x800100, LENGTH = 2K
}
SECTIONS {
  .text : {
    KEEP(*(.vectors)) *(.progmem*) . = ALIGN(2); KEEP(*(SORT(.init?))) *(.text*) KEEP(*(.fini?))
  } > text
  .data : { __data_start = .; *(.data* .rodata*) . = ALIGN(2); __data_end = .; } > data AT> text
  __data_load_start = LOADADDR(.data);
  .bss (NOLOAD) : { __bss_start = .; *(.bss*) *(COMMON) __bss_end = .; } > data
  .noinit (NOLOAD) : { *(.noinit) __heap_start = .; } > data
  __heap_end = 0;
  /DISCARD/ : { *(.stab*) }
}
`;

const PICOLIBC_SCRIPT = `
__flash = 0x20010000; __flash_size = 4M - 64K;
__ram = 0x80000000; __ram_size = 16K;
INCLUDE picolibc.ld
`;

const CORTEX_M = '-mcpu=cortex-m4 -mthumb -DALIGNMENT=64 --specs=nosys.specs';
const vendor = (command, sources) => ({
  command: `${command} -T fw.ld -Wl,--gc-sections`,
  files: { ...sources, 'fw.ld': VENDOR_SCRIPT },
  flash: ['FLASH'],
  ram: ['RAM', 'CCMRAM'],
});
const picolibc = (architecture) => ({
  command: `riscv64-unknown-elf-gcc ${architecture} -DALIGNMENT=64 --specs=picolibc.specs -T fw.ld main.c`,
  files: { 'main.c': MAIN.replace('.noinit', '.preserve'), 'fw.ld': PICOLIBC_SCRIPT },
  borrowed: ['picolibc.ld'],
  flash: ['flash'],
  ram: ['ram'],
});
const avr = (chip, more, files) => ({
  command: `avr-gcc -mmcu=${chip} -DALIGNMENT=1 ${more} main.c -lm`,
  files: { 'main.c': MAIN, ...files },
  flash: ['text'],
  ram: ['data'],
});
const CASE = 'arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -nostdlib -T fw.ld';

const BARE = `
const char table[900] = {1};
volatile int counter = 7;
volatile char buffer[301];
#define IN(name, bytes) __attribute__((section("." #name), noinline)) void name(void) { __asm__(".space " #bytes); }
IN(one, 100) IN(two, 300)
void _start(void) { one(); two(); buffer[counter] = table[counter]; }
`;
/** A layout that is less common, in a program with no library. */
const layout = (memory, sections, flash, ram) => ({
  command: `${CASE} -mlong-calls main.c`,
  files: {
    'main.c': BARE,
    'fw.ld': `MEMORY { ${memory} }\nSECTIONS { ${sections} /DISCARD/ : { *(.ARM.exidx*) } }`,
  },
  flash,
  ram,
});

export const PROGRAMS = {
  overlay: {
    imageIn: 'm_text',
    ...layout(
      'm_text (RX) : o = 0, l = 64K  m_data (RW) : o = 0x1fff0000, l = 64K',
      `.text : { *(.text* .rodata*) } > m_text
     OVERLAY : AT(SIZEOF(.text)) { .one { *(.one) } .two { *(.two) } } > m_data
     .data : AT(LOADADDR(.two) + SIZEOF(.two)) { *(.data*) } > m_data
     .bss : { *(.bss*) } > m_data`,
      ['m_text'],
      ['m_data'],
    ),
  },
  'flash-on-two-buses': layout(
    'FLASH_ITCM : o = 0x200000, l = 64K  FLASH : o = 0x8000000, l = 64K  DTCM : o = 0x20000000, l = 64K',
    `.text : { *(.text* .one .two .rodata*) } > FLASH_ITCM AT> FLASH
     .data : { *(.data*) } > DTCM AT> FLASH
     .bss : { *(.bss*) } > DTCM`,
    ['FLASH'],
    ['DTCM'],
  ),
  'cortex-m-ram': {
    command: `${CASE} start.S main.c`,
    fixture: true,
    flash: ['FLASH'],
    ram: ['RAM'],
  },
  'esp32-layout': {
    command: `${CASE} -mlong-calls main.c`,
    fixture: true,
    linkers: ['gnu'],
    // Flash is the sections with contents. RAM is iram, and dram without its dummy.
    flash: 10_002 + 4 + 300_064 + 100_004,
    ram: 10_002 + 4 + 2_000,
  },
  'avr-eeprom': { ...avr('atmega328p', ''), files: {}, fixture: true, linkers: ['gnu'] },
  newlib: vendor(`arm-none-eabi-gcc ${CORTEX_M} main.c -lm`, { 'main.c': MAIN }),
  'newlib-nano': vendor(`arm-none-eabi-gcc ${CORTEX_M} --specs=nano.specs main.c -lm`, {
    'main.c': MAIN,
  }),
  'picolibc-rv32': picolibc('-march=rv32imac -mabi=ilp32'),
  'picolibc-rv64': picolibc('-march=rv64imac -mabi=lp64 -mcmodel=medany'),
  'avr-libc': { ...avr('atmega2560', ''), linkers: ['gnu'] },
  'avr-libc-script': avr('atmega328p', '-T fw.ld -Wl,--entry=__vectors', {
    'fw.ld': AVR_SCRIPT,
  }),
};
