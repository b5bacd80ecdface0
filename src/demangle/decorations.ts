// What compilers and linkers put before and after a mangled name, for every scheme.
import { Char, isDigit, isWordChar } from './core/chars';
import { nameEnd, source, textIsAt } from './core/input';
import { write, writeSource } from './core/output';
import { Style, type SuffixStyle } from './core/scheme';

/** Prefixes that stay in the text, after their one to three underscores. Longer ones come first. */
const SYMBOL_PREFIXES = [
  'imp_aux_',
  'imp_',
  'cfi_',
  'pfx_',
  'kcfi_typeid_',
  'wrap_',
  'real_',
  'emutls_v.',
  'emutls_t.',
  // The host's side of a CUDA kernel.
  'device_stub_',
  // What the Objective-C runtime and Swift's reflection keep for a Swift type.
  'DATA_',
  'METACLASS_DATA_',
  'IVARS_',
  'PROPERTIES_',
  'PROTOCOLS_',
  'PROTOCOL_',
  'INSTANCE_METHODS_',
  'CLASS_METHODS_',
  'OBJC_CLASS_$_',
  'OBJC_METACLASS_$_',
  'symbolic ',
];

/** Prefixes of kernel control-flow integrity, whose symbols belong to the function after them. */
export const CFI_PREFIXES = ['__cfi_', '__pfx_', '__kcfi_typeid_'];

/**
 * Length of the prefix that starts the name in hand, or 0. `from` is the previous answer, or 0 at
 * first: a dotted name such as `.text.unlikely._ZN…` has one candidate after each dot.
 */
export function nextPrefixEnd(from: number): number {
  if (source[0] === Char.Underscore) return from === 0 ? symbolPrefixEnd() : 0;
  return isDotted() ? nextDottedPart(from) : 0;
}

function symbolPrefixEnd(): number {
  let start = 1;
  while (start < 3 && source[start] === Char.Underscore) start++;
  for (const prefix of SYMBOL_PREFIXES) if (textIsAt(start, prefix)) return start + prefix.length;
  return 0;
}

/** Sections and assembler labels (`.text.f`, `.Lf`, PowerPC's `.f`), and tables made for a name. */
function isDotted(): boolean {
  const first = source[0];
  return (
    first === Char.Dot ||
    (first === Char.D && textIsAt(0, 'DW.ref.')) ||
    (first === Char.s && textIsAt(0, 'switch.table.'))
  );
}

const LONGEST_DOTTED_PREFIX = 48;

function nextDottedPart(from: number): number {
  if (from === 1 && source[1] === Char.L) return 2;
  for (let at = from; at < nameEnd && at < LONGEST_DOTTED_PREFIX; at++) {
    // COFF joins a section and its symbol with `$`.
    if (source[at] === Char.Dot || source[at] === Char.Dollar) return at + 1;
  }
  return 0;
}

/** Whether all that follows `start` is suffixes: `.cold`, `.isra.0`, `$tlv$init`, `@@VERSION`. */
export function isSuffix(start: number): boolean {
  const first = source[start];
  if (first !== Char.Dot && first !== Char.Dollar && first !== Char.At) return false;
  for (let at = start + 1; at < nameEnd; at++) {
    const code = source[at];
    const isJoiner = code === Char.Dot || code === Char.Dollar || code === Char.At;
    if (!isJoiner && !isWordChar(code) && code !== Char.Minus) return false;
  }
  return nameEnd > start + 1;
}

const PARAMETER = '_param_';

/** Where the `_param_0` starts by which PTX names a function's parameter, or 0. */
export function parameterSuffixStart(): number {
  let digits = nameEnd;
  while (digits > 0 && isDigit(source[digits - 1])) digits--;
  const start = digits - PARAMETER.length;
  return digits < nameEnd && start > 0 && textIsAt(start, PARAMETER) ? start : 0;
}

const BRACKETED: SuffixStyle = { before: ' (', after: ')', hidesLlvmHash: true };

/**
 * Writes the suffixes in `source` from `start` to `end`. The compiler's part takes the scheme's
 * style; the linker's part, from `@` on, follows as it stands, and so does a parameter's.
 */
export function writeSuffix(start: number, end: number, look: SuffixStyle, style: Style): void {
  if (source[start] === Char.Underscore) return writeSource(start, end);
  let linkerPart = start;
  while (linkerPart < end && source[linkerPart] !== Char.At) linkerPart++;
  // Unlike a dot, a dollar sign would read as a part of the last identifier.
  if (look.before === '' && source[start] === Char.Dollar) look = BRACKETED;
  if (!(style & Style.NoClones)) writeClones(start, linkerPart, look, style);
  writeSource(linkerPart, end);
}

function writeClones(start: number, end: number, look: SuffixStyle, style: Style): void {
  const stable = (style & Style.Stable) !== 0;
  const hidesLastHash = look.hidesLlvmHash && !(style & Style.Verbose);
  let opened = false;
  for (let part = start; part < end;) {
    let partEnd = endOfPart(part, end);
    const hashEnd = textIsAt(part, '.llvm.') ? endOfPart(partEnd, end) : 0;
    if (hashEnd > 0 && (stable || (hidesLastHash && hashEnd === end))) {
      partEnd = hashEnd;
    } else if (!(stable && isDigit(source[part + 1]))) {
      if (!opened) write(look.before);
      opened = true;
      writeSource(part, partEnd);
    }
    part = partEnd;
  }
  if (opened) write(look.after);
}

function endOfPart(start: number, end: number): number {
  let at = Math.min(start + 1, end);
  while (at < end && source[at] !== Char.Dot) at++;
  return at;
}
