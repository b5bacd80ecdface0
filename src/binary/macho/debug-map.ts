// The debug map: Apple's linkers leave DWARF in the object files, and list in the symbol table
// which object each function and variable came from.
//
// map := (SO:folder? SO:file OSO:object (FUN:name FUN:size | STSYM:name | GSYM:name)* SO:"")*

import { checkRange, textAt, viewOf } from '../io/bytes';
import { BinaryError, type ByteSource, type FileAccess } from '../io/source';
import { StringTable, hashBytes, sameBytes } from '../io/string-table';
import { LIMITS, checkLimit } from '../limits';
import { splitInput } from '../maps/inputs';
import type { LinkInput } from '../maps/model';
import { type Binary, Binding, type OpenOptions, type RawSymbols } from '../model';
import { checkInnerPath } from '../neighbours/inner-path';
import { readEntries } from '../reading/tables';
import { MachoFile } from './headers';

export enum Stab {
  Global = 0x20,
  Function = 0x24,
  Static = 0x26,
  LocalCommon = 0x28,
  Source = 0x64,
  Object = 0x66,
}

export interface MappedObject extends LinkInput {
  /** When it was last changed before the link, in seconds; 0 if the build records no times. */
  readonly modified: number;
  readonly source: string;
}

export interface DebugMap {
  readonly architecture: string;
  /** Entry 0 means none. */
  readonly objects: readonly MappedObject[];
  readonly objectOfRow: Uint32Array;
  /** The sizes of functions; 0 for other rows. */
  readonly sizeOfRow: Uint32Array;
}

const READ_STABS = [
  Stab.Function,
  Stab.Global,
  Stab.Static,
  Stab.LocalCommon,
  Stab.Source,
  Stab.Object,
];
/** A longer chain means a table full of copies of one symbol. */
const LONGEST_CHAIN = 256;

/** `source` holds the image that `binary` was read from. Undefined when it has no debug map. */
export function readDebugMap(binary: Binary, source: ByteSource): DebugMap | undefined {
  const file = new MachoFile(source);
  if (!file.symbolTable?.count) return undefined;
  const { offset, count } = file.symbolTable;
  const { little, wide, architecture } = file;
  const step = wide ? 16 : 12;
  checkRange(source, offset, count * step, 'the symbol table');
  const objects: MappedObject[] = [{ library: '', object: '', modified: 0, source: '' }];
  const objectOfRow = new Uint32Array(binary.symbols.count);
  const sizeOfRow = new Uint32Array(binary.symbols.count);
  const isRead = new Uint8Array(256).map((_, type) => Number(READ_STABS.includes(type)));
  let names: Names | undefined;
  let [path, object, row] = ['', 0, -1];

  const readStab = (type: number, name: number, value: number): void => {
    names ??= new Names(file.stringTable(binary.symbols, binary.images[0]), binary.symbols);
    const isNamed = name !== 0 && names.bytes[name] > 0;
    if (type === Stab.Source) {
      const text = isNamed ? names.text(name) : '';
      path = path.endsWith('/') && isNamed && !text.startsWith('/') ? path + text : text;
      object = 0;
    } else if (type === Stab.Object && isNamed) {
      checkLimit(objects.length, LIMITS.members, 'objects in the debug map');
      object = objects.push({ ...splitInput(names.text(name)), modified: value, source: path }) - 1;
      path = '';
    } else if (isNamed && object !== 0) {
      // Apple's linker gives a global variable no address here.
      row = names.rowOf(name, type === Stab.Global ? undefined : value, objectOfRow);
      if (row >= 0) objectOfRow[row] = object;
    } else if (type === Stab.Function && row >= 0) {
      sizeOfRow[row] = value;
      row = -1;
    }
  };
  readEntries(source, file.symbolTable, step, 0, (view) => {
    for (let at = 0; at < view.byteLength; at += step) {
      const type = view.getUint8(at + 4);
      if (!isRead[type]) continue;
      readStab(
        type,
        view.getUint32(at, little),
        view.getUint32(at + (wide && !little ? 12 : 8), little),
      );
    }
  });
  return objects.length > 1 ? { architecture, objects, objectOfRow, sizeOfRow } : undefined;
}

/** Finds the rows that the map's entries name. */
class Names {
  private readonly table: StringTable;
  private readonly view: DataView;
  private readonly rowNames: DataView;
  /** Every defined row is in one chain by its address, and, on demand, by its name's offset and by its name. */
  private readonly byAddress: Chains;
  private byOffset: Chains | undefined;
  private byName: Chains | undefined;

  constructor(
    readonly bytes: Uint8Array,
    private readonly rows: RawSymbols,
  ) {
    this.table = new StringTable(bytes);
    this.view = viewOf(bytes);
    this.rowNames = viewOf(rows.names);
    this.byAddress = new Chains(rows, (row) => spread(rows.addressLow[row]));
  }

