// A unit's part of .debug_line: its files, and the program that maps addresses to lines.

import { checkLimit } from '../limits';
import { Attribute, ExtendedOpcode, Form, LineContent, LineOpcode } from './constants';
import { readForm, readVersion, type Encoding } from './forms';
import { DWARF_LIMITS } from './limits';
import { joinPath } from './paths';
import type { DebugSection, SectionReader } from './section';
import type { Unit } from './unit';

/** A file or a folder. Few are ever named, so the text is read on demand. */
interface PathEntry {
  form: Form;
  name: number;
  folder: number;
  path?: string;
}

/** The line of the code from `address` up to the address of the next row. */
interface LineRow {
  address: number;
  file: number;
  line: number;
  isStatement: boolean;
  /** The address of the first row of its sequence. */
  sequenceStart: number;
}

export class LineTable {
  private readonly section: DebugSection;
  private readonly encoding: Encoding;
  private readonly program: { readonly start: number; readonly end: number };
  private readonly instructionBytes: number;
  private readonly startsAsStatement: boolean;
  private readonly lineBase: number;
  private readonly lineRange: number;
  /** By opcode. The opcodes beyond it are the special ones. */
  private readonly operandCounts: readonly number[];
  private readonly folders: PathEntry[];
  private readonly files: PathEntry[];

  constructor(
    private readonly unit: Unit,
    offset: number,
  ) {
    this.section = unit.dwarf.section('line');
    const { reader, offsetSize } = this.section.at(offset).part();
    const version = readVersion(reader);
    this.encoding = { version, offsetSize, addressSize: unit.addressSize };
    // The sizes of addresses and segments; an instruction that sets an address has its own length.
    if (version === 5) reader.skip(2);
    const headerLength = reader.unsigned(offsetSize);
    this.program = { start: reader.offset + headerLength, end: reader.end };
    this.instructionBytes = reader.u8();
    // Operations in one instruction, which is 1 on every machine but Itanium.
    if (version >= 4) reader.skip(1);
    this.startsAsStatement = reader.u8() !== 0;
    this.lineBase = (reader.u8() << 24) >> 24;
    this.lineRange = reader.u8();
    if (this.lineRange === 0) throw reader.fault('a line range of 0');
    this.operandCounts = Array.from({ length: reader.u8() }, (_, i) => (i > 0 ? reader.u8() : 0));
    this.folders = version === 5 ? this.readEntries(reader) : this.readOldEntries(reader, false);
    this.files = version === 5 ? this.readEntries(reader) : this.readOldEntries(reader, true);
    unit.dwarf.budget.spend(reader.offset - offset);
  }

  /** '' for file 0 before DWARF 5, which means none. */
  path(index: number): string {
    const file: PathEntry | undefined = this.files[index];
    if (!file) throw this.section.at(0).fault(`no file ${index}`);
    if (file.path !== undefined) return file.path;
    const name = this.nameOf(file);
    const home =
      this.nameOf(this.folders[0]) || this.unit.root.text(Attribute.CompilationDirectory);
    const folder = file.folder > 0 ? this.nameOf(this.folders[file.folder]) : '';
    return (file.path = name && joinPath(home ?? '', folder, name));
  }

