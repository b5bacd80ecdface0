import { describe, expect, test } from 'vitest';
import { readLinkerMap } from '../../src/binary';
import { splitInput } from '../../src/binary/maps/inputs';
import { FIXTURES, originsOf, tableIn } from '../support/components';

const mapOf = (table) => table.withFiles((files) => readLinkerMap(table.binary, files));
const withMap = (binary, map) =>
  tableIn({ [binary]: FIXTURES[binary], 'picked.txt': map }, binary, { map: '/out/picked.txt' });

describe('each linker’s map', () => {
  test.each([
    ['bfd.elf', 'bfd.map', ''],
    ['gold.elf', 'gold.map', ''],
    ['mold.elf', 'mold.map', ''],
    ['lld.elf', 'lld.map', ''],
    ['firmware.elf', 'firmware.map', ''],
    ['module.wasm', 'module.map', ''],
    ['program.macho.xz', 'ld64.txt', '_'],
  ])('%s', async (binary, map, underscore) => {
    const { origins, notices } = await originsOf(await withMap(binary, FIXTURES[map]));
    expect(notices).toEqual([]);
    expect(origins[`${underscore}squeeze_unpack`]).toBe('libsqueeze.a link libsqueeze.a unpack.o');
    expect(origins[`${underscore}squeeze_pack`]).toBe('libsqueeze.a link libsqueeze.a pack.o');
    // wasm-ld drops it, for it is inlined and not exported.
    const own = binary === 'module.wasm' ? 'start' : 'a_function_whose_name_makes_the_line_wrap';
    expect(origins[underscore + own]).toBe('main.o link - main.o');
    const area = Object.keys(origins).find((name) => name.includes('area'));
    expect(origins[area]).toBe('shapes name - helper.o');
  });

  test('GNU ld’s gives the regions and the load addresses', async () => {
    const { map } = await mapOf(await tableIn(FIXTURES, 'firmware.elf'));
    expect(map.regions).toEqual([
      { name: 'FLASH', origin: 0x8000000, length: 0x10000, attributes: 'xr' },
      { name: 'A_REGION_WITH_A_LONG_NAME', origin: 0x20000000, length: 0x2000, attributes: 'rw' },
    ]);
    const [text, data] = ['.text', '.initialised_data'].map((wanted) =>
      map.outputSections.find(({ name }) => name === wanted),
    );
    expect(text).toMatchObject({ address: 0x8000000, loadAddress: null });
    expect(data).toMatchObject({
      address: 0x20000000,
      size: 16,
      loadAddress: 0x8000000 + text.size,
    });
  });

  test('a symbol of the script is not its neighbour’s', async () => {
    const firmware = await originsOf(await tableIn(FIXTURES, 'firmware.elf'));
    expect(firmware.origins.settings).toBe('main.o link - main.o');
    expect(firmware.origins.data_start).toMatch(/ - -$/);
  });
});

describe('as users save them', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const SAVED = {
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'UTF-8 with a mark': (text) => `\ufeff${text}`,
    'UTF-16': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'UTF-16 without a mark': utf16,
    'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
    'Windows paths': (text) =>
      text.replace(/\b(libsqueeze\.a|main\.o)/g, 'C:\\Program Files (x86)\\my app\\$1'),
    'after other output': (text) => `make: Entering directory '/out'\n${text}`,
    translated: (text) =>
      text
        .replace('Memory Configuration', 'Speicherkonfiguration')
        .replace(/Name +Origin.*/, 'Nom  Origine  Longueur  Attributs')
        .replace('Linker script and memory map', 'リンカスクリプトおよびメモリマップ')
        .replaceAll('load address', 'adresse de chargement'),
  };
  test.each(Object.keys(SAVED).flatMap((way) => ['firmware', 'lld'].map((name) => [way, name])))(
    '%s: %s',
    async (way, name) => {
      const text = FIXTURES[`${name}.map`].toString();
      const [plain, saved] = await Promise.all(
        [text, SAVED[way](text)].map((map) => withMap(`${name}.elf`, map)),
      );
      expect(await originsOf(saved)).toEqual(await originsOf(plain));
      const [expected, actual] = (await Promise.all([plain, saved].map(mapOf))).map(
        ({ map }) => map,
      );
      expect([actual.regions, actual.outputSections]).toEqual([
        expected.regions,
        expected.outputSections,
      ]);
    },
  );

  test.each([
    ['main.o', '', 'main.o'],
    ['C:\\Program Files (x86)\\libc.a(a (1).o)', 'C:\\Program Files (x86)\\libc.a', 'a (1).o'],
    ['/lib/libz.a[12](deflate.o)', '/lib/libz.a', 'deflate.o'],
    ['out/app.lto.libz.a(deflate.o at 98).o', 'libz.a', 'deflate.o'],
  ])('the input %s', (text, library, object) => {
    expect(splitInput(text)).toEqual({ library, object });
  });

  test('what link-time optimisation made is no component', async () => {
    const map = FIXTURES['bfd.map']
      .toString()
      .replaceAll('main.o', '/tmp/ccA1b2C3.ltrans0.ltrans.o');
    const { origins } = await originsOf(await withMap('bfd.elf', map));
    expect(origins.start).toBe('- - - ccA1b2C3.ltrans0.ltrans.o');
  });
});

