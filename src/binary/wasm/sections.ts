// The list of sections of a wasm module or component.

import { checkRange, isDamage } from '../io/bytes';
import { Cursor } from '../io/cursor';
import type { BinaryError, ByteSource } from '../io/source';
import { decodeText } from '../io/text';
import { LIMITS, checkLimit } from '../limits';

export enum SectionId {
  Custom = 0,
  Type = 1,
  Import = 2,
  Function = 3,
  Table = 4,
  Memory = 5,
  Global = 6,
  Export = 7,
  Start = 8,
  Element = 9,
  Code = 10,
  Data = 11,
  Tag = 13,
}

export interface WasmSection {
  readonly id: number;
  readonly name: string;
  /** Of its contents, which for a custom section begin after its name. */
  readonly offset: number;
  readonly size: number;
}

interface SectionList {
  readonly sections: readonly WasmSection[];
  /** Why the list stops before the end of the file, if it does. */
  readonly damage?: BinaryError;
}

export const MAGIC = '\0asm';
export const HEADER_BYTES = 8;
const LONGEST_NAME = 4096;
const MODULE_SECTIONS = [
  ...['', 'TYPE', 'IMPORT', 'FUNCTION', 'TABLE', 'MEMORY', 'GLOBAL', 'EXPORT', 'START', 'ELEM'],
  ...['CODE', 'DATA', 'DATACOUNT', 'TAG'],
];

/** section := id size contents */
export function readSections(
  source: ByteSource,
  names: readonly string[] = MODULE_SECTIONS,
): SectionList {
  const cursor = new Cursor(source, HEADER_BYTES, source.size, 'the list of sections');
  const sections: WasmSection[] = [];
  try {
    while (!cursor.done) {
      checkLimit(sections.length + 1, LIMITS.sections, 'sections');
      const id = cursor.byte();
      const size = cursor.number();
      const end = cursor.at + size;
      let name = names[id] ?? `section ${id}`;
      checkRange(
        source,
        cursor.at,
        size,
        id === SectionId.Custom ? 'a custom section' : `the ${name} section`,
      );
      if (id === SectionId.Custom) name = readText(cursor);
      if (cursor.at > end) throw cursor.fault('a name that is longer than its section');
      sections.push({ id, name, offset: cursor.at, size: end - cursor.at });
      cursor.at = end;
    }
  } catch (error) {
    if (!isDamage(error)) throw error;
    return { sections, damage: error };
  }
  return { sections };
}

export function customSection(
  sections: readonly WasmSection[],
  name: string,
): WasmSection | undefined {
  return sections.find((section) => section.id === SectionId.Custom && section.name === name);
}

/** A linked module may keep its table of symbols too, but only it defines a memory. */
export function isObject(sections: readonly WasmSection[]): boolean {
  const hasSymbols = customSection(sections, 'linking') !== undefined;
  return hasSymbols && !sections.some(({ id }) => id === SectionId.Memory);
}

export function cursorOn(source: ByteSource, { offset, size, name }: WasmSection): Cursor {
  return new Cursor(source, offset, offset + size, `the ${name} section`);
}

/** name := length bytes */
export function readText(cursor: Cursor): string {
  return decodeName(cursor.bytes(cursor.count()));
}

/** For the name of a section or a module, which is cut if it is very long. */
export function decodeName(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, LONGEST_NAME));
}

/** The name, linking and dylink sections all hold subsections: id size contents. */
export function* subsections(cursor: Cursor): Generator<{ id: number; size: number }> {
  while (!cursor.done) {
    const id = cursor.byte();
    const size = cursor.count();
    const end = cursor.at + size;
    yield { id, size };
    cursor.at = end;
  }
}
