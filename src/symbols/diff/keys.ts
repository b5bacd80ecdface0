// Gives each symbol a key that it keeps from one build to the next.
import { NO_SECTION, SymbolType, viewOf } from '../../binary';
import { Outcome, output, outputLength, printName, Style } from '../../demangle';
import { cached, inSlices, Lazy, PairInterner } from '../../table';
import { nameStartsWith, parseRow } from '../names/list';
import type { SymbolTable } from '../symbol-table';
import { stableMember, stableName, stableSection } from './stable';

const encoder = new TextEncoder();

/** Interns texts by a 64-bit hash, so that they need not be kept. */
class Fingerprints {
  private readonly pairs = new PairInterner();

  intern(view: DataView, start: number, end: number): number {
    let a = end - start;
    let b = 0x6a09e667;
    for (let at = start; at < end; at += 4) {
      let word = 0;
      if (at + 4 <= end) word = view.getInt32(at, true);
      else for (let i = at; i < end; i++) word = (word << 8) | view.getUint8(i);
      a = Math.imul(a ^ word, 0x9e3779b1);
      a ^= a >>> 15;
      b = Math.imul(b + word, 0x85ebca77);
      b ^= b >>> 13;
    }
    return this.pairs.intern(a, b);
  }
}

/** Mach-O's assembler labels each section `ltmpN`. Its bytes are a neighbour's, or no symbol's. */
function isSectionStart({ names: { list } }: SymbolTable, row: number): boolean {
  return list.type[row] === SymbolType.Label && nameStartsWith(list, row, 'ltmp');
}

/** One side of a comparison. Both columns hold numbers that are the same for the other side. */
export interface Build {
  readonly table: SymbolTable;
  readonly keys: Uint32Array;
  readonly rawNames: Uint32Array;
}

/** A key is a symbol's stable text, section and member. Key 0 is for the rows that have no bytes to compare. */
export class Keys {
  private readonly rawNames = new Fingerprints();
  private readonly texts = new Fingerprints();
  /** Most names are in both builds, and are demangled once. */
  private readonly textOfRawName: number[] = [0];
  private readonly places = new Map<string, number>();
  private readonly keys = new PairInterner();
  private readonly printed = viewOf(output);

  /** Imports have no bytes of their own, but do have parts. */
  constructor(private readonly withImports: boolean) {}

  get count(): number {
    return this.keys.count;
  }

  of(table: SymbolTable): Build {
    const { symbols, sections, members } = table.binary;
    const place = (name: string): number => cached(this.places, name, () => this.places.size + 1);
    const memberNames = members.map(stableMember);
    const sectionPlaces = sections.map(({ name, member }) =>
      place(`${stableSection(name)}\0${memberNames[member]}`),
    );
    const memberPlaces = memberNames.map(place);
    const names = viewOf(symbols.names);
    const keys = new Uint32Array(table.count);
    const rawNames = new Uint32Array(table.count);
    const work = (from: number, to: number): void => {
      for (let row = from; row < to; row++) {
        const section = symbols.section[row];
        if ((section === NO_SECTION && !this.withImports) || isSectionStart(table, row)) continue;
        const start = symbols.nameStart[row];
        const raw = this.rawNames.intern(names, start, start + symbols.nameLength[row]);
        const text = (this.textOfRawName[raw] ??= this.stableText(table, row));
        rawNames[row] = raw;
        keys[row] = this.keys.intern(
          text,
          sectionPlaces[section] ?? memberPlaces[symbols.member[row]],
        );
      }
    };
    new Lazy('Matching symbols', () => inSlices(table.count, work)).get(table.monitor);
    return { table, keys, rawNames };
  }

  private stableText(table: SymbolTable, row: number): number {
    if (parseRow(table.names.list, row) === Outcome.Parsed) {
      printName(Style.Stable);
      return this.texts.intern(this.printed, 0, outputLength);
    }
    const { written } = encoder.encodeInto(stableName(table.names.raw.text(row)), output);
    return this.texts.intern(this.printed, 0, written);
  }
}
