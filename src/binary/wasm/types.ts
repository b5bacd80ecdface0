// Steps over the types and constant expressions that stand between the entries of a section.

import type { Cursor } from '../io/cursor';

enum TypePrefix {
  Exact = 0x62,
  NullableReference = 0x63,
  Reference = 0x64,
  Shared = 0x65,
}

enum LimitsFlag {
  HasMaximum = 1,
  HasPageSize = 8,
}

/** Of a memory, in pages; of a table, in elements. */
interface Limits {
  readonly minimum: number;
  readonly maximum: number | null;
  readonly pageBytes: number;
}

/** The usual size, which is also the largest. */
export const PAGE_BYTES = 2 ** 16;

enum Opcode {
  End = 0x0b,
  I32Const = 0x41,
  I64Const = 0x42,
  RefNull = 0xd0,
  RefFunction = 0xd2,
  FirstPrefix = 0xfb,
}

const add = (a: bigint, b: bigint): bigint => a + b;
const subtract = (a: bigint, b: bigint): bigint => a - b;
const multiply = (a: bigint, b: bigint): bigint => a * b;
/** The integer operations, and the bits of their results. */
const ARITHMETIC: Partial<Record<number, readonly [typeof add, number]>> = {
  0x6a: [add, 32],
  0x6b: [subtract, 32],
  0x6c: [multiply, 32],
  0x7c: [add, 64],
  0x7d: [subtract, 64],
  0x7e: [multiply, 64],
};
/** Only a list of array elements goes deeper, and its value is of no interest. */
const DEEPEST_STACK = 1024;

/** The other constant instructions, with a prefix in the upper half: how many indexes follow. */
const INDEXES: Partial<Record<number, number>> = {
  0x23: 1, // global.get
  0xd2: 1, // ref.func
  0xfb0000: 1, // struct.new
  0xfb0001: 1, // struct.new_default
  0xfb0006: 1, // array.new
  0xfb0007: 1, // array.new_default
  0xfb0008: 2, // array.new_fixed
  0xfb001a: 0, // any.convert_extern
  0xfb001b: 0, // extern.convert_any
  0xfb001c: 0, // ref.i31
  0xfb001f: 0, // ref.i31_shared
  0xfb0020: 1, // struct.new_desc
  0xfb0021: 1, // struct.new_default_desc
  0xfb0082: 1, // string.const
};
/** f32.const, f64.const and v128.const: how many bytes follow. */
const LITERALS: Partial<Record<number, number>> = { 0x43: 4, 0x44: 8, 0xfd000c: 16 };

/** valtype := numtype | vectype | absheaptype | (0x63 | 0x64) heaptype */
export function skipValueType(cursor: Cursor): void {
  const first = cursor.peek();
  if (first === TypePrefix.NullableReference || first === TypePrefix.Reference) cursor.byte();
  skipHeapType(cursor);
}

/** heaptype := [shared | exact] (absheaptype | typeidx) */
function skipHeapType(cursor: Cursor): void {
  const first = cursor.peek();
  if (first === TypePrefix.Shared || first === TypePrefix.Exact) cursor.byte();
  cursor.number();
}

/** limits := flags minimum [maximum] [log2 of the page size]; the numbers have 64 bits for memory64. */
export function readLimits(cursor: Cursor): Limits {
  const flags = cursor.byte();
  const minimum = cursor.number();
  const maximum = flags & LimitsFlag.HasMaximum ? cursor.number() : null;
  const pageBytes = flags & LimitsFlag.HasPageSize ? 2 ** cursor.number() : PAGE_BYTES;
  return { minimum, maximum, pageBytes };
}

/** tabletype := reftype limits */
export function skipTableType(cursor: Cursor): void {
  skipValueType(cursor);
  readLimits(cursor);
}

/** globaltype := valtype mutability */
export function readGlobalType(cursor: Cursor): { isMutable: boolean } {
  skipValueType(cursor);
  return { isMutable: (cursor.byte() & 1) !== 0 };
}

/** tagtype := 0x00 typeidx */
export function skipTagType(cursor: Cursor): void {
  cursor.byte();
  cursor.number();
}

/**
 * expr := instr* end. Gives its value, taking all but integer constants as 0. That is a segment's
 * address, or its distance from `__memory_base` in a side module. `onFunction` is told of each `ref.func`.
 */
export function readExpression(cursor: Cursor, onFunction?: (index: number) => void): bigint {
  const stack: bigint[] = [];
  for (let opcode = cursor.byte(); opcode !== Opcode.End; opcode = cursor.byte()) {
    if (stack.length > DEEPEST_STACK) stack.length = 0;
    if (onFunction && opcode === Opcode.RefFunction) onFunction(cursor.number());
    else stack.push(evaluate(cursor, opcode, stack));
  }
  return stack.at(-1) ?? 0n;
}

function evaluate(cursor: Cursor, opcode: number, stack: bigint[]): bigint {
  if (opcode === Opcode.I32Const) return cursor.bigNumber(32, true);
  if (opcode === Opcode.I64Const) return cursor.bigNumber(64, true);
  const arithmetic = ARITHMETIC[opcode];
  if (arithmetic) {
    const [operate, bits] = arithmetic;
    const right = stack.pop() ?? 0n;
    return BigInt.asUintN(bits, operate(stack.pop() ?? 0n, right));
  }
  if (opcode === Opcode.RefNull) skipHeapType(cursor);
  else if (opcode < Opcode.FirstPrefix) skipOperands(cursor, opcode);
  else skipOperands(cursor, opcode * 0x10000 + cursor.number());
  return 0n;
}

function skipOperands(cursor: Cursor, opcode: number): void {
  const bytes = LITERALS[opcode];
  if (bytes) return void cursor.skip(bytes);
  const indexes = INDEXES[opcode];
  if (indexes === undefined) throw cursor.fault(`an unknown instruction, 0x${opcode.toString(16)}`);
  for (let i = 0; i < indexes; i++) cursor.number();
}
