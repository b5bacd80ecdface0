// What a map says, before it is held against a binary.

import { LIMITS, checkLimit } from '../limits';
import { InputList, NO_INPUT, RangeList } from './inputs';
import type { MapRegion, MapSection } from './model';

/** The low 48 bits of an address, which stay exact where a kernel's whole address would not. */
export function lowBits(hex: string): number {
  return parseInt(hex.slice(-12), 16);
}

export interface ListedSection extends MapSection {
  /** What its inputs' places count from: `lowBits` of its address, or in wasm its file offset. */
  readonly start: number;
}

/** Reads the lines of one linker's maps. */
export type LineReader = (line: string) => void;

export class Listing {
  readonly sections: ListedSection[] = [];
  readonly regions: MapRegion[] = [];
  readonly inputs = new InputList();
  readonly ranges = new RangeList();
  /** For each name, where the map has it: the `lowBits` of addresses, or offsets in wasm's code. */
  readonly symbols = new Map<string, number[]>();
  /** The places of functions whose names are demangled, and so are not those of the binary. */
  readonly demangled: number[] = [];
  readonly scriptNames = new Set<string>();
  isWasm = false;
  /** Set by a reader that has yet to see what its linker writes at the end. */
  isCutShort = false;
  /** The path of the linked file, where the map gives it. */
  output: string | undefined;
  private symbolCount = 0;

  addSection(
    name: string,
    address: string,
    size: string,
    load = address,
    start = lowBits(address),
  ): void {
    checkLimit(this.sections.length + 1, LIMITS.sections, 'sections in the map');
    const [at, loadAt] = [parseInt(address, 16), parseInt(load, 16)];
    const loadAddress = loadAt === at ? null : loadAt;
    this.sections.push({ name, address: at, size: parseInt(size, 16), loadAddress, start });
  }

  /** `input` is '' for what the linker made. */
  addRange(place: number, size: number, input: string, section = this.sections.length - 1): void {
    if (section < 0 || size === 0) return;
    const index = input === '' ? NO_INPUT : this.inputs.indexOf(input);
    this.ranges.add(section, place - this.sections[section].start, size, index);
  }

  addSymbol(name: string, place: number): void {
    checkLimit(++this.symbolCount, LIMITS.symbols, 'symbols in the map');
    if (!this.isWasm && name.includes('(')) this.demangled.push(place);
    else if (!this.symbols.get(name)?.push(place)) this.symbols.set(name, [place]);
  }

  /** Takes `name = value`, alone or inside `PROVIDE (`, and tells whether it was that. */
  addAssignment(text: string): boolean {
    const name = /^(?:[A-Z_]+ ?\( ?)?([^\s()]+) [-+|&]?= /.exec(text)?.[1];
    if (name !== undefined) this.scriptNames.add(name);
    return name !== undefined;
  }
}
