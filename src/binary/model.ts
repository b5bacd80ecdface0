// What every reader gives: sections, and symbols in columns. These are the file's facts; guesses,
// such as a size that the format leaves out, are made in src/symbols.

export type Format = 'elf' | 'macho' | 'wasm' | 'coff' | 'archive' | 'pdb';

export interface Section {
  /** As tools show it: `.text`, `__TEXT,__text`, `CODE`. */
  readonly name: string;
  readonly address: bigint;
  /** The bytes that its symbols and its remainder add up to. */
  readonly size: number;
  /** Where its bytes start in its image. */
  readonly fileOffset: number;
  /** 0 for a section like `.bss`. */
  readonly fileBytes: number;
  /** 0 for a section that is not loaded. */
  readonly memoryBytes: number;
  readonly executable: boolean;
  readonly writable: boolean;
  /** Index into `Binary.members`. */
  readonly member: number;
  /** Offsets at which something is known to start, ascending, such as stripped functions. */
  readonly boundaries?: ArrayLike<number>;
}

export enum SymbolType {
  Label,
  Function,
  Data,
  ThreadLocal,
  Global,
  Table,
  Memory,
  Tag,
}

export enum Binding {
  Local,
  Global,
  Weak,
}

export enum SymbolFlag {
  Defined = 1,
  /** `size` holds a size that the file states. */
  Sized = 2,
  /** The format states no size, and the distance to what follows is a fair guess. */
  InferSize = 4,
  /** The name's first byte is an underscore that the platform added to the source's name. */
  Underscore = 8,
  /** A second name, such as a wasm export: it leaves the bytes to the first. */
  Secondary = 16,
  /** A linker merged the table, and did not mark where an object without a file symbol starts. */
  FileUnsure = 32,
  /** The name is a readable path, which the debug data says is Rust's. */
  Rust = 64,
}

export const NO_SECTION = -1;

/** One entry per row. Columns may be longer than `count`. */
export interface RawSymbols {
  readonly count: number;
  /** The string tables. Names are not always NUL-terminated, nor always UTF-8. */
  readonly names: Uint8Array;
  readonly nameStart: Uint32Array;
  readonly nameLength: Uint32Array;
  readonly addressLow: Uint32Array;
  readonly addressHigh: Uint32Array;
  readonly size: Float64Array;
  /** Index into `Binary.sections`, or `NO_SECTION`. */
  readonly section: Int32Array;
  /** From the start of its section. */
  readonly offset: Float64Array;
  readonly type: Uint8Array;
  readonly binding: Uint8Array;
  readonly flags: Uint8Array;
  /** Indexes into `Binary.versions`, `Binary.members` and `Binary.sourceFiles`. */
  readonly version: Uint32Array;
  readonly member: Uint32Array;
  readonly sourceFile: Uint32Array;
}

/** Something the user should know about a file that did open. */
export interface Notice {
  readonly code:
    'stripped' | 'pdb' | 'debug-file' | 'damaged' | 'skipped-members' | 'map' | 'owners';
  /** Whole sentences: what is the matter, and what to do. */
  readonly message: string;
  /** Whether code or data is missing from the rows and the sections. */
  readonly incomplete?: boolean;
}

/** By row, what a PDB's symbol records tell that its line tables do not. May be shorter than the rows. */
export interface PdbOrigins {
  /** The module that describes the row; -1 for a row that has only a public. */
  readonly module: Int32Array;
  /** Of the module's `rivals` functions at this address, the row is number `turn`, from 0. */
  readonly turn: Uint32Array;
  /** 0 when it is not sure which of them it is. For a mere public, the functions at its address. */
  readonly rivals: Uint32Array;
}

/** A file, slice or member that may hold DWARF, or a PDB, for reading later. */
export interface DebugImage {
  readonly path: string;
  readonly offset: number;
  readonly size: number;
  readonly member: number;
  /** The file is compressed as a whole; `offset` and `size` count its unpacked bytes. */
  readonly compressed?: boolean;
  /** Only for a PDB. */
  readonly pdb?: { readonly guid: string; readonly age: number; readonly origins: PdbOrigins };
}

/** How an image's tables became rows, so that a second reading need not compare their names. */
export interface RowOrigins {
  /** The row, or -1, of each entry of `.dynsym`, or of each Mach-O export in the trie's order. */
  readonly loaderRows?: Int32Array;
  /** Where a Mach-O file's string table lies in `RawSymbols.names`. */
  readonly namesStart?: number;
}

/** A file, slice or member that was read, and the sections and rows that came from it. */
export interface StoredImage extends DebugImage, RowOrigins {
  readonly format: Format;
  readonly firstSection: number;
  readonly sectionEnd: number;
  readonly firstRow: number;
  readonly rowEnd: number;
}

export interface Binary {
  /** The file that was read, which for a bundle, a map or a PDB is not the one that was named. */
  readonly path: string;
  readonly options: OpenOptions;
  /** A container comes before what it holds. Of a universal file, only the slice is here. */
  readonly images: readonly StoredImage[];
  readonly format: Format;
  /** Such as "ELF 64 x86-64 shared library". */
  readonly description: string;
  /** Of a compressed file, once it is unpacked. */
  readonly fileSize: number;
  /** What a universal file has besides the slice that was read. */
  readonly otherSliceBytes: number;
  /** Of a format that states no sizes: its pointers' bytes, and whether a linker made it. */
  readonly wordBytes: number;
  readonly isLinked: boolean;
  /** The slices of a universal file, and the one that was read; empty and null otherwise. */
  readonly architectures: readonly string[];
  readonly architecture: string | null;
  readonly sections: readonly Section[];
  readonly symbols: RawSymbols;
  /** In these three lists, entry 0 is '' and means none. */
  readonly versions: readonly string[];
  readonly members: readonly string[];
  /** The name of each file symbol, in the order of linking. They say where local symbols come from. */
  readonly sourceFiles: readonly string[];
  readonly notices: readonly Notice[];
  /** The separate debug file that supplied symbols or holds the DWARF. */
  readonly debugFile: string | null;
  readonly debugImages: readonly DebugImage[];
}

export interface OpenOptions {
  /** The slice of a universal file. */
  readonly arch?: string;
  /** A separate debug file, picked by hand. */
  readonly debugFile?: string;
  /** A linker map, picked by hand. */
  readonly map?: string;
  /** A linker script with the memory's regions, picked by hand. */
  readonly linkerScript?: string;
  /** The only folders, besides the file's own, that a path inside it may lead to. Default: any. */
  readonly confineTo?: readonly string[];
}
