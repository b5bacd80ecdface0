// Follows a Mach-O debug map to the object files, whose DWARF describes the linked symbols.

import { HEADER_BYTES, type Member, readMembers } from '../archive/members';
import { hasText } from '../io/bytes';
import { BinaryError, type ByteSource, type FileAccess } from '../io/source';
import { decodeText, fileName, formatNumber } from '../io/text';
import { rawName } from '../lookup/raw-name';
import { type DebugMap, type MappedObject, openMapped } from '../macho/debug-map';
import { MachoFile, isMacho } from '../macho/headers';
import { Layout } from '../macho/layout';
import { readSymbols } from '../macho/symbols';
import { isUniversal, openSlice, readSlices } from '../macho/universal';
import type { Binary, RawSymbols } from '../model';
import { BinaryBuilder } from '../reading/builder';
import { type Image, partOf } from '../reading/reader';
import type { Findings } from './search';

/** An object, read as a binary of its own, and for its rows the linked rows that they became. */
interface OpenedObject {
  readonly binary: Binary;
  readonly source: ByteSource;
  readonly linkedRows: Map<number, number>;
}

const LONGEST_MEMBER_NAME = 4096;
const MOST_NAMESAKES = 16;

/** Whether a debug image is a linked Mach-O file with no DWARF, which is there for its debug map. */
export function standsForObjects({ format }: Binary, source: ByteSource): boolean {
  return format === 'macho' && !new MachoFile(source).hasDwarf;
}

export class MappedObjects {
  private readonly archives = new Map<string, Map<string, Member[]>>();
  private readonly failures: { name: string; cause: string }[] = [];

  constructor(
    private readonly binary: Binary,
    private readonly map: DebugMap,
    private readonly files: FileAccess,
  ) {}

  /** Opens the objects of `rows`, one at a time. Those that cannot be used are left for `report`. */
  *open(rows: readonly number[]): Generator<[OpenedObject, fraction: number]> {
    const { objects, objectOfRow } = this.map;
    const wanted = new Map<number, number[]>();
    for (const row of rows) {
      const index = objectOfRow[row];
      if (index !== 0 && !wanted.get(index)?.push(row)) wanted.set(index, [row]);
    }
    // Whether an object is the one that was linked shows in all its functions, not only the wanted.
    const witnesses = new Map([...wanted.keys()].map((index) => [index, [] as number[]]));
    objectOfRow.forEach(
      (index, row) => this.map.sizeOfRow[row] > 0 && witnesses.get(index)?.push(row),
    );
    let done = 0;
    for (const [index, itsRows] of wanted) {
      let opened: OpenedObject;
      try {
        opened = this.openObject(objects[index], itsRows, witnesses.get(index)!);
      } catch (error) {
        if (!(error instanceof BinaryError) || error.code === 'changing') throw error;
        const { library, object } = objects[index];
        this.failures.push({
          name: library ? `${library}(${object})` : object,
          cause: error.message,
        });
        continue;
      }
      yield [opened, done++ / wanted.size];
    }
  }

  report(findings: Findings): void {
    if (this.failures.length === 0) return;
    const [{ name, cause }] = this.failures;
    const more = this.failures.length - 1;
    const others = more > 0 ? `, nor ${formatNumber(more)} more of the objects` : '';
    findings.fault ??= `the debug map leads to ${name}, which cannot be used (${cause})${others}; build again`;
  }

  private openObject(mapped: MappedObject, rows: number[], witnesses: number[]): OpenedObject {
    const { files, binary } = this;
    const { path, source } = openMapped(files, binary, mapped);
    const whole = this.sliceOf({ source, path, offset: 0, files, options: {}, unpacked: [] });
    const candidates = mapped.library
      ? this.membersNamed(whole, mapped.object)
      : [{ image: whole, modified: source.modified }];
    for (const { image, modified } of candidates) {
      if (mapped.modified && modified && Math.floor(modified) !== mapped.modified) continue;
      const object = readObject(image);
      const rowsByName = namesOf(object.symbols);
      const twinOf = (row: number): number | undefined =>
        rowsByName.get(rawName(binary.symbols, row));
      if (!this.fits(object, witnesses, twinOf)) continue;
      const twins = rows
        .map((row) => [twinOf(row) ?? -1, row] as const)
        .filter(([twin]) => twin >= 0);
      return { binary: object, source: image.source, linkedRows: new Map(twins) };
    }
    throw new BinaryError('debug-file', 'it has changed since the link');
  }

  /** Each linked function must be in the object, and reach just as far as the next symbol there. */
  private fits(
    object: Binary,
    functions: number[],
    twinOf: (row: number) => number | undefined,
  ): boolean {
    const { count, section, offset } = object.symbols;
    const starts = new Set(object.sections.map(({ size }, index) => `${index} ${size}`));
    for (let row = 0; row < count; row++) starts.add(`${section[row]} ${offset[row]}`);
    return functions.every((row) => {
      const twin = twinOf(row);
      return (
        twin !== undefined &&
        starts.has(`${section[twin]} ${offset[twin] + this.map.sizeOfRow[row]}`)
      );
    });
  }

  private sliceOf(image: Image): Image {
    if (!isUniversal(headOf(image.source))) return image;
    const slice = readSlices(image).find(
      ({ architecture }) => architecture === this.map.architecture,
    );
    if (!slice) throw new BinaryError('debug-file', `it has no ${this.map.architecture} slice`);
    return openSlice(image, slice);
  }

  private membersNamed(archive: Image, name: string): { image: Image; modified: number }[] {
    if (!hasText(headOf(archive.source), '!<arch>\n'))
      throw new BinaryError('debug-file', 'not an archive');
    let members = this.archives.get(archive.path);
    if (!members) {
      this.archives.set(archive.path, (members = new Map<string, Member[]>()));
      for (const member of readMembers(archive.source, false)) {
        const key = fileName(member.name);
        if (!members.get(key)?.push(member)) members.set(key, [member]);
      }
    }
    return (members.get(fileName(name)) ?? []).slice(0, MOST_NAMESAKES).map(({ offset, size }) => ({
      image: partOf(archive, offset, size),
      modified: dateOfMember(archive.source, offset),
    }));
  }
}

function headOf(source: ByteSource): Uint8Array {
  return source.read(0, Math.min(8, source.size));
}

/** Only a long name stands between the header, which ends in a newline, and the contents. */
function dateOfMember(archive: ByteSource, contents: number): number {
  const from = Math.max(0, contents - LONGEST_MEMBER_NAME - HEADER_BYTES);
  const before = archive.read(from, contents - from);
  const header = before.lastIndexOf(0x0a) + 1 - HEADER_BYTES;
  return header < 0 ? 0 : Number(decodeText(before, header + 16, header + 28));
}

function readObject({ source, path }: Image): Binary {
  if (!isMacho(headOf(source))) throw new BinaryError('debug-file', 'not a Mach-O object');
  const file = new MachoFile(source);
  if (!file.hasDwarf) throw new BinaryError('debug-file', 'it has no debug data');
  const out = new BinaryBuilder();
  readSymbols(file, new Layout(file, out), out, out.symbols);
  return out.finish(path, {}, 'macho', '', source.size);
}

function namesOf(symbols: RawSymbols): Map<string, number> {
  const rows = new Map<string, number>();
  for (let row = 0; row < symbols.count; row++) {
    if (symbols.section[row] >= 0) rows.set(rawName(symbols, row), row);
  }
  return rows;
}
