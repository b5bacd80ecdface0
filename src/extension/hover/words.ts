// A name's facts in plain words.
import type { Demangled } from '../../demangle';
import { codeSpan } from '../text/escape';
import { truncate } from '../text/forms';

type Language = NonNullable<Demangled['language']>;

/** `grammar` highlights the signature. VS Code comes with none for D, and C++'s is close. */
const LANGUAGES: Readonly<Record<Language, { title: string; crate: string; grammar: string }>> = {
  'c++': { title: 'C++', crate: 'in', grammar: 'cpp' },
  rust: { title: 'Rust', crate: 'crate', grammar: 'rust' },
  swift: { title: 'Swift', crate: 'module', grammar: 'swift' },
  d: { title: 'D', crate: 'package', grammar: 'cpp' },
  objc: { title: 'Objective-C', crate: 'module', grammar: 'objective-c' },
  go: { title: 'Go', crate: 'package', grammar: 'go' },
};

/** The other kinds are plain words already. */
const KINDS = new Map<Demangled['kind'], string>([
  ['thread-local', 'thread-local data'],
  ['type-info', 'type information'],
  ['guard', 'guard variable'],
]);

const VARIANTS: Readonly<Record<NonNullable<Demangled['variant']>, string>> = {
  complete: 'complete object',
  base: 'base object',
  allocating: 'allocating',
  unified: 'unified',
  deleting: 'deleting',
  comdat: 'COMDAT group of a',
};

type Meanings = readonly (readonly [pattern: RegExp, meaning: string])[];

const PREFIXES: Meanings = [
  [/__device_stub_/, 'host code that launches the CUDA kernel'],
  [/__imp_/, 'slot in the import table of a DLL'],
  [/__cfi_/, 'kernel CFI preamble, which holds the type id'],
  [/__pfx_/, 'padding before the function'],
  [/__kcfi_typeid_/, 'kernel CFI type id'],
  [/__wrap_/, 'wrapper that the linker calls in its place'],
  [/__real_/, 'the original behind a linker wrapper'],
  [/__emutls_v/, 'control block of emulated thread-local data'],
  [/__emutls_t/, 'initial value of emulated thread-local data'],
  [/^DW\.ref\./, 'pointer for unwind tables'],
  [/switch\.table\./, 'lookup table made from a switch'],
  [/^\.L/, 'local label'],
  [/^\.$/, 'code entry point'],
  [/^\./, 'section of its own'],
];

const SUFFIXES: Meanings = [
  [/^_param_/, 'parameter of the function in PTX'],
  [/^\.cold\b/, 'rarely run part'],
  [/^\.part\b/, 'part split off so that the rest can be inlined'],
  [/^\.isra\b/, 'copy whose parameters were removed or split into scalars'],
  [/^\.(constprop|specialized)\b/, 'copy specialized for constant arguments'],
  [/^\.lto_priv\b/, 'local name made unique by link-time optimization'],
  [/^\.llvm\b/, 'local name made unique by ThinLTO'],
  [/^\.__uniq\b/, 'local name made unique to its source file'],
  [/^\.(localalias|local)\b|^\$local$/, 'alias that cannot be interposed'],
  [/^\._omp_fn\b|^\.omp_outlined\b/, 'body of an OpenMP region'],
  [/^\.(resolver|ifunc)\b/, 'chooses an implementation at load time'],
  [/^\.(resume|actor)\b/, 'resumes the coroutine'],
  [/^\.(destroy|cleanup)\b/, 'destroys the coroutine'],
  [/^\.cfi(_jt)?\b/, 'made for control-flow integrity'],
  [/^\.eh\b/, 'unwind information'],
  [/^\.\d+$/, 'number that keeps the name unique'],
  [/^\$tlv\$init$/, 'initial value of thread-local data'],
  [/^@plt$/i, 'call through the procedure linkage table'],
  [/^@(got|tlsgd|tlsld|tlsdesc|tlvp)/i, 'reference through a table that the loader fills'],
  [/^@(d?tpoff|ntpoff|secrel)/i, 'offset of the data'],
  [/^@page(off)?$/i, 'part of the address'],
  [/^@@/, 'default symbol version'],
  [/^@[A-Za-z]\w*[_.]\d/, 'symbol version'],
];

/** One suffix with its numbers: `.isra.0`, `$tlv$init`, `@@GLIBCXX_3.4`. */
const SUFFIX_PART = /^_param_\d+|@.*|[.$][^.@]*(?:\.(?:\d[^.@]*|[\dA-F]{8,}))*/g;
const MOST_SUFFIXES = 8;
const LONGEST_FACT = 80;

export function grammarOf({ language }: Demangled): string {
  return language ? LANGUAGES[language].grammar : 'text';
}

function quote(text: string): string {
  return codeSpan(truncate(text, LONGEST_FACT));
}

/** Markdown such as "C++ deleting destructor · namespace `llvm`". */
export function summarize({ language, kind, variant, crate, instantiatedBy }: Demangled): string {
  const words = language ? LANGUAGES[language] : undefined;
  const what = [words?.title, variant && VARIANTS[variant], KINDS.get(kind) ?? kind];
  return [
    what.filter(Boolean).join(' '),
    crate && `${words?.crate ?? 'in'} ${quote(crate)}`,
    instantiatedBy && instantiatedBy !== crate && `instantiated by ${quote(instantiatedBy)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** A line of Markdown, such as "`.cold`: rarely run part", for each prefix and suffix. */
export function explainDecorations({ prefix, suffix }: Demangled): string[] {
  const explain = (part: string, meanings: Meanings, otherwise: string): string =>
    `${quote(part)}: ${meanings.find(([pattern]) => pattern.test(part))?.[1] ?? otherwise}`;
  const suffixes = (suffix.match(SUFFIX_PART) ?? []).slice(0, MOST_SUFFIXES);
  return [
    ...(prefix ? [explain(prefix, PREFIXES, 'prefix from the compiler or linker')] : []),
    ...suffixes.map((part) => explain(part, SUFFIXES, 'suffix from the compiler or linker')),
  ];
}
