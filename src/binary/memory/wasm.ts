// The linear memories of a wasm module. Zero-filled data and the stack have no segment: they show
// only in the size that a memory starts with.

import type { Cursor } from '../io/cursor';
import { type ByteSource, subSource } from '../io/source';
import { LIMITS } from '../limits';
import { SPACES, Space } from '../wasm/entities';
import {
  SectionId,
  type WasmSection,
  cursorOn,
  customSection,
  readSections,
  subsections,
} from '../wasm/sections';
import { readExpression, skipGlobalType } from '../wasm/types';

export interface WasmMemory {
  /** In bytes. Of a side module, the part of its host's memory that it asks for. */
  readonly initial: number;
  readonly maximum: number | null;
  /** The first value of the first mutable global, which linkers make the stack pointer. */
  readonly stackTop: number | null;
}

const [HAS_MAXIMUM, HAS_PAGE_SIZE] = [1, 8];
const [IMPORT_LIST, IMPORT_LIST_OF_ONE_TYPE, EXACT_FUNCTION] = [0x7f, 0x7e, 0x20];
const [I32, I64] = [0x7f, 0x7e];
const MEMORY_INFO = 1;
const COMPONENT_LAYER = 1;
/** A component's sections that hold a core module or another component. */
const NESTED = [1, 4];

export function readWasmMemories(source: ByteSource, depth = 0): WasmMemory[] {
  const { sections } = readSections(source);
  if (source.read(6, 1)[0] === COMPONENT_LAYER) {
    if (depth >= LIMITS.nesting) return [];
    return sections
      .filter(({ id }) => NESTED.includes(id))
      .flatMap(({ offset, size }) => readWasmMemories(subSource(source, offset, size), depth + 1));
  }
  const cursorOf = (id: SectionId): Cursor | undefined => {
    const section = sections.find((candidate) => candidate.id === id);
    return section && cursorOn(source, section);
  };
  const asked = readSideModuleSize(source, sections);
  if (asked !== undefined) return [{ initial: asked, maximum: null, stackTop: null }];
  // Inside a component, an imported memory is another module's.
  const imports = depth === 0 ? cursorOf(SectionId.Import) : undefined;
  const memories = imports ? readImportedMemories(imports) : [];
  const defined = cursorOf(SectionId.Memory);
  if (defined)
    for (let left = defined.count(); left > 0; left--) memories.push(readLimits(defined));
  const globals = cursorOf(SectionId.Global);
  if (globals && memories.length > 0) {
    memories[0] = { ...memories[0], stackTop: readStackTop(globals) };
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

/** limits := flags minimum [maximum] [log2 of the page size] */
function readLimits(cursor: Cursor): WasmMemory {
  const flags = cursor.byte();
  const pages = cursor.number();
  const most = flags & HAS_MAXIMUM ? cursor.number() : null;
  const page = 2 ** (flags & HAS_PAGE_SIZE ? cursor.number() : 16);
  if (pages * page > Number.MAX_SAFE_INTEGER || page > 2 ** 16) {
    throw cursor.fault('a memory of an impossible size');
  }
  return { initial: pages * page, maximum: most === null ? null : most * page, stackTop: null };
}

/** The grammar is that of `Entities.readImports`. */
function readImportedMemories(cursor: Cursor): WasmMemory[] {
  const memories: WasmMemory[] = [];
  const skipName = (): void => void cursor.skip(cursor.number());
  const readType = (): WasmMemory | undefined => {
    const kind = cursor.byte();
    if (kind === Space.Memory) return readLimits(cursor);
    const skip = SPACES[kind === EXACT_FUNCTION ? Space.Function : kind]?.skipImport;
    if (!skip) throw cursor.fault(`an import of unknown kind ${kind}`);
    skip(cursor);
    return undefined;
  };
  for (let left = cursor.count(); left > 0; left--) {
    skipName();
    const isNamed = cursor.peek() !== 0;
    skipName();
    const form = cursor.peek();
    const isList = !isNamed && (form === IMPORT_LIST || form === IMPORT_LIST_OF_ONE_TYPE);
    if (isList) cursor.byte();
    const isShared = isList && form === IMPORT_LIST_OF_ONE_TYPE;
    const shared = isShared ? readType() : undefined;
    for (let items = isList ? cursor.count() : 1; items > 0; items--) {
      if (isList) skipName();
      const memory = isShared ? shared : readType();
      if (memory) memories.push(memory);
    }
  }
  return memories;
}

function readStackTop(cursor: Cursor): number | null {
  for (let left = cursor.count(); left > 0; left--) {
    const type = cursor.peek();
    skipGlobalType(cursor);
    cursor.at--;
    const isMutable = (cursor.byte() & 1) !== 0;
    const value = readExpression(cursor);
    if (isMutable) return type === I32 || type === I64 ? Number(value) : null;
  }
  return null;
}
