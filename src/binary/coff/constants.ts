// Numbers from Microsoft's PE format specification.

export enum Machine {
  X86 = 0x14c,
  Thumb = 0x1c4,
  X64 = 0x8664,
  Arm64EC = 0xa641,
  Arm64 = 0xaa64,
}

export const MACHINE_NAMES: Partial<Record<number, string>> = {
  [Machine.X86]: 'x86',
  0x166: 'MIPS',
  0x169: 'MIPS',
  0x1a2: 'SuperH',
  0x1a3: 'SuperH',
  0x1a6: 'SuperH',
  0x1a8: 'SuperH',
  0x1c0: 'ARM',
  0x1c2: 'ARM',
  [Machine.Thumb]: 'ARM',
  0x1d3: 'AM33',
  0x1f0: 'PowerPC',
  0x1f1: 'PowerPC',
  0x200: 'Itanium',
  0x266: 'MIPS',
  0x366: 'MIPS',
  0x466: 'MIPS',
  0xebc: 'EFI byte code',
  0x5032: 'RISC-V 32',
  0x5064: 'RISC-V 64',
  0x5128: 'RISC-V 128',
  0x6264: 'LoongArch',
  [Machine.X64]: 'x86-64',
  0x9041: 'M32R',
  [Machine.Arm64EC]: 'ARM64EC',
  0xa64e: 'ARM64X',
  [Machine.Arm64]: 'ARM64',
};

export function machineName(machine: number): string {
  return (
    MACHINE_NAMES[machine] ?? (machine === 0 ? 'any machine' : `machine 0x${machine.toString(16)}`)
  );
}

export enum SectionFlag {
  Code = 0x20,
  Uninitialized = 0x80,
  LinkerInfo = 0x200,
  RemovedByLinker = 0x800,
  Discardable = 0x02000000,
  Executable = 0x20000000,
  Writable = 0x80000000,
}

export enum StorageClass {
  External = 2,
  Static = 3,
  Label = 6,
  File = 103,
  WeakExternal = 105,
}

export enum SectionNumber {
  Undefined = 0,
  Absolute = -1,
}

/** The data directories of an image. */
export enum Directory {
  Exports = 0,
  Imports = 1,
  Resources = 2,
  Exceptions = 3,
  /** Its address is an offset in the file. */
  Certificates = 4,
  BaseRelocations = 5,
  Debug = 6,
  ThreadStorage = 9,
  LoadConfiguration = 10,
  ImportAddresses = 12,
  DelayedImports = 13,
  ManagedCode = 14,
}
