import type { Command } from './arguments';
import { PRINT_OPTIONS } from './options';

const READ = ['arch', 'debug-file', 'map', 'linker-script'] as const;
const WRITE = ['format', 'bytes', 'output'] as const;
const QUERY = ['where', 'limit', ...WRITE, 'source', ...PRINT_OPTIONS, ...READ] as const;

export const COMMANDS: Readonly<Record<string, Command>> = {
  demangle: {
    summary: 'Demangle names, or all the names in a text',
    operands: '[NAME...]',
    options: [
      ...PRINT_OPTIONS,
      'no-verbose',
      'types',
      'strip-underscore',
      'no-strip-underscore',
      'mangling',
      'quote',
      'json',
      'recurse-limit',
      'no-recurse-limit',
      'version',
    ],
    gnuArguments: true,
    details: `Reads C++, Rust, Swift, D and MSVC names. Without NAME, it copies standard input to
standard output and replaces the names that it finds. All other bytes pass unchanged.
It takes the options of c++filt and llvm-cxxfilt, and more arguments from @FILE.`,
    examples: [
      'symscope demangle _ZNSt6vectorIiSaIiEE9push_backERKi',
      'make 2>&1 | symscope demangle --no-params',
      "symscope demangle --json '?run@Task@@QEAAXXZ'",
    ],
    load: () => import('./commands/demangle'),
  },
  size: {
    summary: 'Show what makes a binary big, on one screen',
    operands: 'FILE',
    options: ['measure', 'limit', ...WRITE, ...PRINT_OPTIONS, ...READ],
    details: `Gives the bytes by part, the 10 largest components and symbols, and for firmware each region's
use. It counts what is shipped, or for firmware flash.`,
    examples: ['symscope size app', 'symscope size firmware.elf --measure ram --limit 20'],
    load: () => import('./commands/size'),
  },
  symbols: {
    summary: 'List the symbols of a binary, largest first',
    operands: 'FILE',
    options: ['sort', 'fields', ...QUERY],
    details: 'A terminal gets the first 40 rows. A pipe or a file gets all of them.',
    examples: [
      'symscope symbols app',
      "symscope symbols app --where 'kind:function size>4k' --sort demangled",
      'symscope symbols app --format sql | sqlite3 app.db',
    ],
    load: () => import('./commands/symbols'),
  },
  table: {
    summary: 'Add up sizes by crate, namespace, kind or any other fields',
    operands: 'FILE',
    options: ['by', 'measure', 'columns', 'value', ...QUERY],
    details: `Without --by, it groups by crate, or by section when no symbol has a crate. Each byte counts
once. It counts symbols' own bytes; under another --measure it counts parts, by component.
A terminal gets the first 40 rows. A pipe or a file gets all of them.`,
    examples: [
      'symscope table app --by crate',
      'symscope table app --measure shipped --by component --columns part',
      'symscope table app --by generic --where crate:std --limit 10',
      'symscope table app --by crate --columns kind --format html -o sizes.html',
    ],
    load: () => import('./commands/table'),
  },
  sections: {
    summary: 'Show the file and memory bytes of each section',
    operands: 'FILE',
    options: [...WRITE, ...READ],
    details:
      'The bytes in symbols and the bytes under no symbol add up to the size of the section.',
    examples: ['symscope sections firmware.elf', 'symscope sections app --format json'],
    load: () => import('./commands/sections'),
  },
  diff: {
    summary: 'Show what grew and shrank between two builds',
    operands: 'OLD NEW',
    options: ['by', 'measure', 'max-growth', ...QUERY, 'old-debug-file', 'old-map'],
    details: `Symbols match although their hashes and numbering change. Growth is that of all sections, or
of --measure; with --where, that of what matches. ascii and markdown show the 40 largest changes.`,
    examples: [
      'symscope diff app.old app',
      'symscope diff app.old app --by crate --format markdown',
      'symscope diff app.old app --measure shipped --max-growth 2%',
    ],
    load: () => import('./commands/diff'),
  },
  why: {
    summary: 'Show what keeps some symbols in a binary, and what would go with them',
    operands: 'FILE FILTER...',
    options: ['limit', ...WRITE, ...PRINT_OPTIONS, ...READ],
    details: `Gives the shortest chain of references from a root, the symbols that refer to the matching ones,
and the shipped bytes that would go if none did. Inlined code and computed addresses are not seen.`,
    examples: [
      "symscope why app 'kind:function size>100'",
      'symscope why app crate:std --format json',
    ],
    load: () => import('./commands/why'),
  },
  find: {
    summary: 'Find which binaries define a name, or why it does not link',
    operands: '[NAME] [PATH...]',
    options: ['log', 'limit', 'format', 'output', 'arch'],
    details: `Searches the objects, archives and libraries under each PATH (default: here) for NAME, mangled or
as a linker prints it. With --log there is no NAME. Without an exact match it gives the near ones,
says what differs, and exits with 1.`,
    examples: ["symscope find 'net::send(char const*)' build", 'make 2>&1 | symscope find --log -'],
    load: () => import('./commands/find'),
  },
  check: {
    summary: 'List the names that look mangled and do not demangle',
    operands: 'FILE...',
    options: READ,
    details: 'Gives the offset at which each name fails, and why. Exits with 1 when there is one.',
    examples: ['symscope check app libplugin.so'],
    load: () => import('./commands/check'),
  },
  kcfi: {
    summary: 'Compute the kernel CFI type ids of a C function type',
    operands: 'TYPE_OR_NAME...',
    options: ['json'],
    details: `Takes a C type or prototype, with the typedefs that it needs before it, or a _ZTS name.
Prints the mangled name and the id for Clang, and for GCC's proposed scheme.`,
    examples: [
      "symscope kcfi 'int (const char *, ...)'",
      "symscope kcfi 'typedef long ssize_t; ssize_t show(struct device *dev, char *buf);'",
      'symscope kcfi _ZTSFvvE',
    ],
    load: () => import('./commands/kcfi'),
  },
};
