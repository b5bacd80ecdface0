// A module's functions, tables, memories, globals, tags and data segments, before they have names.

import type { Cursor } from '../io/cursor';
import type { ByteSource } from '../io/source';
import { Binding, SymbolType } from '../model';
import { SymbolColumns } from '../reading/columns';
import { SectionId, type WasmSection, cursorOn } from './sections';
import { readExpression, readGlobalType, readLimits, skipTableType, skipTagType } from './types';

/** Everything is known by its index in one of these spaces. Imports and exports use the numbers. */
export enum Space {
  Function,
  Table,
  Memory,
  Global,
  Tag,
  Data,
}

interface SpaceInfo {
  readonly section: SectionId;
  readonly type: SymbolType;
  /** For those that have no name: `func[7]`. */
  readonly word: string;
  readonly skipImport?: (cursor: Cursor) => void;
  readonly skipDefinition?: (cursor: Cursor) => void;
}

const TABLE_WITH_INITIALIZER = 0x40;
const IMPORT_LIST = 0x7f;
const IMPORT_LIST_OF_ONE_TYPE = 0x7e;
const EXACT_FUNCTION = 0x20;
const PASSIVE_SEGMENT = 1;
const SEGMENT_WITH_MEMORY = 2;

export const SPACES: readonly SpaceInfo[] = [
  {
    section: SectionId.Code,
    type: SymbolType.Function,
    word: 'func',
    skipImport: (cursor) => cursor.number(),
    skipDefinition: (cursor) => cursor.skip(cursor.number()),
  },
  {
    section: SectionId.Table,
    type: SymbolType.Table,
    word: 'table',
    skipImport: skipTableType,
    skipDefinition(cursor) {
      if (cursor.peek() !== TABLE_WITH_INITIALIZER) return skipTableType(cursor);
      cursor.skip(2);
      skipTableType(cursor);
      readExpression(cursor);
    },
  },
  {
    section: SectionId.Memory,
    type: SymbolType.Memory,
    word: 'memory',
    skipImport: readLimits,
    skipDefinition: readLimits,
  },
  {
    section: SectionId.Global,
    type: SymbolType.Global,
    word: 'global',
    skipImport: readGlobalType,
    skipDefinition(cursor) {
      readGlobalType(cursor);
      readExpression(cursor);
    },
  },
  {
    section: SectionId.Tag,
    type: SymbolType.Tag,
    word: 'tag',
    skipImport: skipTagType,
    skipDefinition: skipTagType,
  },
  { section: SectionId.Data, type: SymbolType.Data, word: 'data' },
];

export const NO_ENTITY = -1;

export class Entities {
  /** One row for each. Only the imports have names. */
  readonly table = new SymbolColumns();
  /** In each space the imports come first, and the definitions are consecutive rows. */
  private readonly spaces = SPACES.map(() => ({ imports: [] as number[], first: 0, defined: 0 }));

  /** The data segments that code copies into memory, and which have no address of their own. */
  readonly passive = new Set<number>();

  /** `base` is where the module starts in its component, and 0 outside one. */
  constructor(private readonly base: number) {}

  count(space: Space): number {
    return this.spaces[space].imports.length + this.spaces[space].defined;
  }

  find(space: Space, index: number): number {
    const { imports, first, defined } = this.spaces[space];
    if (index < imports.length) return imports[index];
    return index - imports.length < defined ? first + index - imports.length : NO_ENTITY;
  }

  /** `visit` is called after each import, while `cursor` is at its end. */
  readImports(cursor: Cursor, visit?: (entry: WasmImport) => void): void {
    for (const entry of importsOf(cursor)) {
      const { name, space } = entry;
      this.spaces[space].imports.push(
        this.table.addNamed(name, SPACES[space].type, Binding.Global),
      );
      visit?.(entry);
    }
  }

  /** Most kinds of section have none. `section` is the builder's index of `stored`. */
  readDefinitions(source: ByteSource, stored: WasmSection, section: number): void {
    const space = SPACES.findIndex((info) => info.section === stored.id);
    if (space < 0) return;
    const { table } = this;
    const { type, skipDefinition } = SPACES[space];
    const cursor = cursorOn(source, stored);
    const sectionStart = cursor.at;
    const count = cursor.count();
    table.reserve(count);
    const entry = this.spaces[space];
    entry.first = table.count;
    for (entry.defined = 0; entry.defined < count; entry.defined++) {
      if (!skipDefinition) {
        this.readSegment(cursor, section, sectionStart);
        continue;
      }
      const start = cursor.at;
      skipDefinition(cursor);
      const row = table.add(0, 0, type, Binding.Local);
      table.define(row, section, start - sectionStart);
      table.setAddress(row, this.base + start);
      table.setSize(row, cursor.at - start);
    }
  }

  /** data := mode [memidx] [expr] length bytes. Its address is the one in memory. */
  private readSegment(cursor: Cursor, section: number, sectionStart: number): void {
    const { table } = this;
    const mode = cursor.number();
    if (mode > SEGMENT_WITH_MEMORY) throw cursor.fault(`a segment of unknown mode ${mode}`);
    if (mode === SEGMENT_WITH_MEMORY) cursor.number();
    const address = mode === PASSIVE_SEGMENT ? 0n : readExpression(cursor);
    const size = cursor.number();
    const start = cursor.skip(size);
    const row = table.add(0, 0, SymbolType.Data, Binding.Local);
    if (mode === PASSIVE_SEGMENT) this.passive.add(row);
    table.define(row, section, start - sectionStart);
    table.setAddressFrom(row, Number(address & 0xffffffffn), Number(address >> 32n), 0);
    table.setSize(row, size);
  }
}

interface WasmImport {
  readonly module: Uint8Array;
  readonly name: Uint8Array;
  readonly space: Space;
  /** The offset of its type, which follows the byte that gives the space. */
  readonly typeAt: number;
}

/**
 * import := module-name name externtype
 *         | module-name "" 0x7f count (name externtype)*
 *         | module-name "" 0x7e externtype count name*
 */
export function* importsOf(cursor: Cursor): Generator<WasmImport> {
  const readName = (): Uint8Array => cursor.bytes(cursor.count());
  for (let left = cursor.count(); left > 0; left--) {
    const [module, name] = [readName(), readName()];
    const form = cursor.peek();
    if (name.length > 0 || (form !== IMPORT_LIST && form !== IMPORT_LIST_OF_ONE_TYPE)) {
      yield { module, name, ...readExternalType(cursor) };
      continue;
    }
    cursor.byte();
    const shared = form === IMPORT_LIST_OF_ONE_TYPE ? readExternalType(cursor) : undefined;
    for (let items = cursor.count(); items > 0; items--) {
      yield { module, name: readName(), ...(shared ?? readExternalType(cursor)) };
    }
  }
}

/** externtype := space type */
function readExternalType(cursor: Cursor): { space: Space; typeAt: number } {
  const kind = cursor.byte();
  const space = kind === EXACT_FUNCTION ? Space.Function : kind;
  const skip = SPACES[space]?.skipImport;
  if (!skip) throw cursor.fault(`an import of unknown kind ${kind}`);
  const typeAt = cursor.at;
  skip(cursor);
  return { space, typeAt };
}
