// Files whose sections have no place on a chip: programs that a system loads, objects, and wasm.

import {
  type Binary,
  type ElfMemory,
  type Section,
  SymbolType,
  type WasmMemory,
} from '../../binary';
import { Chip, kindOfSection } from './conventions';
import {
  type Gap,
  type Memory,
  NO_REGION,
  type Region,
  type SectionMemory,
  memoryOf,
} from './model';

/** Writable by their flags, but nothing writes to them once they are linked. */
const FIXED_TABLE = /^\.(?:(?:preinit|init|fini)_array|[cd]tors|jcr|eh_frame|progmem)(?:\.|$)/;
/** What scripts commonly copy to RAM, though it is not writable. */
const COPIED =
  /^\.?(?:ram_?(?:func|code|text)|[id]ram\d|[id]tcm|time_critical|fastrun|rwtext|data\b|rtc\.)/i;
const NOT_STORED = /^\.(?:noinit|uninit|bss)(?:\.|$)/;
/** The AVR families that read constants straight from flash: avrtiny and avrxmega3. */
const AVR_WITH_MAPPED_FLASH = [100, 103];

/** Whether its sections' addresses are those that they have when it runs. */
export function hasAddresses({ format, description, isLinked }: Binary): boolean {
  return format === 'elf' ? !/ (?:object|kernel module)\b/.test(description) : isLinked;
}

function plainly(section: Section, loadAddress: bigint | null): SectionMemory {
  const { memoryBytes, fileBytes, writable } = section;
  const flash = memoryBytes > 0 ? fileBytes : 0;
  return {
    loadAddress: flash > 0 ? loadAddress : null,
    region: NO_REGION,
    loadRegion: NO_REGION,
    flash,
    ram: writable ? memoryBytes : 0,
  };
}

/** A system maps the rest from the file, so RAM is what is writable or zero-filled. */
export function hostedMemory(binary: Binary, elf?: ElfMemory): Memory {
  const isPlaced = hasAddresses(binary);
  const sections = binary.sections.map((section, i) =>
    plainly(section, isPlaced ? (elf?.sections[i].loadAddress ?? section.address) : null),
  );
  return memoryOf({ isFirmware: false, sections });
}

/** Where the usual scripts would put an object's sections, if the linker kept them all. */
export function objectMemory(binary: Binary, { machine, flags }: ElfMemory): Memory {
  const copiesConstants = machine === Chip.Avr && !AVR_WITH_MAPPED_FLASH.includes(flags & 0x7f);
  const sections = binary.sections.map(({ name, memoryBytes, fileBytes, writable }) => {
    const size = kindOfSection(name) === 'other' ? 0 : memoryBytes;
    const isCopied = COPIED.test(name) || (copiesConstants && name.startsWith('.rodata'));
    const ram = isCopied || (writable && !FIXED_TABLE.test(name)) ? size : 0;
    const flash = NOT_STORED.test(name) ? 0 : Math.min(size, fileBytes);
    const loadRegion = flash > 0 ? 0 : NO_REGION;
    return { loadAddress: null, region: ram > 0 ? 1 : loadRegion, loadRegion, flash, ram };
  });
  const memory = memoryOf({ isFirmware: true, sections });
  memory.regions = (['flash', 'ram'] as const).map((kind) => {
    return { name: kind.toUpperCase(), kind, origin: 0, capacity: null, used: memory[kind] };
  });
  return memory;
}

/** RAM is what the memories start with. What the data section does not fill is the stack, or zeros. */
export function wasmMemory(binary: Binary, memories: readonly WasmMemory[]): Memory {
  const regions = memories.map(({ initial, maximum }, i): Region => {
    const name = i === 0 ? 'memory' : `memory${i + 1}`;
    return { name, kind: 'ram', origin: 0, capacity: maximum, used: initial };
  });
  const left = memories.map(({ initial }) => initial);
  const sections = binary.sections.map((section) => {
    const plain = plainly(section, null);
    if (plain.ram === 0 || memories.length === 0) return plain;
    const ram = Math.min(plain.ram, left[0]);
    left[0] -= ram;
    return { ...plain, region: 0, ram };
  });
  const gaps: Gap[] = [];
  const add = (region: number, most: number, label: string): void => {
    const size = Math.min(most, left[region]);
    if (size > 0) gaps.push({ region, measure: 'ram', size, label, isPadding: false });
    left[region] -= Math.max(size, 0);
  };
  const data = dataRange(binary);
  const stackTop = memories.length === 1 ? memories[0].stackTop : null;
  if (stackTop && stackTop <= data.start) {
    add(0, stackTop, 'stack');
    add(0, Infinity, 'zero-filled data, and heap');
  } else if (stackTop && stackTop >= data.end) {
    add(0, stackTop - (memories[0].initial - left[0]), 'zero-filled data, and stack');
    add(0, Infinity, 'heap');
  }
  memories.forEach((_, region) => add(region, Infinity, 'zero-filled data, stack and heap'));
  return memoryOf({ isFirmware: false, regions, sections, gaps });
}

/** With no segment to go by, nothing tells whether the stack comes first. */
function dataRange({ symbols }: Binary): { start: number; end: number } {
  let [start, end] = [Infinity, 0];
  for (let row = 0; row < symbols.count; row++) {
    if (symbols.type[row] !== SymbolType.Data || symbols.section[row] < 0) continue;
    start = Math.min(start, symbols.addressLow[row]);
    end = Math.max(end, symbols.addressLow[row] + symbols.size[row]);
  }
  return end > 0 ? { start, end } : { start: 0, end: Infinity };
}