  text(name: number): string {
    this.table.endOf(name);
    return textAt(this.bytes, name);
  }

  /** A row with that name which `taken` does not have yet; -1 if there is none. */
  rowOf(name: number, address: number | undefined, taken: Uint32Array): number {
    const { rows } = this;
    const alone = address === undefined ? -1 : this.byAddress.only(spread(address));
    if (alone >= 0 && rows.addressLow[alone] === address) return taken[alone] === 0 ? alone : -1;
    const row = address === undefined ? this.rowSharing(name, taken) : -1;
    return row >= 0 ? row : this.rowNamed(name, address, taken);
  }

  /** Newer linkers store each name once, so that its offset tells the row without a look at it. */
  private rowSharing(name: number, taken: Uint32Array): number {
    const { rows, bytes } = this;
    if (bytes.buffer !== rows.names.buffer) return -1;
    const start = bytes.byteOffset - rows.names.byteOffset + name;
    const chains = (this.byOffset ??= this.chainByOffset());
    let found = -1;
    for (let row = chains.first(spread(start)), steps = 0; row >= 0; row = chains.next[row]) {
      if (rows.nameStart[row] !== start) {
        if (++steps > LONGEST_CHAIN) return -1;
      } else if (found >= 0) return -1;
      else found = row;
    }
    return found >= 0 && taken[found] === 0 ? found : -1;
  }

  private rowNamed(name: number, address: number | undefined, taken: Uint32Array): number {
    const length = this.table.endOf(name) - name;
    // The linker may have folded many functions into one, so that the chain is too long.
    const near = address === undefined ? -1 : this.byAddress.first(spread(address));
    const row = this.search(this.byAddress, near, name, length, address, taken);
    if (row >= 0) return row;
    const byName = (this.byName ??= this.chainByName());
    return this.search(
      byName,
      byName.first(hashBytes(this.view, name, length, 0)),
      name,
      length,
      address,
      taken,
    );
  }

  private chainByOffset(): Chains {
    const { nameStart } = this.rows;
    return new Chains(this.rows, (row) => spread(nameStart[row]));
  }

  private chainByName(): Chains {
    const { nameStart, nameLength } = this.rows;
    return new Chains(this.rows, (row) =>
      hashBytes(this.rowNames, nameStart[row], nameLength[row], 0),
    );
  }

  /** A hidden global is local by now, but a static of the same name must not be taken for a visible one. */
  private search(
    { next }: Chains,
    first: number,
    name: number,
    length: number,
    address: number | undefined,
    taken: Uint32Array,
  ): number {
    const { rows, view, rowNames } = this;
    let local = -1;
    for (let row = first, steps = 0; row >= 0 && steps < LONGEST_CHAIN; steps++, row = next[row]) {
      if (taken[row] !== 0 || rows.nameLength[row] !== length) continue;
      if (address !== undefined && rows.addressLow[row] !== address) continue;
      if (!sameBytes(view, name, rowNames, rows.nameStart[row], length)) continue;
      if (rows.binding[row] !== Binding.Local) return row;
      if (local < 0) local = row;
    }
    return local;
  }
}

function spread(address: number): number {
  return Math.imul(address, 0x9e3779b1) >>> 7;
}

class Chains {
  private readonly heads: Int32Array;
  readonly next: Int32Array;

  constructor({ count, section }: RawSymbols, hashOf: (row: number) => number) {
    this.heads = new Int32Array(2 ** (32 - Math.clz32(count))).fill(-1);
    this.next = new Int32Array(count);
    for (let row = count - 1; row >= 0; row--) {
      if (section[row] < 0) continue;
      const bucket = hashOf(row) & (this.heads.length - 1);
      this.next[row] = this.heads[bucket];
      this.heads[bucket] = row;
    }
  }

  /** The first row of a chain, or -1. */
  first(hash: number): number {
    return this.heads[hash & (this.heads.length - 1)];
  }

  /** The row of a chain that has just one; else -1. */
  only(hash: number): number {
    const row = this.first(hash);
    return row >= 0 && this.next[row] < 0 ? row : -1;
  }
}

/** The object file, or the archive that holds it. A relative path counts from the binary's folder. */
export function openMapped(
  files: FileAccess,
  binary: { readonly path: string; readonly options: OpenOptions },
  { library, object }: LinkInput,
): { path: string; source: ByteSource } {
  const path = files.beside(binary.path, library || object);
  checkInnerPath(files, binary.path, path, binary.options.confineTo);
  const source = files.open(path);
  if (!source) throw new BinaryError('unreadable', 'no such file');
  return { path, source };
}
