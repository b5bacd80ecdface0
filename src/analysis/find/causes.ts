// With nothing near, what most often leaves a name of this kind undefined. These are guesses.

import type { LinkName } from './link-name';

const KEY_FUNCTION =
  "A vtable is emitted with the class's key function, its first virtual function that is neither inline nor pure: define that one, often the destructor, and link its file. With Qt's Q_OBJECT, run moc.";

/** Each is tried on the whole text, and the first that fits is given. */
const RUNTIMES: readonly (readonly [RegExp, string])[] = [
  [
    /^_?(?:main|w?WinMain)$/,
    'The program has no entry point: link the file that defines it, or pass -c or -shared if this is no program.',
  ],
  [
    /^PyInit_/,
    "Python calls PyInit_ followed by the module's file name: give the module and its file the same name.",
  ],
  [
    /^_?(?:__cxa_|__gxx_personality|__dynamic_cast)|^operator (?:new|delete)|^(?:\w+ for )?__cxxabiv1::/,
    'It belongs to the C++ runtime: link with g++ or clang++, not with gcc, clang or ld.',
  ],
  [
    /^_?__(?:[atm]|ub|hwa)san_/,
    "It belongs to a sanitizer's runtime: pass the same -fsanitize option to the link.",
  ],
  [
    /^_?__(?:gcov_|llvm_(?:gc|profile))/,
    'It belongs to the runtime for coverage: pass the same --coverage or -fprofile option to the link.',
  ],
  [/^_?(?:GOMP_|omp_|__kmpc_)/, "It belongs to OpenMP's runtime: pass -fopenmp to the link."],
  [/^_?__atomic_/, 'It belongs to libatomic: add -latomic to the link.'],
  [/^_?pthread_/, 'It belongs to the thread library: add -pthread to the link.'],
  [
    /^(?:a?(?:sin|cos|tan)h?|atan2|sqrt|cbrt|pow|exp2?|log(?:2|10)?|floor|ceil|round|fmod|hypot)[fl]?$/,
    'It belongs to the maths library: add -lm to the end of the link.',
  ],
];

export function usualCause(wanted: LinkName): string {
  const { text, label, name, path, parameters } = wanted.declaration;
  const runtime = RUNTIMES.find(([pattern]) => pattern.test(text));
  if (runtime) return runtime[1];
  if (path[0] === 'std' && !name.includes('<')) {
    return 'It belongs to the C++ standard library: link with g++ or clang++, and with the -stdlib and release that compiled its user.';
  }
  if (/^(?:vtable|VTT|construction vtable) /.test(label)) return KEY_FUNCTION;
  if (label.startsWith('typeinfo')) {
    return "Type information is emitted with the class's key function, its first virtual function that is neither inline nor pure, unless that file is built with -fno-rtti: define the function, and build both sides with the same -frtti.";
  }
  if (wanted.form === 'plain' || (wanted.language ?? 'c++') !== 'c++') {
    return 'Its library or source file is probably not built, or lies outside what was searched: build it, and add it to the link.';
  }
  if (/(?<!operator<?)</.test(name)) {
    return 'A template is compiled only where its definition is visible: move the definition into the header, or instantiate it explicitly for these arguments.';
  }
  if (!parameters && path.length > 1) {
    return 'A static data member, or an extern variable, is only declared in its header: define it in one source file, or declare it inline (C++17).';
  }
  if (path.at(-1)?.startsWith('~')) {
    return 'The destructor is probably declared but never defined: give it a body, which even a pure virtual one needs.';
  }
  const scope = path.length > 1 ? `, with ${path.at(-2)}:: before its name and without inline` : '';
  return `It is probably declared but never defined, or its source file is not built: define it in a file that is linked${scope}.`;
}
