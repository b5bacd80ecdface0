// The linear memories of a wasm module. Zero-filled data and the stack have no segment: they show
// only in the size that a memory starts with.

import type { Cursor } from '../io/cursor';
import { type ByteSource, subSource } from '../io/source';
import { LIMITS } from '../limits';
import { isComponent, isNested } from '../wasm/component';
import { Space, importsOf } from '../wasm/entities';
import {
  SectionId,
  type WasmSection,
  cursorOn,
  customSection,
  readSections,
  subsections,
} from '../wasm/sections';
import { PAGE_BYTES, readExpression, readGlobalType, readLimits } from '../wasm/types';

export interface WasmMemory {
  /** In bytes. Of a side module, the part of its host's memory that it asks for. */
  readonly initial: number;
  readonly maximum: number | null;
  /** The first value of the first mutable global, which linkers make the stack pointer. */
  readonly stackTop: number | null;
}

const [I32, I64] = [0x7f, 0x7e];
const MEMORY_INFO = 1;

export function readWasmMemories(source: ByteSource, depth = 0): WasmMemory[] {
  const { sections } = readSections(source);
  if (isComponent(source)) {
    if (depth >= LIMITS.nesting) return [];
    return sections
      .filter(isNested)
      .flatMap(({ offset, size }) => readWasmMemories(subSource(source, offset, size), depth + 1));
  }
  const asked = readSideModuleSize(source, sections);
  if (asked !== undefined) return [{ initial: asked, maximum: null, stackTop: null }];
  const [imports, defined, globals] = [SectionId.Import, SectionId.Memory, SectionId.Global].map(
    (id) => sections.find((section) => section.id === id),
  );
  // Inside a component, an imported memory is another module's.
  const memories = imports && depth === 0 ? readImportedMemories(source, imports) : [];
  if (defined) {
    const cursor = cursorOn(source, defined);
    for (let left = cursor.count(); left > 0; left--) memories.push(readMemory(cursor));
  }
  if (globals && memories.length > 0) {
    memories[0] = { ...memories[0], stackTop: readStackTop(cursorOn(source, globals)) };
  }
  return memories;
}

function readSideModuleSize(
  source: ByteSource,
  sections: readonly WasmSection[],
): number | undefined {
  const old = customSection(sections, 'dylink');
  if (old) return cursorOn(source, old).number();
  const section = customSection(sections, 'dylink.0');
  if (!section) return undefined;
  const cursor = cursorOn(source, section);
  for (const { id } of subsections(cursor)) if (id === MEMORY_INFO) return cursor.number();
  return undefined;
}

function readMemory(cursor: Cursor): WasmMemory {
  const { minimum, maximum, pageBytes } = readLimits(cursor);
  if (minimum * pageBytes > Number.MAX_SAFE_INTEGER || pageBytes > PAGE_BYTES) {
    throw cursor.fault('a memory of an impossible size');
  }
  return {
    initial: minimum * pageBytes,
    maximum: maximum === null ? null : maximum * pageBytes,
    stackTop: null,
  };
}

function readImportedMemories(source: ByteSource, section: WasmSection): WasmMemory[] {
  const memories: WasmMemory[] = [];
  const types = cursorOn(source, section);
  for (const { space, typeAt } of importsOf(cursorOn(source, section))) {
    types.at = typeAt;
    if (space === Space.Memory) memories.push(readMemory(types));
  }
  return memories;
}

function readStackTop(cursor: Cursor): number | null {
  for (let left = cursor.count(); left > 0; left--) {
    const type = cursor.peek();
    const { isMutable } = readGlobalType(cursor);
    const value = readExpression(cursor);
    if (isMutable) return type === I32 || type === I64 ? Number(value) : null;
  }
  return null;
}
