import { describe, expect, test } from 'vitest';
import { KcfiError, kcfiIds } from '../../src/kcfi';

test('the ids of both compilers', async () => {
  expect(await kcfiIds('void (void)')).toEqual({
    clang: { name: '_ZTSFvvE', id: '0xa540670c' },
    gcc: { name: '_ZTSFvvE', id: '0x40e0d3c8' },
  });
  expect((await kcfiIds('int (const char *, ...)')).clang.id).toBe('0xff4ef75c');
  const ids = await kcfiIds('void (struct audit_context *, struct audit_context *)');
  expect(ids.clang).toEqual({ name: '_ZTSFvP13audit_contextS0_E', id: '0xeed2a05f' });
  expect(ids.gcc.name).toBe('_ZTSFvP13audit_contextP13audit_contextE');
  expect(await kcfiIds(ids.gcc.name)).toEqual(ids);
});

// prettier-ignore
const NAMES = [
  ['void f()', 'FvE'],
  ['static long unsigned int __init f(signed, char signed, short int unsigned);', 'FmiatE'],
  ['const int f(const int a, int *restrict *restrict b, const volatile int *c, const int *d)', 'FKiiPrPiPVKiPS_E'],
  ['void f(int n, int a[n][n], int (*b)[n], int (*c)[], int (*d)[])', 'FviPA_iPA_iPA_iS4_E'],
  ['void f(int N, int (*a)[N], int b[static LIMIT], int (*c)[(1 << 4) + 010 * 0x2u])', 'FviPA_iPiPA32_iE'],
  ['void f(int n, int (*a)[2][n], int (*b)[n][2])', 'FviPA_A_iPA_A2_iE'],
  ['typedef int row[3]; void f(const row *a, const row b, int c(int))', 'FvPA3_KiPS_PFiiEE'],
  ['void (*signal(int, void (*)(int)))(int)', 'FPFviEiS0_E'],
  ['int (*open)(struct inode *, struct file *);', 'FiP5inodeP4fileE'],
  ['int (open)(union u, enum e)', 'Fi1u1eE'],
  ['typedef struct { int n; } *ref, atomic_t, other; void f(ref, other)', 'FvP8atomic_tS_E'],
  ['typedef struct list { struct list *next; } list_t; struct page; void f(list_t *)', 'FvP4listE'],
  ['u32 f(u32 u32); typedef unsigned int u32', 'FjjE'],
  ['typedef _Bool bool; typedef bool (*test_fn)(const void *);', 'FbPKvE'],
  ['void f(_Complex double, double _Complex, unsigned __int128, _Float16)', 'FvCdS_oDF16_E'],
  ['void f(_Atomic int, const _Atomic(int) *, unsigned _BitInt(7))', 'FvU7_AtomiciPKS_DU7_E'],
  ['__attribute__((cold)) int f(char __user *p /* out */) { return 0; } // done', 'FiPcE'],
  ['void f(struct é *)', 'FvP2éE'],
  ['const char *', 'PKc'],
];

test.each(NAMES)('%s', async (text, name) => {
  const ids = await kcfiIds(text);
  expect(ids.clang.name).toBe(`_ZTS${name}`);
  expect((await kcfiIds(ids.clang.name)).clang).toEqual(ids.clang);
});

test('a name that is not of a C type has only an id for Clang', async () => {
  expect(await kcfiIds('_ZTSFvRN2ns1AEE')).toMatchObject({
    clang: { name: '_ZTSFvRN2ns1AEE' },
    gcc: null,
  });
});

describe('errors', () => {
  const doubling = Array.from({ length: 60 }, (_, i) => `typedef void (*t${i + 1})(t${i}, t${i});`);
  test.each([
    ['', /give a C type/],
    ['void (u32)', /unknown type "u32"/],
    ['ssize_t read(int)', /unknown type "ssize_t"/],
    ['int f(int', /expected "\)" at the end/],
    ['int f(int a b)', /expected "\)" before "b"/],
    ['long char f(void)', /"long char" is not a type/],
    ['int f(void, int)', /void must be the only/],
    ['int f(void)[2]', /cannot return an array/],
    ['int f(void); int g(int);', /one type/],
    ['void f(int (*)[PAGE_SIZE])', /"PAGE_SIZE" is not known/],
    ['typedef struct { int n; } *ref; void f(ref)', /anonymous struct/],
    ['typedef int v __attribute__((vector_size(16))); void f(v)', /vector_size/],
    ['_ZTSFvP', /not a valid _ZTS name/],
    [`int ${'('.repeat(5000)}*f${')'.repeat(5000)}(void)`, /nested more than/],
    [`void f(int ${'*'.repeat(5000)})`, /nested more than/],
    [`typedef int t0; ${doubling.join('')}`, /name is longer than/],
    [' '.repeat(70_000), /text is longer than/],
  ])('case %#', async (text, message) => {
    const error = await kcfiIds(text).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(KcfiError);
    expect(error.message).toMatch(message);
  });
});
