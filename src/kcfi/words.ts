// The words that a declaration can have.

function words(text: string): Set<string> {
  return new Set(text.trim().split(/\s+/));
}

export const QUALIFIERS: ReadonlyMap<string, string> = new Map([
  ...['const', '__const', '__const__'].map((word) => [word, 'K'] as const),
  ...['volatile', '__volatile', '__volatile__'].map((word) => [word, 'V'] as const),
  ...['restrict', '__restrict', '__restrict__'].map((word) => [word, 'r'] as const),
]);

export const TAG_WORDS = words('struct union enum');

/** Each builtin type's spellings; the words of one may come in any order. */
const SPELLINGS: Readonly<Record<string, string>> = {
  v: 'void',
  b: '_Bool',
  c: 'char',
  a: 'signed char',
  h: 'unsigned char',
  s: 'short, short int, signed short, signed short int',
  t: 'unsigned short, unsigned short int',
  i: 'int, signed, signed int',
  j: 'unsigned, unsigned int',
  l: 'long, long int, signed long, signed long int',
  m: 'unsigned long, unsigned long int',
  x: 'long long, long long int, signed long long, signed long long int',
  y: 'unsigned long long, unsigned long long int',
  n: '__int128, signed __int128',
  o: 'unsigned __int128',
  f: 'float',
  d: 'double',
  e: 'long double',
  g: '__float128',
  DF16_: '_Float16',
  DF16b: '__bf16',
};

const CODES = new Map(
  Object.entries(SPELLINGS).flatMap(([code, spellings]) =>
    spellings.split(', ').map((spelling) => [spelling.split(' ').sort().join(' '), code]),
  ),
);

export const BUILTIN_WORDS = words(`${[...CODES.keys()].join(' ')} _Complex`);

export function builtinCode(spelling: readonly string[]): string | undefined {
  return CODES.get([...spelling].sort().join(' '));
}

export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['__signed', 'signed'],
  ['__signed__', 'signed'],
  ['__complex__', '_Complex'],
]);

/** Typedefs that are the same on every target. */
export const PREDEFINED = { bool: 'b', __int128_t: 'n', __uint128_t: 'o' };

/** Storage classes, and the kernel's annotations that leave a type as it is. */
export const ANNOTATIONS = words(`
  typedef static extern register inline __inline __inline__ _Noreturn __extension__
  _Nonnull _Nullable asmlinkage noinline noinstr notrace __always_inline __always_unused __bitwise
  __cold __exit __force __init __iomem __kernel __kprobes __maybe_unused __must_check __nocfi
  __noreturn __packed __percpu __pure __rcu __ref __sched __used __user __visible __weak`);

/** The same, with arguments in parentheses. */
export const CALLED_ANNOTATIONS = words(`
  __attribute__ __attribute __asm__ asm __aligned __printf __scanf __acquires __releases __must_hold`);

/** Attributes that do change the type, in ways that depend on the target. */
export const TYPE_ATTRIBUTES = words(`
  vector_size ext_vector_type mode address_space ms_abi stdcall fastcall regcall vectorcall
  swiftcall transparent_union`);