describe('a map that does not fit', () => {
  test.each([
    [
      'reordered.map',
      /is of another build: \w+ is at 0x\w+ in the map, and at 0x\w+ in the binary/,
    ],
    ['bfd.map', /is of another build: \.text (?:has|is at) /],
    ['module.map', /it is the map of a wasm module/],
    ['main.o', /cannot be read: it is not a map of GNU ld/],
  ])('is refused when it was picked: %s', async (map, message) => {
    await expect(mapOf(await withMap('lld.elf', FIXTURES[map]))).rejects.toThrow(message);
  });

  test('is said to be cut short when it is', async () => {
    const text = FIXTURES['bfd.map'].toString();
    const cut = text.slice(0, text.lastIndexOf(' .text.squeeze_pack'));
    const { notices } = await mapOf(await withMap('bfd.elf', cut));
    expect(notices).toEqual([{ code: 'map', message: expect.stringContaining('cut short') }]);
  });

  test('is left alone with a notice when it was only found', async () => {
    const folder = { 'lld.elf': FIXTURES['lld.elf'], 'lld.elf.map': FIXTURES['reordered.map'] };
    const { origins, notices } = await originsOf(await tableIn(folder, 'lld.elf'));
    expect(origins.squeeze_pack).toMatch(/ - -$/);
    expect(notices).toEqual([
      {
        code: 'map',
        message: expect.stringMatching(/lld\.elf\.map is of another build.*not used/),
      },
    ]);
  });

  test.each(['{"version":3,"mappings":"AAAA"}', 'V1 { global: start; local: *; };'])(
    'a file that is no linker’s map is passed over in silence: %s',
    async (text) => {
      const table = await tableIn({ 'lld.elf': FIXTURES['lld.elf'], 'lld.map': text }, 'lld.elf');
      expect(await mapOf(table)).toEqual({ notices: [] });
    },
  );
});

describe('opening a map', () => {
  test('opens its binary, by the name that it records or by its own', async () => {
    const renamed = {
      'firmware.elf': FIXTURES['firmware.elf'],
      'link.txt': FIXTURES['firmware.map'],
    };
    expect((await tableIn(renamed, 'link.txt')).binary).toMatchObject({
      path: '/out/firmware.elf',
      options: { map: '/out/link.txt' },
    });
    expect((await tableIn(FIXTURES, 'module.map')).binary.path).toBe('/out/module.wasm');
  });

  test('says what is missing or stale', async () => {
    const alone = { 'bfd.map': FIXTURES['bfd.map'] };
    await expect(tableIn(alone, 'bfd.map')).rejects.toThrow(
      /its binary, bfd\.elf, is not beside it/,
    );
    const stale = { 'lld.elf': FIXTURES['lld.elf'], 'lld.map': FIXTURES['reordered.map'] };
    await expect(tableIn(stale, 'lld.map')).rejects.toThrow(/another build than lld\.elf/);
  });
});
