import { describe, expect, test } from 'vitest';
import { Known } from '../../src/analysis/components/known';
import { nameUnits } from '../../src/analysis/components/source';
import { Part } from '../../src/binary';
import { componentsWith, FIXTURES, originsOf, tableIn } from '../support/components';
import { cxx } from '../support/make-elf.mjs';
import { tableOf } from '../support/tables';

/** Takes the names in the order of their addresses. */
async function guess(names, more = []) {
  const { origins } = await originsOf(
    await tableOf([...names.map((name) => ({ name, size: 16 })), ...more]),
  );
  return (name) => origins[name].replace(/ - -$/, '');
}
const numbered = (prefix, count) =>
  Array.from({ length: count }, (_, i) => `${prefix}${'abcdefghijklmnop'[i]}`);

describe('guesses', () => {
  test('a gap is filled between two names of one library, and not between two libraries', async () => {
    const of = await guess([
      'sqlite3_open',
      'walk',
      'sqlite3_step',
      'sqlite3_close',
      'stray',
      'png_read',
      'png_write',
      'png_free',
    ]);
    expect(['walk', 'stray', 'png_read'].map(of)).toEqual(['SQLite guess', '- -', 'libpng guess']);
  });

  test('no guess reaches over main', async () => {
    const of = await guess(['sqlite3_open.cold', 'main', 'mine', 'sqlite3_open', 'sqlite3_step']);
    expect(['mine', 'sqlite3_open'].map(of)).toEqual(['- -', 'SQLite guess']);
  });

  test('a first word that recurs makes a component, and takes in the words between', async () => {
    const [first, second] = [numbered('frob_', 16).slice(0, 8), numbered('frob_', 16).slice(8)];
    const of = await guess([
      ...first,
      ...numbered('ring_', 9),
      ...second,
      ...numbered('Quux', 1),
      ...numbered('get_', 12),
    ]);
    expect(['frob_a', 'ring_c', 'Quuxa', 'get_c'].map(of)).toEqual([
      'frob guess',
      'frob guess',
      '- -',
      '- -',
    ]);
  });

  test('a library between two archives of another is not taken for a part of it', async () => {
    const [first, second] = [numbered('frob_x', 16), numbered('frob_y', 16)];
    const of = await guess([...first, ...numbered('diary_', 14), ...second]);
    expect(['frob_xa', 'diary_c', 'frob_ya'].map(of)).toEqual([
      'frob guess',
      'diary guess',
      'frob guess',
    ]);
  });

  test('inside a well-known library, such a run has no component unless the names mix', async () => {
    const [own, run] = [numbered('sqlite3_', 4), numbered('diary_', 14)];
    const around = (names) => guess([...own.slice(0, 2), ...names, ...own.slice(2)]);
    expect((await around(run))('diary_c')).toBe('- -');
    expect((await around(run.toSpliced(7, 0, 'sqlite3_step')))('diary_c')).toBe('SQLite guess');
  });

  test('a wrapper of a shared library is not that library', async () => {
    const imports = numbered('png_read_', 5).map((name) => ({ name, defined: false }));
    expect((await guess(numbered('png_loader_', 4), imports))('png_loader_a')).toBe('- -');
  });

  test('one library is one row, under a name without its version', async () => {
    const of = await guess(
      [cxx('icu_78::Locale::get'), 'ucnv_open_78'],
      [{ name: 'icudt78_dat', size: 99_999, type: 'data' }],
    );
    expect([cxx('icu_78::Locale::get'), 'ucnv_open_78', 'icudt78_dat'].map(of)).toEqual([
      'ICU name',
      'ICU guess',
      'ICU guess',
    ]);
  });

  test('anonymous namespaces and global classes join their surroundings', async () => {
    const [anonymous, constructor] = ['_ZN12_GLOBAL__N_14walkEv', '_ZN6widgetC2Ev'];
    const of = await guess([
      cxx('app::a'),
      cxx('std::move'),
      anonymous,
      constructor,
      cxx('app::b'),
      cxx('other::c'),
    ]);
    expect([anonymous, constructor, cxx('other::c')].map(of)).toEqual([
      'app guess',
      'app guess',
      'other name',
    ]);
    expect((await guess([constructor]))(constructor)).toBe('widget name');
  });
});

