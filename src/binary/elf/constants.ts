// Numbers from the System V ABI, its processor supplements and the GNU extensions.

export enum Machine {
  X86 = 3,
  Mips = 8,
  PowerPc64 = 21,
  S390 = 22,
  Arm = 40,
  X86_64 = 62,
  Hexagon = 164,
  AArch64 = 183,
  RiscV = 243,
  CSky = 252,
  Alpha = 0x9026,
}

/** The names that people use, where elfy has another or none. */
export const MACHINE_NAMES: Partial<Record<number, string>> = {
  2: 'SPARC',
  3: 'x86',
  4: 'm68k',
  8: 'MIPS',
  15: 'PA-RISC',
  20: 'PowerPC',
  21: 'PowerPC64',
  22: 's390',
  40: 'ARM',
  42: 'SuperH',
  43: 'SPARC V9',
  62: 'x86-64',
  83: 'AVR',
  94: 'Xtensa',
  105: 'MSP430',
  113: 'Nios II',
  140: 'TI C6000',
  141: 'TI C2000',
  164: 'Hexagon',
  173: 'RX',
  183: 'AArch64',
  189: 'MicroBlaze',
  190: 'CUDA',
  195: 'ARCv2',
  197: 'RL78',
  224: 'AMDGPU',
  243: 'RISC-V',
  247: 'BPF',
  252: 'C-SKY',
  258: 'LoongArch',
  [Machine.Alpha]: 'Alpha',
};

/** By the header's OS ABI. Linux goes unnamed, as most of its files say 0, "none". */
export const SYSTEM_NAMES: Partial<Record<number, string>> = {
  1: 'HP-UX',
  2: 'NetBSD',
  6: 'Solaris',
  9: 'FreeBSD',
  12: 'OpenBSD',
};

export enum SectionType {
  Bits = 1,
  Symbols = 2,
  Strings = 3,
  Rela = 4,
  Hash = 5,
  Dynamic = 6,
  Note = 7,
  NoBits = 8,
  Rel = 9,
  DynamicSymbols = 11,
  InitArray = 14,
  FiniArray = 15,
  PreinitArray = 16,
  Group = 17,
  ExtendedIndexes = 18,
  Relr = 19,
  Crel = 0x40000014,
  AndroidRel = 0x60000001,
  AndroidRela = 0x60000002,
  AddressSignificance = 0x6fff4c03,
  AndroidRelr = 0x6fffff00,
  GnuHash = 0x6ffffff6,
  VersionDefinitions = 0x6ffffffd,
  VersionNeeds = 0x6ffffffe,
  VersionIndexes = 0x6fffffff,
  /** On ARM only. */
  ArmUnwindIndex = 0x70000001,
}

export enum SectionFlag {
  Merge = 0x10,
  Strings = 0x20,
  Retain = 0x200000,
}

export enum SectionIndex {
  Undefined = 0,
  FirstReserved = 0xff00,
  Absolute = 0xfff1,
  Common = 0xfff2,
  /** The true value is elsewhere: in section 0, or in the extended index table. */
  Extended = 0xffff,
}

/** Reserved section indexes that a processor gives the meaning of a generic one. */
export const PROCESSOR_INDEXES: Partial<Record<number, Partial<Record<number, SectionIndex>>>> = {
  [Machine.X86_64]: { 0xff02: SectionIndex.Common },
  [Machine.Mips]: { 0xff03: SectionIndex.Common, 0xff04: SectionIndex.Undefined },
  [Machine.Hexagon]: Object.fromEntries(
    [0, 1, 2, 3, 4].map((i) => [0xff00 + i, SectionIndex.Common]),
  ),
};

export enum ElfSymbolType {
  None = 0,
  Object = 1,
  Function = 2,
  Section = 3,
  File = 4,
  Common = 5,
  Tls = 6,
  IndirectFunction = 10,
}

export enum ElfBinding {
  Local = 0,
  Weak = 2,
}

export enum DynamicTag {
  End = 0,
  JumpRelocationsSize = 2,
  Hash = 4,
  Strings = 5,
  Symbols = 6,
  Rela = 7,
  RelaSize = 8,
  StringsSize = 10,
  Init = 12,
  Fini = 13,
  LibraryName = 14,
  Rel = 17,
  RelSize = 18,
  JumpRelocationsKind = 20,
  JumpRelocations = 23,
  InitArray = 25,
  FiniArray = 26,
  InitArraySize = 27,
  FiniArraySize = 28,
  RelrSize = 35,
  Relr = 36,
  SymbolsSize = 39,
  AndroidRel = 0x6000000f,
  AndroidRelSize = 0x60000010,
  AndroidRela = 0x60000011,
  AndroidRelaSize = 0x60000012,
  GnuHash = 0x6ffffef5,
  VersionIndexes = 0x6ffffff0,
  Flags = 0x6ffffffb,
  VersionDefinitions = 0x6ffffffc,
  VersionNeeds = 0x6ffffffe,
  MipsSymbolCount = 0x70000011,
}

export const NOTE_BUILD_ID = 3;
