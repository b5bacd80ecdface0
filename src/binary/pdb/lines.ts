// Where symbols are defined. Only the modules that the wanted rows came from are read.

import { damaged, textAt } from '../io/bytes';
import { BinaryError, type FileAccess } from '../io/source';
import { fileName } from '../io/text';
import { TextBudget } from '../limits';
import { type Binary, NO_SECTION, SymbolType } from '../model';
import { spotAt } from './addresses';
import { Contributions, NO_MODULE } from './contributions';
import { type Line, LineTable } from './line-table';
import { type ReopenedPdb, reopenPdb } from './reopen';

/** Why a place is a guess: other functions have the same code, or a variable has only its object. */
export type PdbDoubt = 'folded' | 'variable';

interface PdbListener {
  /** `line` is 0 when only the file is known. */
  found(row: number, file: string, line: number, doubt: PdbDoubt | undefined): void;
  progress(fraction: number): void;
}

const NAMES_SIGNATURE = 0xeffeeffe;
const NAMES_HEADER_BYTES = 12;
const LONGEST_PATH = 4096;
const NAMES = 'the list of file names';
const SOURCE_FILE = /\.(?:c|cc|cpp|cxx|c\+\+|cppm|ixx|m|mm|asm|s|rs|zig|d|swift)$/i;

/** Gives the first fault that cost some lines, or null. */
export async function locateInPdb(
  binary: Binary,
  rows: Iterable<number>,
  files: FileAccess,
  listener: PdbListener,
): Promise<string | null> {
  try {
    const opened = await reopenPdb(binary, files);
    if (opened) new Locator(binary, opened, listener).locate(rows);
    return opened?.pdb.fault ?? null;
  } catch (error) {
    if (error instanceof BinaryError) return error.message;
    throw error;
  }
}

class Locator {
  private readonly paths = new Map<number, string>();
  private readonly budget = new TextBudget(0);
  private contributions: Contributions | undefined;
  private namesStream: number | undefined;

  constructor(
    private readonly binary: Binary,
    private readonly opened: ReopenedPdb,
    private readonly listener: PdbListener,
  ) {}

  locate(rows: Iterable<number>): void {
    const { pdb, addresses } = this.opened;
    const byModule = new Map<number, number[]>();
    for (const row of rows) {
      const module = this.moduleOf(row);
      if (!pdb.modules[module]?.lineBytes) continue;
      if (!byModule.get(module)?.push(row)) byModule.set(module, [row]);
    }
    let done = 0;
    for (const [module, wanted] of byModule) {
      this.listener.progress(done++ / byModule.size);
      pdb.tolerate(() => {
        const table = new LineTable(pdb, pdb.modules[module], addresses);
        let main: string | undefined;
        for (const row of wanted) {
          if (this.binary.symbols.type[row] === SymbolType.Function) this.locateCode(row, table);
          else if ((main ??= this.mainFile(module, table))) {
            this.listener.found(row, main, 0, 'variable');
          }
        }
      });
    }
  }

  /** Code that has only a public is looked for in the module that contributed its bytes. */
  private moduleOf(row: number): number {
    const { section, offset, type } = this.binary.symbols;
    const { pdb, addresses, origins } = this.opened;
    if (section[row] === NO_SECTION) return NO_MODULE;
    const stated = origins.module[row] ?? NO_MODULE;
    if (stated !== NO_MODULE || type[row] !== SymbolType.Function) return stated;
    this.contributions ??= Contributions.read(pdb, addresses);
    return this.contributions.moduleAt(spotAt(section[row], offset[row]));
  }

  private locateCode(row: number, table: LineTable): void {
    const { section, offset } = this.binary.symbols;
    const { module, turn, rivals } = this.opened.origins;
    const spot = spotAt(section[row], offset[row]);
    const ranges = table.startingAt(spot);
    // A module has its ranges in the order of its procedures.
    const isOwn = ranges.length === rivals[row];
    const place: Line | undefined =
      ranges.length === 0
        ? table.covering(spot)
        : ranges[turn[row] < ranges.length ? turn[row] : 0];
    if (!place) return;
    const hasRecord = (module[row] ?? NO_MODULE) !== NO_MODULE;
    const isSure = hasRecord
      ? isOwn || (ranges.length === 0 && rivals[row] === 1)
      : ranges.length <= 1 && !rivals[row];
    const file = this.pathAt(table.nameOf(place.file));
    if (file !== '') this.listener.found(row, file, place.line, isSure ? undefined : 'folded');
  }

  /** The source file that the object is named after; '' if there is not just one. */
  private mainFile(module: number, table: LineTable): string {
    const stem = (path: string): string => fileName(path).toLowerCase().replace(/\..*/s, '');
    const wanted = stem(this.opened.pdb.modules[module].name);
    const paths = Array.from(table.allFiles(), (file) => this.pathAt(table.nameOf(file)));
    const fitting = new Set(
      paths.filter((path) => SOURCE_FILE.test(path) && stem(path) === wanted),
    );
    return fitting.size === 1 ? [...fitting][0] : '';
  }

  /** names := signature version size text... */
  private pathAt(offset: number): string {
    let path = this.paths.get(offset);
    if (path !== undefined) return path;
    const { msf } = this.opened.pdb;
    const stream = (this.namesStream ??= this.findNames());
    const start = NAMES_HEADER_BYTES + offset;
    const length = Math.max(1, Math.min(LONGEST_PATH, msf.sizeOf(stream) - start));
    this.paths.set(offset, (path = textAt(msf.read(stream, start, length, NAMES), 0)));
    this.budget.spend(path.length);
    return path;
  }

  private findNames(): number {
    const { pdb } = this.opened;
    const stream = pdb.readInfo().namesStream;
    if (stream === undefined || pdb.msf.fields(stream, 0, 4, NAMES).u32(0) !== NAMES_SIGNATURE) {
      throw damaged(`damaged: ${NAMES} is missing`);
    }
    this.budget.allowFor(pdb.msf.sizeOf(stream));
    return stream;
  }
}
