// How far an inferred size can be trusted. It is the distance to the next symbol, and so takes in
// any data without a name that lies between.
import { Binding, SymbolFlag, SymbolType, textAt, type Binary } from '../../binary';
import { Char } from '../../demangle';
import { idsOf } from '../../table';

type Size = (word: number, name: string) => number;

/** Names whose ABI fixes the size of their data. Each pattern follows the platform's underscore. */
const FIXED_SIZES: readonly (readonly [RegExp, Size])[] = [
  // C++: a guard; a type's name with its NUL; the type information of all but classes.
  [/^_ZGV/, () => 8],
  [/^_ZTS[^.]+$/, (_, name) => name.length - '_ZTS'.length + 1],
  [/^_ZTIP/, (word) => 4 * word],
  [/^_ZTIM/, (word) => 5 * word],
  [/^_ZTI[AFa-z]/, (word) => 2 * word],
  // MSVC's guards.
  [/^\?(?:\$T?SS?\d+@|\?_B|\?__J)/, () => 4],
  // Objective-C: a field's offset, and a metaclass.
  [/^OBJC_IVAR_\$_/, (word) => word],
  [/^OBJC_METACLASS_\$_/, (word) => 5 * word],
  // Swift: a once token, a field's offset, and the caches of a witness table and a type.
  [/^\$[sS].*(?:Wz|Wvd|WL|MD)$/, () => 8],
];
const LONGEST_NAME = 1 << 16;

/** Rules out most names by a byte or two, which spares them from being decoded. */
function mayBeListed(names: Uint8Array, start: number, end: number): boolean {
  const first = names[start];
  const last = names[end - 1];
  if (first === Char.Underscore) return names[start + 1] === Char.Z;
  if (first !== Char.Dollar) return first === Char.Question || first === Char.O;
  return last === Char.z || last === Char.d || last === Char.L || last === Char.D;
}

/** The most bytes that the row's kind of symbol takes; infinity for most. */
export function fixedSize({ symbols, sections, wordBytes }: Binary, row: number): number {
  if (sections[symbols.section[row]].name.endsWith(',__thread_vars')) return 3 * wordBytes;
  const skip = symbols.flags[row] & SymbolFlag.Underscore ? 1 : 0;
  const start = symbols.nameStart[row] + skip;
  const length = symbols.nameLength[row] - skip;
  if (length > LONGEST_NAME || !mayBeListed(symbols.names, start, start + length)) return Infinity;
  const name = textAt(symbols.names, start, length);
  const size = FIXED_SIZES.find(([pattern]) => pattern.test(name))?.[1];
  return size && name.length === length ? size(wordBytes, name) : Infinity;
}

/** A smaller size cannot be far enough off to mislead. */
const DOUBTFUL_FROM = 4096;

/** For each row, 1 when its size is inferred and large, and may be mostly something else's. */
export function findDoubtful(
  { symbols, sections, notices, isLinked }: Binary,
  { size, inferred }: { size: Float64Array; inferred: Uint8Array },
): Uint32Array {
  const { binding, type, count } = symbols;
  if (!inferred.includes(1)) return new Uint32Array(count);
  const isStripped =
    isLinked &&
    (notices.some(({ code }) => code === 'stripped') ||
      !binding.subarray(0, count).includes(Binding.Local));
  const mayHoldMore = (row: number): boolean => {
    const { name, writable, boundaries } = sections[symbols.section[row]];
    // The starts of functions and the ends of strings are known, whether or not they have names.
    if (boundaries) return false;
    if (isStripped) return true;
    // Literals, jump tables and embedded files are constant, and have no symbol even before stripping.
    return type[row] !== SymbolType.Function && (!writable || /const/i.test(name));
  };
  return idsOf(count, (row) =>
    Number(inferred[row] === 1 && size[row] >= DOUBTFUL_FROM && mayHoldMore(row)),
  );
}
