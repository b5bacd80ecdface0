// Which symbols stand for something of the program's, and which only mark a place.
import {
  NO_SECTION,
  SymbolFlag,
  SymbolType,
  hasText,
  textAt,
  type Binary,
  type RawSymbols,
} from '../../binary';
import type { FileLayout } from './layout';

export enum Role {
  Owner,
  /** A compiler's name for a literal. Its bytes go to the one symbol that refers to them. */
  Literal,
  /** It owns no bytes: an assembler's label, or the name of a wasm segment. */
  Marker,
  /** Nor does this, a linker's name for the start or end of something. */
  Border,
}

const LITERAL =
  /^(?:\.L|[lL]_(?:\.|_|anon\.|switch\.|str\b|OBJC_|constinit|alloc_|vtable\.)|[lL]\.|l?L?(?:CPI|JTI)\d|GCC_except_table\d|_?anon\.[\da-f]{32}|\?\?_C@|__(?:real|xmm|ymm|zmm)@|\.?str\.\d|CSWTCH\.\d|\.rdata\b)/;
/** The first two bytes of the names above, so that few names are decoded. */
const LITERAL_STARTS = '.L .r .s l_ L_ l. L. lC LC lJ LJ lt GC an _a ?? __ st CS';
const SECTION_START = /^ltmp\d+$/;
const SEGMENT = /^(?:\.|data\[\d+\]$)/;
/** What linkers and their scripts call the ends of things. */
const BORDER =
  /(?:^|[_$])(?:start|end|begin|stop|limit|base|top|load|size|lma|vma)(?:[_$]|$)|^_*(?:[se]i?)?(?:text|data|rodata|bss|stack|heap|noinit|ccmram|fixed|relocate|zero)_*$|(?:Start|End|Limit|Base|Top)$|^__global_pointer|^_gp$|^\$/i;
/** These do name what follows them: an entry point, and a file that objcopy embedded. */
const NO_BORDER = /^_*start$|^_binary_.*_start$/;
const LONGEST_NAME = 256;
const CONSTANTS = /^(?:\.ro?data|__TEXT,__(?:const|rodata)|DATA)$/;
const SOURCE_PATHS = ['rustc/', 'core/src/', 'gc/heap/'];
const SLASH = 0x2f;
const MOST_SEARCHED = 1 << 23;

function nameOf({ names, nameStart, nameLength }: RawSymbols, row: number): string {
  return textAt(names, nameStart[row], Math.min(nameLength[row], LONGEST_NAME));
}

export function findRoles(binary: Binary): Uint8Array {
  const { symbols } = binary;
  const { count, names, nameStart, section, type, size, flags } = symbols;
  const roles = new Uint8Array(count);
  const mayBeLabel = new Uint8Array(1 << 16);
  for (const start of LITERAL_STARTS.split(' ')) {
    mayBeLabel[(start.charCodeAt(0) << 8) | start.charCodeAt(1)] = 1;
  }
  for (let row = 0; row < count; row++) {
    if (section[row] === NO_SECTION) continue;
    const at = nameStart[row];
    const isEmpty = (flags[row] & SymbolFlag.Sized) !== 0 && size[row] === 0;
    // Mach-O's underscore comes before that of every C++, Rust and Swift name.
    const isMangled = names[at] === 0x5f && names[at + 2] >= 0x41 && names[at + 2] <= 0x5a;
    if (!isEmpty && (isMangled || !mayBeLabel[(names[at] << 8) | names[at + 1]])) continue;
    const name = nameOf(symbols, row);
    if (SECTION_START.test(name)) roles[row] = Role.Marker;
    else if (LITERAL.test(name)) roles[row] = isEmpty ? Role.Marker : Role.Literal;
    else if (isEmpty && type[row] !== SymbolType.Function && isBorder(name)) {
      roles[row] = Role.Border;
    }
  }
  for (const { format, firstRow, rowEnd } of binary.images) {
    for (let row = firstRow; format === 'wasm' && row < rowEnd; row++) {
      if (type[row] !== SymbolType.Data || roles[row] !== Role.Owner) continue;
      if (section[row] !== NO_SECTION && SEGMENT.test(nameOf(symbols, row))) {
        roles[row] = Role.Marker;
      }
    }
  }
  return roles;
}

function isBorder(name: string): boolean {
  return BORDER.test(name) && !NO_BORDER.test(name);
}

/** C++ tables and Swift metadata are known by an address inside them. */
export function isEnteredInside(symbols: RawSymbols, row: number): boolean {
  return /^_?(?:_ZT[VTC]|\$[sS].*Mf$)|^\?\?_[78]/.test(nameOf(symbols, row));
}

/** Whether it has Rust or Go code, whose strings have a length in place of a NUL. */
export function hasCountedStrings(
  { symbols, sections }: Binary,
  layout: FileLayout,
  isStripped: boolean,
): boolean {
  const step = Math.ceil(symbols.count / 2000);
  for (let row = 0; row < symbols.count; row += step) {
    if (/^_?_R[NI]|17h[\da-f]{16}E|::h[\da-f]{16}$|^_?runtime\./.test(nameOf(symbols, row))) {
      return true;
    }
  }
  // Without names, paths in the runtime's messages tell.
  const index = isStripped ? sections.findIndex(({ name }) => CONSTANTS.test(name)) : -1;
  const bytes = index < 0 ? new Uint8Array(0) : layout.read(index, 0, MOST_SEARCHED);
  for (let at = 0; (at = bytes.indexOf(SLASH, at) + 1) > 0;) {
    if (SOURCE_PATHS.some((path) => hasText(bytes, path, at))) return true;
  }
  return false;
}
