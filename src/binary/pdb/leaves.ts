// CodeView's records of types, as far as they tell a size.

import { type Fields, viewOf } from '../io/bytes';

export const UNKNOWN = 0;

enum Leaf {
  Modifier = 0x1001,
  Pointer = 0x1002,
  Array = 0x1503,
  Enum = 0x1507,
}

/** Classes, structures, unions and interfaces: where the record has its size. */
const AGGREGATES: Partial<Record<number, number>> = {
  0x1504: 18,
  0x1505: 18,
  0x1506: 10,
  0x1519: 18,
};

enum Property {
  Declaration = 0x80,
  Scoped = 0x100,
  HasUniqueName = 0x200,
}

/** An index below 0x1000 is a built-in type: its low byte, or a pointer to that. */
export const FIRST_RECORD = 0x1000;
/** By mode. Mode 1 also marks `nullptr_t`, whatever its size. */
const POINTER_BYTES = [0, 0, 4, 4, 4, 6, 8, 16];
const BUILT_IN: readonly (readonly [bytes: number, codes: readonly number[]])[] = [
  [1, [0x10, 0x20, 0x30, 0x68, 0x69, 0x70, 0x7c]],
  [2, [0x11, 0x21, 0x31, 0x46, 0x71, 0x72, 0x73, 0x7a]],
  [4, [0x08, 0x12, 0x22, 0x32, 0x40, 0x74, 0x75, 0x7b]],
  [8, [0x13, 0x23, 0x33, 0x41, 0x50, 0x76, 0x77]],
  [16, [0x14, 0x24, 0x43, 0x51, 0x78, 0x79]],
];

/** A number below 0x8000 stands for itself. These say how many bytes follow. */
const FIRST_WIDE_NUMBER = 0x8000;
const NUMBER_BYTES = [1, 2, 2, 4, 4, 0, 0, 0, 0, 8, 8];

export interface Aggregate {
  readonly isDeclaration: boolean;
  readonly size: number;
  /** What a definition is hashed by, and what tells it from its namesakes. */
  readonly hashed: Uint8Array;
  readonly identity: Uint8Array;
}

export function builtInSize(type: number): number {
  if (type >>> 8) return POINTER_BYTES[type >>> 8] ?? UNKNOWN;
  return BUILT_IN.find(([, codes]) => codes.includes(type))?.[0] ?? UNKNOWN;
}

function numberAt(record: Fields, at: number): { value: number; end: number } {
  const first = record.u16(at);
  if (first < FIRST_WIDE_NUMBER) return { value: first, end: at + 2 };
  const bytes = record.slice(at + 2, NUMBER_BYTES[first - FIRST_WIDE_NUMBER] ?? 0);
  const value = bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);
  return { value, end: at + 2 + bytes.length };
}

/** The type that gives a qualified type or an enumeration its size. */
export function innerType(record: Fields): number | undefined {
  const leaf: Leaf = record.u16(0);
  return leaf === Leaf.Modifier ? record.u32(2) : leaf === Leaf.Enum ? record.u32(6) : undefined;
}

/** Of a pointer, an array or an aggregate's definition. */
export function statedSize(record: Fields): number | undefined {
  const leaf: Leaf = record.u16(0);
  if (leaf === Leaf.Pointer) return (record.u32(6) >>> 13) & 0x3f;
  if (leaf === Leaf.Array) return numberAt(record, 10).value;
  const sizeAt = AGGREGATES[leaf];
  if (!sizeAt || record.u16(4) & Property.Declaration) return undefined;
  return numberAt(record, sizeAt).value;
}

/** aggregate := kind count properties ... size name [unique-name] */
export function readAggregate(record: Fields | undefined): Aggregate | undefined {
  const sizeAt = record && AGGREGATES[record.u16(0)];
  if (!record || !sizeAt) return undefined;
  const properties = record.u16(4);
  const { value: size, end } = numberAt(record, sizeAt);
  const nameFrom = (start: number): Uint8Array =>
    record.slice(start, record.bytes.indexOf(0, start) - start);
  const name = nameFrom(end);
  const unique = properties & Property.HasUniqueName ? nameFrom(end + name.length + 1) : name;
  return {
    isDeclaration: (properties & Property.Declaration) !== 0,
    size,
    hashed: properties & Property.Scoped ? unique : name,
    identity: unique,
  };
}

/** The PDB's hash of a name: its words XORed together, made blind to case, and folded. */
export function hashOf(name: Uint8Array): number {
  const view = viewOf(name);
  let hash = 0;
  let at = 0;
  for (; at + 4 <= name.length; at += 4) hash ^= view.getUint32(at, true);
  if (name.length & 2) hash ^= view.getUint16(at, true);
  if (name.length & 1) hash ^= name[name.length - 1];
  hash |= 0x20202020;
  hash ^= hash >>> 11;
  return (hash ^ (hash >>> 16)) >>> 0;
}
