// What follows each opcode.

/** Read as in `[0x0c, Then.Index]`. */
export enum Then {
  Unknown,
  None,
  Index,
  TwoIndexes,
  /** A value type, a block's type or a heap type. */
  Type,
  Types,
  Labels,
  Memory,
  MemoryAndLane,
  Byte,
  Bytes4,
  Bytes8,
  Bytes16,
  TryTable,
  /** flags label heaptype heaptype */
  Cast,
  /** The handlers of `resume`, after one or two indexes. */
  Handlers,
  IndexAndHandlers,
  Prefix,
  // Those that refer to something.
  Call,
  IndirectCall,
  FunctionReference,
  Global,
  Tag,
  Table,
  Constant,
  /** `memory.init`, `array.new_data` and the like: a segment is the first index, or the second. */
  SegmentFirst,
  SegmentSecond,
}

export enum Opcode {
  Call = 0x10,
  LocalGet = 0x20,
  LocalTee = 0x22,
  GlobalGet = 0x23,
  FirstLoad = 0x28,
  LastLoad = 0x35,
  I32Const = 0x41,
  I64Const = 0x42,
  I32Add = 0x6a,
  I32Sub = 0x6b,
  I64Add = 0x7c,
  I64Sub = 0x7d,
}

/** The first opcode of a run, and what follows those up to the next run. */
type Runs = readonly (readonly [number, Then])[];

// prettier-ignore
const PLAIN: Runs = [
  [0x00, Then.None], [0x02, Then.Type], [0x05, Then.None], [0x06, Then.Type], [0x07, Then.Tag],
  [0x09, Then.Index], [0x0a, Then.None], [0x0c, Then.Index], [0x0e, Then.Labels], [0x0f, Then.None],
  [0x10, Then.Call], [0x11, Then.IndirectCall], [0x12, Then.Call], [0x13, Then.IndirectCall],
  [0x14, Then.Index], [0x16, Then.Unknown], [0x18, Then.Index], [0x19, Then.None],
  [0x1c, Then.Types], [0x1d, Then.Unknown], [0x1f, Then.TryTable], [0x20, Then.Index],
  [0x23, Then.Global], [0x25, Then.Table], [0x27, Then.Unknown], [0x28, Then.Memory],
  [0x3f, Then.Index], [0x41, Then.Constant], [0x43, Then.Bytes4], [0x44, Then.Bytes8],
  [0x45, Then.None], [0xc5, Then.Unknown], [0xd0, Then.Type], [0xd1, Then.None],
  [0xd2, Then.FunctionReference], [0xd3, Then.None], [0xd5, Then.Index], [0xd7, Then.Unknown],
  // Stack switching.
  [0xe0, Then.Index], [0xe1, Then.TwoIndexes], [0xe2, Then.Tag], [0xe3, Then.Handlers],
  [0xe4, Then.IndexAndHandlers], [0xe5, Then.Handlers], [0xe6, Then.TwoIndexes],
  [0xe7, Then.Unknown], [0xfb, Then.Prefix], [0xff, Then.Unknown],
];

// prettier-ignore
const PREFIXED: readonly Runs[] = [
  // 0xfb: garbage collection.
  [
    [0x00, Then.Index], [0x02, Then.TwoIndexes], [0x06, Then.Index], [0x08, Then.TwoIndexes],
    [0x09, Then.SegmentSecond], [0x0a, Then.TwoIndexes], [0x0b, Then.Index], [0x0f, Then.None],
    [0x10, Then.Index], [0x11, Then.TwoIndexes], [0x12, Then.SegmentSecond],
    [0x13, Then.TwoIndexes], [0x14, Then.Type], [0x18, Then.Cast], [0x1a, Then.None],
    [0x20, Then.Index], [0x23, Then.Type], [0x25, Then.Cast], [0x27, Then.Unknown],
  ],
  // 0xfc: saturating conversions, bulk memory, tables and wide arithmetic.
  [
    [0x00, Then.None], [0x08, Then.SegmentFirst], [0x09, Then.Index], [0x0a, Then.TwoIndexes],
    [0x0b, Then.Index], [0x0c, Then.TwoIndexes], [0x0d, Then.Index], [0x0e, Then.TwoIndexes],
    [0x0f, Then.Table], [0x12, Then.Index], [0x13, Then.None], [0x17, Then.Unknown],
    [0x30, Then.Memory], [0x32, Then.Unknown],
  ],
  // 0xfd: SIMD, with its relaxed and half-precision parts.
  [
    [0x00, Then.Memory], [0x0c, Then.Bytes16], [0x0e, Then.None], [0x15, Then.Byte],
    [0x23, Then.None], [0x54, Then.MemoryAndLane], [0x5c, Then.Memory], [0x5e, Then.None],
    [0x121, Then.Byte], [0x123, Then.None], [0x150, Then.Unknown],
  ],
  // 0xfe: threads.
  [
    [0x00, Then.Memory], [0x03, Then.Byte], [0x04, Then.None], [0x05, Then.Unknown],
    [0x10, Then.Memory], [0x4f, Then.Unknown],
  ],
];

export const FIRST_PREFIX = 0xfb;
/** The room for each prefix's opcodes, after that for the plain ones. */
export const OPCODES_PER_PREFIX = 0x200;

export function operandTable(): Uint8Array {
  const table = new Uint8Array(OPCODES_PER_PREFIX * (1 + PREFIXED.length));
  [PLAIN, ...PREFIXED].forEach((runs, i) => {
    const start = i * OPCODES_PER_PREFIX;
    for (const [first, operands] of runs)
      table.fill(operands, start + first, start + OPCODES_PER_PREFIX);
  });
  return table;
}

/** The bytes that each plain load and store moves, from `FirstLoad` on. */
export const ACCESS_BYTES = [4, 8, 4, 8, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4, 4, 8, 4, 8, 1, 2, 1, 2, 4];

/** Orderings, and all integer arithmetic but addition. No address is their second operand. */
export function takesNumber(opcode: number): boolean {
  if (opcode >= 0x48 && opcode <= 0x4f) return true;
  if (opcode >= 0x53 && opcode <= 0x5a) return true;
  return opcode >= Opcode.I32Sub && opcode <= 0x8a && opcode !== Opcode.I64Add;
}

export function isAddition(opcode: number): boolean {
  return opcode === Opcode.I32Add || opcode === Opcode.I64Add;
}
