// Numbers from Apple's description of the Mach-O format.

export enum Command {
  Segment = 0x1,
  SymbolTable = 0x2,
  UnixThread = 0x5,
  DynamicSymbolTable = 0xb,
  Routines = 0x11,
  TwoLevelHints = 0x16,
  Segment64 = 0x19,
  Routines64 = 0x1a,
  Uuid = 0x1b,
  CodeSignature = 0x1d,
  SplitInfo = 0x1e,
  DyldInfo = 0x22,
  FunctionStarts = 0x26,
  DataInCode = 0x29,
  SigningRequirements = 0x2b,
  OptimizationHints = 0x2e,
  AtomInfo = 0x36,
  DyldInfoOnly = 0x80000022,
  Main = 0x80000028,
  ExportsTrie = 0x80000033,
  ChainedFixups = 0x80000034,
}

export enum FileType {
  Object = 1,
  Executable = 2,
  Core = 4,
  DebugSymbols = 10,
  FileSet = 12,
}

export const FILE_TYPE_NAMES: Partial<Record<number, string>> = {
  1: 'object',
  2: 'executable',
  5: 'preloaded executable',
  6: 'dynamic library',
  7: 'dynamic linker',
  8: 'bundle',
  9: 'library stub',
  10: 'debug file',
  11: 'kernel extension',
};

/** Section types, the low byte of a section's flags. */
export enum SectionType {
  CStrings = 0x02,
  Literals4 = 0x03,
  Literals8 = 0x04,
  LiteralPointers = 0x05,
  SymbolPointers = 0x06,
  LazySymbolPointers = 0x07,
  Stubs = 0x08,
  Initializers = 0x09,
  Terminators = 0x0a,
  Interposing = 0x0d,
  Literals16 = 0x0e,
  LazyLibraryPointers = 0x10,
  ThreadVariables = 0x13,
  ThreadVariablePointers = 0x14,
  ThreadInitializers = 0x15,
  InitializerOffsets = 0x16,
}

export const ZERO_FILLED_TYPES = [0x01, 0x0c, 0x12];
export const THREAD_LOCAL_TYPES = [0x11, 0x12, 0x13];

export enum SectionAttribute {
  SomeInstructions = 0x400,
  Debug = 0x02000000,
  PureInstructions = 0x80000000,
}

/** The parts of a symbol's `n_type`. */
export enum TypeBits {
  External = 0x01,
  Kind = 0x0e,
  Debugging = 0xe0,
}

export enum SymbolKind {
  Undefined = 0x0,
  Absolute = 0x2,
  InSection = 0xe,
}

/** Bits of a symbol's `n_desc`. */
export enum DescriptionBits {
  WeakReference = 0x40,
  WeakDefinition = 0x80,
}

export enum ExportFlag {
  Kind = 0x03,
  Absolute = 0x02,
  Weak = 0x04,
  Reexport = 0x08,
  StubAndResolver = 0x10,
}

export const CPU_X86 = 7;
export const CPU_X86_64 = 0x01000007;
export const CPU_ARM = 12;
export const CPU_ARM64 = 0x0100000c;
export const CPU_ARM64_32 = 0x0200000c;
/** The subtype's top byte holds capabilities. */
const SUBTYPE_MASK = 0xffffff;

/** By CPU type: the family's name, and the subtypes that have their own. */
const ARCHITECTURES: Partial<Record<number, [string, Partial<Record<number, string>>?]>> = {
  [CPU_X86]: ['i386'],
  [CPU_X86_64]: ['x86_64', { 8: 'x86_64h' }],
  [CPU_ARM]: [
    'arm',
    {
      5: 'armv4t',
      6: 'armv6',
      7: 'armv5e',
      9: 'armv7',
      11: 'armv7s',
      12: 'armv7k',
      14: 'armv6m',
      15: 'armv7m',
      16: 'armv7em',
    },
  ],
  [CPU_ARM64]: ['arm64', { 2: 'arm64e' }],
  [CPU_ARM64_32]: ['arm64_32'],
  18: ['ppc', { 10: 'ppc7400', 100: 'ppc970' }],
  0x01000012: ['ppc64'],
};

export function architectureName(cpu: number, subtype: number): string {
  const known = ARCHITECTURES[cpu];
  return known ? (known[1]?.[subtype & SUBTYPE_MASK] ?? known[0]) : `cpu${cpu}`;
}
