// Numbers from the DWARF 5 standard and the GNU and WebAssembly extensions.

export enum Tag {
  InlinedSubroutine = 0x1d,
  Subprogram = 0x2e,
  Variable = 0x34,
}

export enum Attribute {
  Location = 0x02,
  Name = 0x03,
  StatementList = 0x10,
  LowPc = 0x11,
  HighPc = 0x12,
  Language = 0x13,
  CompilationDirectory = 0x1b,
  Producer = 0x25,
  AbstractOrigin = 0x31,
  DeclarationColumn = 0x39,
  DeclarationFile = 0x3a,
  DeclarationLine = 0x3b,
  Declaration = 0x3c,
  External = 0x3f,
  Specification = 0x47,
  Ranges = 0x55,
  CallFile = 0x58,
  CallLine = 0x59,
  LinkageName = 0x6e,
  StringOffsetsBase = 0x72,
  AddressBase = 0x73,
  RangeListsBase = 0x74,
  DwoName = 0x76,
  MipsLinkageName = 0x2007,
  GnuDwoName = 0x2130,
  GnuAddressBase = 0x2133,
}

export enum Form {
  Address = 0x01,
  Block2 = 0x03,
  Block4 = 0x04,
  Data2 = 0x05,
  Data4 = 0x06,
  Data8 = 0x07,
  String = 0x08,
  Block = 0x09,
  Block1 = 0x0a,
  Data1 = 0x0b,
  Flag = 0x0c,
  SignedData = 0x0d,
  StringPointer = 0x0e,
  UnsignedData = 0x0f,
  ReferenceAddress = 0x10,
  Reference1 = 0x11,
  Reference2 = 0x12,
  Reference4 = 0x13,
  Reference8 = 0x14,
  ReferenceUnsigned = 0x15,
  Indirect = 0x16,
  SectionOffset = 0x17,
  Expression = 0x18,
  FlagPresent = 0x19,
  StringIndex = 0x1a,
  AddressIndex = 0x1b,
  ReferenceSupplement4 = 0x1c,
  StringSupplement = 0x1d,
  Data16 = 0x1e,
  LineStringPointer = 0x1f,
  ReferenceSignature = 0x20,
  ImplicitConstant = 0x21,
  LocationListIndex = 0x22,
  RangeListIndex = 0x23,
  ReferenceSupplement8 = 0x24,
  StringIndex1 = 0x25,
  StringIndex2 = 0x26,
  StringIndex3 = 0x27,
  StringIndex4 = 0x28,
  AddressIndex1 = 0x29,
  AddressIndex2 = 0x2a,
  AddressIndex3 = 0x2b,
  AddressIndex4 = 0x2c,
  GnuAddressIndex = 0x1f01,
  GnuStringIndex = 0x1f02,
  GnuReferenceAlternate = 0x1f20,
  GnuStringAlternate = 0x1f21,
}

export enum UnitType {
  Compile = 1,
  Type = 2,
  Skeleton = 4,
  SplitCompile = 5,
  SplitType = 6,
}

export const LANGUAGE_ASSEMBLY = 0x8001;

export enum RangeEntry {
  End,
  BaseIndex,
  StartIndexEndIndex,
  StartIndexLength,
  OffsetPair,
  Base,
  StartEnd,
  StartLength,
}

export enum LineOpcode {
  Extended = 0,
  Copy = 1,
  AdvancePc = 2,
  AdvanceLine = 3,
  SetFile = 4,
  NegateStatement = 6,
  ConstantAddPc = 8,
  FixedAdvancePc = 9,
}

export enum ExtendedOpcode {
  EndSequence = 1,
  SetAddress = 2,
  DefineFile = 3,
}

export enum LineContent {
  Path = 1,
  DirectoryIndex = 2,
}

export enum Operation {
  Address = 0x03,
  Constant4 = 0x0c,
  Constant8 = 0x0e,
  ConstantUnsigned = 0x10,
  Plus = 0x22,
  PlusConstant = 0x23,
  Piece = 0x93,
  ThreadLocalAddress = 0x9b,
  AddressIndex = 0xa1,
  ConstantIndex = 0xa2,
  GnuThreadLocalAddress = 0xe0,
  WasmLocation = 0xed,
  GnuAddressIndex = 0xfb,
  GnuConstantIndex = 0xfc,
}

/** C89, C, C99, C11, C17 and C23. */
export const LANGUAGES_C = [0x01, 0x02, 0x0c, 0x1d, 0x2c, 0x3e];
