// Where other demanglers print another text, the compiler settles it: an explicit instantiation
// compiles only when it states the true signature.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { demangle } from '../../../src/demangle/library';

const CASES = [
  [
    'a parameter that was first named in a constraint',
    `template <class T> requires Small<T> T take(T &&) { return 0; }
     template int take<int>(int &&);`,
    'int take<int>(int&&)',
  ],
  [
    "a parameter that was first named in another's constraint",
    `template <class T, Like<T> U> void advance(T &, U) {}
     template void advance<int, char>(int &, char);`,
    'void advance<int, char>(int&, char)',
  ],
  [
    "a parameter with the number of the class's own",
    `template <class T> struct Span { template <Like<T> R> void from(R &&) {} };
     template void Span<int>::from<char &>(char &);`,
    'void Span<int>::from<char&>(char&)',
  ],
  [
    "a parameter that was first named in a local type's function",
    `template <class F> void run(F &&) {}
     template <class T> auto define(T *) { struct Job {}; return Job{}; }
     using Job = decltype(define<int>(nullptr));
     template void run<Job>(Job &&);`,
    'void run<auto define<int>(int*)::Job>(auto define<int>(int*)::Job&&)',
  ],
  [
    'a tagged template constructor, which has no return type',
    `struct Box { template <class T> [[gnu::abi_tag("v1")]] Box(char, T) {} };
     template Box::Box(char, int);`,
    'Box::Box[abi:v1]<int>(char, int)',
  ],
  [
    'an empty pack of values',
    `template <unsigned long...> struct Indexes {};
     template <unsigned long... I> void unpack(Indexes<I...>) {}
     template void unpack<>(Indexes<>);`,
    'void unpack<>(Indexes<>)',
  ],
  [
    'an inherited template constructor',
    `struct Base { template <class T> Base(T *, T *) {} };
     struct Heir : Base { using Base::Base; };
     void make(int *p) { Heir(p, p); }`,
    'Heir::Heir<int>(int*, int*)',
  ],
];

const SOURCE = `
  template <class T> concept Small = sizeof(T) < 9;
  template <class T, class U> concept Like = true;
  ${CASES.map(([, code]) => code).join('\n')}`;

/** The symbols of the source, or undefined when the compiler is missing. */
function compile(compiler) {
  const flags = ['-std=c++20', '-xc++', '-S', '-o-', '-'];
  const { error, status, stdout, stderr } = spawnSync(compiler, flags, {
    input: SOURCE,
    encoding: 'utf8',
  });
  if (error) return undefined;
  if (status !== 0) throw new Error(stderr);
  return stdout.match(/\b_?_Z\w+/g);
}

describe.each(['g++', 'clang++-22'])('as %s mangles it (skipped without it)', (compiler) => {
  const names = compile(compiler);

  test.skipIf(!names).each(CASES)('%s', (_, __, text) => {
    expect(names.map((name) => demangle(name))).toContain(text);
  });
});