describe('sources', () => {
  const withoutMap = () => tableIn({ 'firmware.elf': FIXTURES['firmware.elf'] }, 'firmware.elf');

  test('code and data go with the folder of their unit', async () => {
    const { origins } = await originsOf(await withoutMap());
    const names = ['start', 'settings', 'squeeze_pack', 'squeeze_calls'];
    expect(names.map((name) => origins[name])).toEqual([
      'app source - -',
      'app source - -',
      'squeeze source - -',
      'squeeze source - -',
    ]);
  });

  test('debug data goes with its unit', async () => {
    expect(await componentsWith(await withoutMap(), Part.Debug)).toEqual(
      expect.arrayContaining(['app', 'squeeze']),
    );
  });

  const PATHS = {
    'main.c': '(program)',
    'src/util.c': '(program)',
    'src/net/http/parse/url.c': 'net/http',
    'deps/uv/src/fs.c': 'libuv',
    'build/_deps/fmt-src/src/os.cc': 'fmt',
    'Middlewares/Third_Party/FatFs/src/ff.c': 'FatFs',
    'src/sqlite3.c': 'SQLite',
    'crypto/keys.c': 'crypto',
    '/root/.cargo/registry/src/index.crates.io-6f17/blake3-sys-1.5.0/c/blake3.c': 'blake3_sys',
    '/build/newlib-3.3.0/newlib/libm/math/s_sin.c': 'libm',
    '/build/newlib-3.3.0/newlib/libc/stdio/puts.c': 'libc',
    '/rustc/59807616/library/std/src/lib.rs/@/std.1a2b-cgu.0': 'std',
  };
  test.each(['/home/me/app', '/srv/external/ci-17/checkout', 'C:/Users/me/curl'])(
    'their names do not depend on the checkout: %s',
    (root) => {
      const units = Object.keys(PATHS).map((path) =>
        path.startsWith('/') ? { path, builtIn: '' } : { path: `${root}/${path}`, builtIn: root },
      );
      expect(nameUnits(units, new Known(), 0)).toEqual(Object.values(PATHS));
    },
  );
});

describe('inputs', () => {
  test('an archive’s members are its components', async () => {
    const { origins } = await originsOf(await tableIn(FIXTURES, 'libsqueeze.a'));
    expect(origins._squeeze_pack).toBe('pack.o link libsqueeze.a pack.o');
  });

  test('a well-known archive has its library’s name', async () => {
    const map = FIXTURES['lld.map'].toString().replaceAll('libsqueeze.a', '/usr/lib/libpng16.a');
    const { origins } = await originsOf(await tableIn({ ...FIXTURES, 'lld.map': map }, 'lld.elf'));
    expect(origins.squeeze_pack).toBe('libpng link libpng16.a pack.o');
  });

  test('many objects of the program’s own go by their target', async () => {
    const count = 40;
    const table = await tableOf(
      Array.from({ length: count }, (_, i) => ({ name: `f${i}`, size: 16 })),
    );
    const line = (at, size, text) =>
      `${(0x400000 + at).toString(16)} 0 ${size.toString(16)} 1 ${text}`;
    const inputs = Array.from({ length: count }, (_, i) =>
      line(16 * i, 16, `        CMakeFiles/blinky.dir/src/f${i}.c.o:(.text)`),
    );
    const map = ['VMA LMA Size Align Out In Symbol', line(0, 16 * count, '.text'), ...inputs].join(
      '\n',
    );
    const bytes = await table.withFiles((files) =>
      files.open('test.elf').read(0, table.binary.fileSize),
    );
    const { origins } = await originsOf(await tableIn({ app: bytes, 'app.map': map }, 'app'));
    expect(origins.f7).toBe('blinky link - f7.c.o');
  });
});
