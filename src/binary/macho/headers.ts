// The Mach-O header and its load commands.

import { Fields, damaged, toHex, viewOf } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { LIMITS, checkLimit } from '../limits';
import type { RawSymbols, RowOrigins } from '../model';
import {
  Command,
  FileType,
  SectionAttribute,
  SectionType,
  THREAD_LOCAL_TYPES,
  ZERO_FILLED_TYPES,
  architectureName,
} from './constants';

export interface MachoSection {
  readonly segment: string;
  readonly name: string;
  readonly address: bigint;
  readonly size: number;
  readonly offset: number;
  /** False for zero-filled sections, and for those that a dSYM only describes. */
  readonly inFile: boolean;
  readonly loaded: boolean;
  readonly executable: boolean;
  readonly writable: boolean;
  readonly threadLocal: boolean;
  readonly holdsStrings: boolean;
  /** A `SectionType`. */
  readonly type: number;
  readonly relocations: { readonly offset: number; readonly count: number };
  /** Of stubs and symbol pointers: their first entry in the indirect symbol table. */
  readonly firstIndirect: number;
  readonly stubBytes: number;
}

interface MachoSegment {
  readonly name: string;
  readonly address: bigint;
  readonly offset: number;
  readonly fileSize: number;
  readonly sectionCount: number;
  readonly writable: boolean;
}

export interface Range {
  readonly offset: number;
  readonly size: number;
}

const MAGIC_32 = 0xfeedface;
const MAGIC_64 = 0xfeedfacf;
const WRITE_PERMISSION = 2;
const NAME_BYTES = 16;

export function isMacho(head: Uint8Array): boolean {
  if (head.length < 4) return false;
  const view = viewOf(head);
  return [true, false].some((little) => [MAGIC_32, MAGIC_64].includes(view.getUint32(0, little)));
}

export class MachoFile {
  readonly wide: boolean;
  readonly little: boolean;
  readonly cpu: number;
  readonly architecture: string;
  readonly fileType: number;
  readonly flags: number;
  /** With the load commands. */
  readonly headerBytes: number;
  /** The last load command of each kind. */
  readonly commands = new Map<number, Fields>();
  readonly segments: MachoSegment[] = [];
  /** Symbols number these from 1. */
  readonly sections: MachoSection[] = [];
  symbolTable?: { offset: number; count: number; strings: Range };
  exportTrie?: Range;
  functionStarts?: Range;
  uuid?: string;

  constructor(readonly source: ByteSource) {
    this.little = Fields.read(source, 0, 4, true, 'the Mach-O header').u8(0) !== 0xfe;
    const header = this.fields(0, 28, 'the Mach-O header');
    this.wide = header.u32(0) === MAGIC_64;
    this.cpu = header.u32(4);
    this.architecture = architectureName(this.cpu, header.u32(8));
    this.fileType = header.u32(12);
    this.flags = header.u32(24);
    const commands = this.fields(this.wide ? 32 : 28, header.u32(20), 'the load commands');
    this.headerBytes = (this.wide ? 32 : 28) + commands.length;
    for (let left = header.u32(16), at = 0; left > 0; left--) {
      const size = commands.u32(at + 4);
      if (size < 8) throw damaged(`damaged: a load command has a size of ${size} bytes`);
      this.readCommand(commands.part(at, size));
      at += size;
    }
  }

  /** The address of the header, from which exports and function starts count. */
  get base(): bigint {
    const { segments } = this;
    const first =
      segments.find(({ name }) => name === '__TEXT') ??
      segments.find(({ fileSize }) => fileSize > 0);
    return first?.address ?? 0n;
  }

  get hasDwarf(): boolean {
    return this.sections.some(
      ({ segment, name }) => segment === '__DWARF' && /^__z?debug_/.test(name),
    );
  }

  /** Of a file that has a symbol table. The first reading has mostly kept it. */
  stringTable({ names }: RawSymbols, { namesStart }: RowOrigins): Uint8Array {
    const { offset, size } = this.symbolTable!.strings;
    if (namesStart !== undefined) return names.subarray(namesStart, namesStart + size);
    return this.fields(offset, size, 'the string table').bytes;
  }

  fields(offset: number, length: number, what: string): Fields {
    return Fields.read(this.source, offset, length, this.little, what);
  }

  private readCommand(command: Fields): void {
    const range = (at: number): Range => ({ offset: command.u32(at), size: command.u32(at + 4) });
    if (command.u32(0) in Command) this.commands.set(command.u32(0), command);
    switch (command.u32(0)) {
      case Command.Segment:
        return this.readSegment(command, false);
      case Command.Segment64:
        return this.readSegment(command, true);
      case Command.SymbolTable:
        this.symbolTable = { offset: command.u32(8), count: command.u32(12), strings: range(16) };
        return;
      case Command.Uuid:
        this.uuid = toHex(command.slice(8, 16));
        return;
      case Command.DyldInfo:
      case Command.DyldInfoOnly:
        if (range(40).size > 0) this.exportTrie = range(40);
        return;
      case Command.ExportsTrie:
        this.exportTrie = range(8);
        return;
      case Command.FunctionStarts:
        this.functionStarts = range(8);
    }
  }

  private readSegment(command: Fields, wide: boolean): void {
    const word = wide ? 8 : 4;
    const afterWords = 24 + 4 * word;
    const segment = {
      name: command.text(8, NAME_BYTES),
      address: command.address(24, wide),
      offset: command.word(24 + 2 * word, wide),
      fileSize: command.word(24 + 3 * word, wide),
      sectionCount: command.u32(afterWords + 8),
      writable: (command.u32(afterWords + 4) & WRITE_PERMISSION) !== 0,
    };
    this.segments.push(segment);
    const size = wide ? 80 : 68;
    const table = command.part(afterWords + 16, segment.sectionCount * size);
    const total = this.segments.length + this.sections.length + segment.sectionCount;
    checkLimit(total, LIMITS.sections, 'sections');
    for (let at = 0; at < table.length; at += size) {
      this.sections.push(this.readSection(table.part(at, size), wide, segment));
    }
  }

  private readSection(entry: Fields, wide: boolean, owner: MachoSegment): MachoSection {
    const word = wide ? 8 : 4;
    const segment = entry.text(16, NAME_BYTES);
    const offset = entry.u32(32 + 2 * word);
    const flags = entry.u32(48 + 2 * word);
    const code = SectionAttribute.PureInstructions | SectionAttribute.SomeInstructions;
    return {
      segment,
      name: entry.text(0, NAME_BYTES),
      address: entry.address(32, wide),
      size: entry.word(32 + word, wide),
      offset,
      inFile: offset !== 0 && owner.fileSize > 0 && !ZERO_FILLED_TYPES.includes(flags & 0xff),
      loaded: (flags & SectionAttribute.Debug) === 0 && segment !== '__DWARF',
      executable: (flags & code) !== 0,
      // An object has one segment, with every permission.
      writable: this.fileType === FileType.Object ? segment.startsWith('__DATA') : owner.writable,
      threadLocal: THREAD_LOCAL_TYPES.includes(flags & 0xff),
      holdsStrings: (flags & 0xff) === SectionType.CStrings,
      type: flags & 0xff,
      relocations: { offset: entry.u32(40 + 2 * word), count: entry.u32(44 + 2 * word) },
      firstIndirect: entry.u32(52 + 2 * word),
      stubBytes: entry.u32(56 + 2 * word),
    };
  }
}
