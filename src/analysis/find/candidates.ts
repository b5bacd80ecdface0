// Goes through a binary's rows for those whose names are, or are near, the wanted ones.

import { type Binary, Binding, SymbolFlag, decodeText, versionFamily } from '../../binary';
import { cluesFor, baseTestFor } from './clues';
import { compareNames } from './compare';
import { type LinkName, linkNameOf } from './link-name';
import type { Verdict, Wanted } from './model';
import { Sieve } from './sieve';

export interface Candidate {
  /** Index of the wanted name. */
  readonly owner: number;
  readonly row: number;
  readonly raw: string;
  readonly name: LinkName;
  /** On the names alone. */
  readonly verdict: Verdict;
}

/** What GCC leaves in the symbol table of an object that holds only bytecode. */
const SLIM_LTO = 'gnu_lto_slim';
const NOBODY: readonly number[] = [];
const ROWS_PER_CHECKPOINT = 1 << 12;

export class Candidates {
  readonly names: readonly LinkName[];
  readonly sieve: Sieve;
  private readonly baseTests: readonly ((raw: string) => boolean)[];

  constructor(private readonly wanted: readonly Wanted[]) {
    this.names = wanted.map(({ name }) => linkNameOf(name));
    this.baseTests = this.names.map(baseTestFor);
    const clues = wanted.flatMap(({ name, isVersion }, owner) =>
      (isVersion ? [[versionFamily(name) || name]] : cluesFor(this.names[owner])).map((words) => ({
        owner,
        words,
      })),
    );
    // Such an object must be opened, so that it counts as unread.
    this.sieve = new Sieve([...clues, { owner: -1, words: [SLIM_LTO] }]);
  }

  /** The name in these bytes, if it may be near some wanted ones, and their indexes. */
  private likely(
    bytes: Uint8Array,
    start: number,
    end: number,
  ): { raw: string; owners: number[] } | undefined {
    const passed = this.sieve.ownersOf(bytes, start, end);
    if (!passed) return undefined;
    const raw = decodeText(bytes, start, end);
    const owners = [...passed].filter((owner) => owner < 0 || this.baseTests[owner](raw));
    return owners.length > 0 ? { raw, owners } : undefined;
  }

  /** The indexes of the wanted names that an ELF file's symbol is, or else may be near. */
  ownersOf(bytes: Uint8Array, start: number, end: number, onlyExact: boolean): readonly number[] {
    const likely = this.likely(bytes, start, end);
    if (!likely) return NOBODY;
    const name = linkNameOf(likely.raw);
    const given = {
      hasUnderscore: false,
      wantsUnderscore: !onlyExact,
      isLocal: false,
      isTyped: true,
    };
    return likely.owners.filter((owner) => {
      if (owner < 0) return !onlyExact;
      const verdict = mayBeNear(this.names[owner], name)
        ? compareNames(this.names[owner], name, given)
        : undefined;
      return onlyExact ? verdict?.match === 'exact' : verdict !== undefined;
    });
  }

  /** Undefined rows too, if their name is the wanted one. */
  *among(binary: Binary, checkpoint?: () => void): Generator<Candidate> {
    const { symbols } = binary;
    const addsUnderscores = /Mach-O|(?:COFF|PE 32) x86(?!-)/.test(binary.description);
    for (let row = 0; row < symbols.count; row++) {
      if (row % ROWS_PER_CHECKPOINT === 0) checkpoint?.();
      const start = symbols.nameStart[row];
      const likely = this.likely(symbols.names, start, start + symbols.nameLength[row]);
      if (!likely) continue;
      const { raw, owners } = likely;
      const flags = symbols.flags[row];
      let name: LinkName | undefined;
      for (const owner of owners) {
        if (owner < 0 || this.wanted[owner].isVersion) continue;
        name ??= linkNameOf(raw);
        if (!mayBeNear(this.names[owner], name)) continue;
        const { stage, formats } = this.wanted[owner];
        const verdict = compareNames(this.names[owner], name, {
          hasUnderscore:
            name.symbol.startsWith('_') &&
            (name.viaImport || name.convention
              ? addsUnderscores
              : (flags & SymbolFlag.Underscore) !== 0),
          wantsUnderscore: addsUnderscores || (formats?.length === 1 && formats[0] === 'macho'),
          isLocal: symbols.binding[row] === Binding.Local,
          isTyped: stage === undefined,
        });
        if (verdict && (flags & SymbolFlag.Defined || verdict.match === 'exact'))
          yield { owner, row, raw, name, verdict };
      }
    }
  }
}

/** Spares taking apart the text of each name of a class when one of its operators is wanted. */
function mayBeNear(wanted: LinkName, name: LinkName): boolean {
  if (wanted.form === 'plain' || name.form !== 'mangled') return true;
  const base = wanted.declaration.path.at(-1)!;
  return !/^(?:operator[^\w "]|basic_|~)/.test(base) || name.printed.includes(base);
}
