import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kcfiIds } from '../../src/kcfi';

const PRELUDE = `
struct inode { int n; }; union word { int n; }; enum colour { RED };
typedef unsigned long size_t; typedef const char *text_t; typedef volatile size_t reg_t;
typedef struct { int n; } atomic_t, *atomic_ref; typedef enum { OFF } state_t;
typedef struct inode inode_t; typedef int (*handler_t)(struct inode *, text_t);
typedef short row_t[4]; typedef void callback_t(size_t);
`;
const BASES = `char, signed char, char unsigned, short, unsigned short int, int, unsigned, long,
long unsigned, long long, unsigned long long, float, double, long double, _Bool, __int128,
double _Complex, _Atomic(int), _BitInt(9), struct inode, union word, enum colour, size_t, text_t,
reg_t, atomic_t, atomic_ref, state_t, inode_t, handler_t`.split(/,\s/);

// Each generated type is a function from a declarator to a whole declaration.
const qualifier = fc.constantFrom('', '', '', 'const', 'volatile', 'const volatile');
const named = (names) =>
  fc.tuple(qualifier, fc.constantFrom(...names)).map(
    ([q, name]) =>
      (d) =>
        `${q} ${name} ${d}`,
  );
const depth = { maxDepth: 3, depthIdentifier: 'type' };
const { func } = fc.letrec((tie) => ({
  scalar: fc.oneof(depth, named(BASES), tie('pointer'), tie('pointer')),
  object: fc.oneof(depth, named([...BASES, 'row_t']), tie('scalar'), tie('array')),
  any: fc.oneof(
    depth,
    tie('object'),
    tie('object'),
    tie('func'),
    fc.constant((d) => `callback_t ${d}`),
  ),
  pointer: fc.tuple(fc.oneof(tie('any'), tie('any'), named(['void'])), qualifier).map(
    ([target, q]) =>
      (d) =>
        target(`(* ${q} ${d})`),
  ),
  array: fc.tuple(tie('object'), fc.constantFrom('2', '3', '1 + 1')).map(
    ([element, length]) =>
      (d) =>
        element(`${d}[${length}]`),
  ),
  func: fc
    .tuple(
      fc.oneof(
        tie('scalar'),
        fc.constant((d) => `void ${d}`),
      ),
      fc.array(tie('any'), { maxLength: 4 }),
      fc.boolean(),
    )
    .map(([result, parameters, variadic]) => (d) => {
      const list = parameters.map((parameter, i) => parameter(i % 2 ? `p${i}` : ''));
      if (variadic && list.length > 0) list.push('...');
      return result(`${d}(${list.join(', ') || (variadic ? '' : 'void')})`);
    }),
}));

function compile(compiler, source) {
  const args = ['--target=x86_64-linux-gnu', '-fsanitize=kcfi', '-w', '-S', '-emit-llvm'];
  const options = { input: source, encoding: 'utf8', maxBuffer: 1 << 26 } as const;
  return spawnSync(compiler, [...args, '-xc', '-', '-o', '-'], options);
}

test('generated prototypes get the ids that Clang gives them', async ({ skip }) => {
  const clang = ['clang-22', 'clang'].find((name) => compile(name, '').status === 0);
  skip(!clang, 'needs a clang that has -fsanitize=kcfi');

  const prototypes = fc.sample(func, { seed: 3, numRuns: 600 }).map((type, i) => type(`f${i}`));
  const variable = ['int a[n][n], int (*b)[n]', 'char (*a)[2][n], char (*b)[], char (*c)[]'];
  for (const rest of variable) prototypes.push(`void f${prototypes.length}(int n, ${rest})`);
  const uses = prototypes.map((prototype, i) => `${prototype}; void *use${i} = f${i};`);
  const { stdout, stderr } = compile(clang, PRELUDE + uses.join('\n'));
  expect(stderr).toBe('');
  const found = [...stdout.matchAll(/\.set __kcfi_typeid_f(\d+), (\d+)/g)];
  expect(found).toHaveLength(prototypes.length);

  for (const [, index, id] of found) {
    const ids = await kcfiIds(PRELUDE + prototypes[index]);
    expect(Number(ids.clang.id), prototypes[index]).toBe(Number(id));
    expect(await kcfiIds(ids.clang.name)).toEqual(ids);
  }
});