  /** Runs the program. `visit` hears of each row and of where it ends, and must not keep it. */
  visitRows(visit: (row: LineRow, end: number) => void): void {
    const { instructionBytes, lineBase, lineRange, operandCounts, startsAsStatement } = this;
    const { budget } = this.unit.dwarf;
    const reader = this.section.at(this.program.start, this.program.end);
    const firstSpecial = operandCounts.length;
    const row: LineRow = { address: 0, file: 0, line: 0, isStatement: false, sequenceStart: NaN };
    let [address, file, line, isStatement] = [0, 1, 1, startsAsStatement];
    const addRow = (): void => {
      if (Number.isNaN(row.sequenceStart)) row.sequenceStart = address;
      else visit(row, address);
      row.address = address;
      row.file = file;
      row.line = line;
      row.isStatement = isStatement;
    };
    while (!reader.done) {
      budget.spend(1);
      const opcode = reader.u8();
      if (opcode >= firstSpecial) {
        address += Math.floor((opcode - firstSpecial) / lineRange) * instructionBytes;
        line += lineBase + ((opcode - firstSpecial) % lineRange);
        addRow();
        continue;
      }
      switch (opcode) {
        case LineOpcode.Extended: {
          const length = reader.uleb();
          const end = reader.offset + length;
          const extended = length > 0 ? reader.u8() : 0;
          if (extended === ExtendedOpcode.EndSequence) {
            addRow();
            row.sequenceStart = NaN;
            [address, file, line, isStatement] = [0, 1, 1, startsAsStatement];
          } else if (extended === ExtendedOpcode.SetAddress) {
            address = reader.address(length - 1);
          } else if (extended === ExtendedOpcode.DefineFile) {
            addEntry(this.files, readOldEntry(reader, true));
          }
          if (reader.offset > end) throw reader.fault('an instruction that is too short');
          reader.skip(end - reader.offset);
          break;
        }
        case LineOpcode.Copy:
          addRow();
          break;
        case LineOpcode.AdvancePc:
          address += reader.uleb() * instructionBytes;
          break;
        case LineOpcode.AdvanceLine:
          line = (line + reader.sleb()) >>> 0;
          break;
        case LineOpcode.SetFile:
          file = reader.uleb();
          break;
        case LineOpcode.NegateStatement:
          isStatement = !isStatement;
          break;
        case LineOpcode.ConstantAddPc:
          address += Math.floor((255 - firstSpecial) / lineRange) * instructionBytes;
          break;
        case LineOpcode.FixedAdvancePc:
          address += reader.unsigned(2);
          break;
        default:
          for (let left = operandCounts[opcode]; left > 0; left--) reader.uleb();
      }
    }
  }

  private nameOf(entry: PathEntry | undefined): string {
    return (entry && this.unit.textOf(entry.form, entry.name, this.section)) ?? '';
  }

  /** entries := format-count (content form)* count value* */
  private readEntries(reader: SectionReader): PathEntry[] {
    const formats = Array.from({ length: reader.u8() }, () => [reader.uleb(), reader.uleb()]);
    const entries: PathEntry[] = [];
    const count = reader.uleb();
    if (count > reader.end - reader.offset) throw reader.fault('more files than it has room for');
    for (let left = count; left > 0; left--) {
      const entry = noEntry();
      this.unit.dwarf.budget.spend(1 + formats.length);
      for (const [content, form] of formats) {
        const value = readForm(reader, form, this.encoding);
        if (content === LineContent.Path) [entry.form, entry.name] = [form, value];
        else if (content === LineContent.DirectoryIndex) entry.folder = value;
      }
      addEntry(entries, entry);
    }
    return entries;
  }

  /** Before DWARF 5 a list ends at an empty name, and counts from 1. */
  private readOldEntries(reader: SectionReader, areFiles: boolean): PathEntry[] {
    const entries = [noEntry()];
    while (this.section.at(reader.offset).u8() !== 0)
      addEntry(entries, readOldEntry(reader, areFiles));
    reader.skip(1);
    return entries;
  }
}

function noEntry(): PathEntry {
  return { form: Form.FlagPresent, name: 0, folder: 0 };
}

/** folder := name; file := name folder time size */
function readOldEntry(reader: SectionReader, isFile: boolean): PathEntry {
  const name = reader.offset;
  reader.skipText();
  const [folder] = isFile ? [reader.uleb(), reader.uleb(), reader.uleb()] : [0];
  return { form: Form.String, name, folder };
}

function addEntry(entries: PathEntry[], entry: PathEntry): void {
  checkLimit(entries.push(entry), DWARF_LIMITS.files, 'files in one line table');
}
