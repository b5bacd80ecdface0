// What machines and toolchains do by custom. All of it is a guess, and yields to what a file states.

import type { ElfMemory } from '../../binary';
import type { RegionKind } from './model';

export enum Chip {
  X86 = 3,
  X86_64 = 62,
  Avr = 83,
  AArch64 = 183,
  RiscV = 243,
}

/** H8/300, 68HC12, 68HC11, AVR, V850, Xtensa, MSP430, dsPIC, M32C, C2000, 8051, RX, STM8 and RL78. */
const MICROCONTROLLERS = [46, 53, 70, 83, 87, 94, 105, 118, 120, 141, 165, 173, 186, 197];

export function isMicrocontroller({ machine, armProfile }: ElfMemory): boolean {
  return MICROCONTROLLERS.includes(machine) || armProfile === 'M' || armProfile === 'R';
}

/** Sections that only a program for an operating system has, or the Linux kernel. */
export const HOSTED_SECTION =
  /^(?:\.interp|\.note\.(?:ABI-tag|go\.buildid|android\.ident|tag|(?:net|open)bsd\.ident)|\.gopclntab|\.modinfo|__ksymtab|__ex_table)$/;

/** AVR's memories have address spaces of their own, which the linker lays end to end. */
export const AVR_SPACES: readonly (readonly [name: string, start: number, kind: RegionKind])[] = [
  ['text', 0, 'flash'],
  ['data', 0x800000, 'ram'],
  ['eeprom', 0x810000, 'other'],
  ['fuse', 0x820000, 'other'],
  ['lock', 0x830000, 'other'],
  ['signature', 0x840000, 'other'],
  ['user_signatures', 0x850000, 'other'],
  ['rodata', 0xa00000, 'flash'],
];

export function avrSpaceAt(address: number): number {
  return AVR_SPACES.findLastIndex(([, start]) => address >= start);
}

/** Sections whose names settle where they run. ESP-IDF's boot loader places them, so the headers show no copy. */
const SECTION_KINDS: readonly (readonly [RegExp, RegionKind])[] = [
  [/^\.(?:flash[._](?:text|rodata|appdesc)|irom\d?\.|drom\d?\.|rotext_dummy)/, 'flash'],
  [/^\.(?:[id]ram\d\.|rtc(?:_fast|_slow)?[._]|ext_ram[._]|rwtext)/, 'ram'],
  [/^\.(?:eeprom|fuses?|lock|signature|user_signatures|uicr\w*)(?:\.|$)/, 'other'],
];

export function kindOfSection(name: string): RegionKind | undefined {
  return SECTION_KINDS.find(([pattern]) => pattern.test(name))?.[1];
}

/** Zero-filled sections that can only be in RAM. Others may be pages of flash that are kept free. */
export const WORKING_MEMORY = /bss|stack|heap|no_?init|uninit|^zi|^rw_/i;
/** Contents that can only be in RAM when the program runs. */
export const VARIABLES = /^\.[st]?data$|^\.relocate$/;
/** Steps over the part of a memory that is already in use through another bus. */
export const DUMMY = /^(?!.*(?:stack|heap)).*dummy/is;

/** In order: `PROGRAM_FLASH` and `FRAM` are no RAM, and `EEPROM` is no ROM. */
const REGION_KINDS: readonly (readonly [RegExp, RegionKind])[] = [
  [/eeprom|fuse|^lock|signature|uicr|(?:^|_)otp|option|^idt_list$|^sfr|periph/i, 'other'],
  [/flash|(?<!f)rom|(?:^|_|hi)[fmr]ram|nvm/i, 'flash'],
  [/(?<!prog|pa)ram|tcm|ccm|ddr|stack|heap/i, 'ram'],
];

export function kindOfRegionName(name: string): RegionKind | undefined {
  return REGION_KINDS.find(([pattern]) => pattern.test(name))?.[1];
}

/** Cortex-M's architecture keeps this range for SRAM, and chips start theirs at its foot. */
export function isCortexRam({ armProfile }: ElfMemory, address: number): boolean {
  return armProfile === 'M' && address >= 0x1ff00000 && address < 0x21000000;
}
