// Numbers from the System V ABI, its processor supplements and the GNU extensions.

export enum Machine {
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
  Hash = 4,
  Strings = 5,
  Symbols = 6,
  StringsSize = 10,
  LibraryName = 14,
  SymbolsSize = 39,
  GnuHash = 0x6ffffef5,
  VersionIndexes = 0x6ffffff0,
  Flags = 0x6ffffffb,
  VersionDefinitions = 0x6ffffffc,
  VersionNeeds = 0x6ffffffe,
  MipsSymbolCount = 0x70000011,
}

export const NOTE_BUILD_ID = 3;
