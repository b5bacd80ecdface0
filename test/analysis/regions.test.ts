import { readFileSync, readdirSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseUsage } from '../../scripts/truth/firmware-usage.mjs';
import { describeSections, findMemory } from '../../src/analysis/regions';
import { openTable } from '../../src/node/open';
import { sectionHeader } from '../binary/helpers';
import { tableAmong } from './firmware-files';

const FOLDER = 'test/fixtures/firmware';
const bytesOf = (name) => readFileSync(`${FOLDER}/${name}`);
const memoryOf = async (path, options?) => findMemory(await openTable(path, options));
const usageOf = ({ regions }) =>
  regions.map(({ name, used, capacity }) => ({ name, used, capacity }));
const CORTEX = bytesOf('cortex-m-ram/fw.elf');
const SCRIPT = String(bytesOf('cortex-m-ram/fw.ld'));
const among = async (files, options?) =>
  findMemory(await tableAmong({ 'app.elf': CORTEX, ...files }, 'app.elf', options));
const messagesOf = ({ notices }) => notices.map(({ message }) => message).join('\n');

describe.each([
  ['cortex-m-ram/fw.elf', 'map', 8022, 5072],
  ['cortex-m-ram/fw2.elf', 'script', 8822, 4272],
  ['avr-eeprom/fw.elf', 'map', 1130, 104],
  ['esp32-layout/fw.elf.gz', 'script', 410_074, 12_006],
  ['riscv/gnu.elf', 'map', 778, 2608],
  ['riscv/lld.elf', 'script', 780, 2608],
])('%s', (name, from, flash, ram) => {
  test("has the linker's regions", async () => {
    const memory = await memoryOf(`${FOLDER}/${name}`);
    expect(memory).toMatchObject({ isFirmware: true, from, flash, ram, notices: [] });
    expect(usageOf(memory)).toEqual(parseUsage(String(bytesOf(name.replace(/\..*/, '.usage')))));
  });

  test('has the same figures alone, as an estimate', async () => {
    const memory = await findMemory(await openTable('alone', {}, bytesOf(name)));
    expect(memory).toMatchObject({ isFirmware: true, from: 'estimate', path: null, flash, ram });
  });
});

test('firmware is measured without `toSorted`, which Node 18 lacks', async () => {
  const method = Object.getOwnPropertyDescriptor(Array.prototype, 'toSorted');
  onTestFinished(() => void (method && Object.defineProperty(Array.prototype, 'toSorted', method)));
  delete Array.prototype.toSorted;
  expect(await memoryOf(`${FOLDER}/cortex-m-ram/fw.elf`)).toMatchObject({ flash: 8022, ram: 5072 });
});

test('a section counts by where it runs and where it is stored', async () => {
  const table = await openTable(`${FOLDER}/cortex-m-ram/fw.elf`);
  const memory = await findMemory(table);
  const rows = describeSections(table, memory);
  const row = (name) => {
    const it = rows.find((section) => section.name === name);
    return [it.address, it.loadAddress, it.region, it.loadRegion, it.flash, it.ram];
  };
  expect(row('.ramfunc')).toEqual(['0x20000000', '0x8000fb0', 'RAM', 'FLASH', 4002, 4002]);
  expect(row('.commands')).toEqual(['0x8000bb0', '0x8000bb0', 'FLASH', 'FLASH', 1024, 0]);
  expect(row('.settings')).toEqual(['0x8040000', null, 'NVM', null, 0, 0]);
  expect(row('.bss')).toEqual(['0x20000fa8', null, 'RAM', null, 0, 1000]);
  expect(row('.symtab')).toEqual([null, null, null, null, 0, 0]);
  expect(memory.regions.map(({ kind }) => kind)).toEqual(['flash', 'ram', 'ram', 'flash']);
  expect(memory.gaps).toEqual([
    { region: 2, measure: 'ram', size: 2, label: 'alignment before .data', isPadding: true },
  ]);
});

test("an AVR's capacities come from its device note", async () => {
  const memory = await findMemory(await openTable('alone', {}, bytesOf('avr-eeprom/fw.elf')));
  expect(usageOf(memory).slice(0, 3)).toEqual(
    parseUsage(String(bytesOf('avr-eeprom/fw.usage'))).slice(0, 3),
  );
});

test('an object for a microcontroller counts as the usual script would place it', async () => {
  const cortex = await memoryOf(`${FOLDER}/cortex-m-ram/main.o`);
  const { sections } = (await openTable(`${FOLDER}/cortex-m-ram/main.o`)).binary;
  const of = (name) => cortex.sections[sections.findIndex((it) => it.name === name)];
  expect(of('.ramfunc')).toMatchObject({ flash: 4002, ram: 4002, loadAddress: null });
  expect(of('.init_array')).toMatchObject({ flash: 4, ram: 0 });
  expect(await memoryOf(`${FOLDER}/avr-eeprom/main.o`)).toMatchObject({
    isFirmware: true,
    ram: 104,
  });
});

test("wasm's RAM is what an engine allocates", async () => {
  const { instance } = await WebAssembly.instantiate(gunzipSync(bytesOf('wasm-data/a.wasm.gz')));
  const own = await memoryOf(`${FOLDER}/wasm-data/a.wasm.gz`);
  expect(own).toMatchObject({ isFirmware: false, ram: instance.exports.memory.buffer.byteLength });
  expect(own.gaps[0]).toMatchObject({ label: 'stack', size: 65536 });

  const imported = await memoryOf(`${FOLDER}/wasm-data/imported.wasm.gz`);
  expect(imported.regions[0].capacity).toBe(8388608);
  expect(imported.gaps.map(({ label }) => label)).toEqual(['zero-filled data, and stack', 'heap']);
  const module = new WebAssembly.Module(gunzipSync(bytesOf('wasm-data/imported.wasm.gz')));
  const start = (initial) => () =>
    new WebAssembly.Instance(module, {
      env: { memory: new WebAssembly.Memory({ initial, maximum: 128 }) },
    });
  expect(start(imported.ram / 65536)).not.toThrow();
  expect(start(imported.ram / 65536 - 1)).toThrow(WebAssembly.LinkError);
});

test('of the other fixtures, only those for microcontrollers are firmware', async () => {
  const firmware = [];
  for (const name of readdirSync('test/fixtures/bin').sort()) {
    const table = await openTable(`test/fixtures/bin/${name}`).catch(() => undefined);
    if (!table) continue;
    const memory = await findMemory(table);
    expect(memory.sections).toHaveLength(table.binary.sections.length);
    expect(memory.notices, name).toEqual([]);
    if (memory.isFirmware) firmware.push(name);
  }
  expect(firmware).toEqual(['firmware.elf']);
});

test('a desktop program is not opened again', async () => {
  const table = await openTable('test/fixtures/bin/shapes.elf');
  Object.assign(table, { withFiles: () => expect.unreachable() });
  const writable = table.binary.sections.filter((it) => it.writable);
  expect((await findMemory(table)).ram).toBe(writable.reduce((sum, it) => sum + it.memoryBytes, 0));
});

describe('a linker script', () => {
  const withLength = (expression, before = '', after = '') =>
    among(
      { 'a.ld': before + SCRIPT.replace('256K', expression) + after },
      { linkerScript: 'a.ld' },
    );

  test.each([
    ['0x40K', 65536],
    ['1m - 768k', 262144],
    ['0400000', 131072],
    ['20000h + 10b + 17o + 9d', 131098],
    ['$20000/* two */+ 2 * 3 << 1', 262156],
    ['(1 << 17 | 3) & ~1', 131074],
    ['MAX(MIN(64K, 1M), 3) + ALIGN(5, 4) + LOG2CEIL(9) + 7 % 4 - -1', 65552],
    ['DEFINED(nothing) ? nothing : 2 > 1 && !0 ? 32K : 0', 32768],
    ['LENGTH(RAM) * 2', 131072],
    ['ORIGIN(NVM) - 0x8000000', 262144],
    ['early', 20480],
    ['late', 10240],
    ['provided', 12288],
  ])('gives %s the value %i', async (expression, capacity) => {
    const before = 'early = 16K; early += 4K; PROVIDE(early = 1); PROVIDE(provided = 12K);\n';
    const memory = await withLength(expression, before, 'late = early / 2;');
    expect(memory.regions[0]).toMatchObject({ name: 'FLASH', capacity });
  });

  test.each([
    ['4K', 'overflows FLASH'],
    ['SIZEOF(.text)', 'a.ld, line 2: the length of FLASH cannot be worked out'],
    ['1 / 0', 'cannot be worked out'],
    ['('.repeat(5000), 'levels deep'],
    ['4K /*', 'expected'],
  ])('that is named is refused: %#', async (expression, cause) => {
    await expect(withLength(expression)).rejects.toThrow(cause);
  });

  test('that is named is refused when it is absent, empty, or for no linked ELF file', async () => {
    const linkerScript = 'a.ld';
    await expect(among({}, { linkerScript })).rejects.toThrow('no such file');
    await expect(among({ 'a.ld': 'ENTRY(a)' }, { linkerScript })).rejects.toThrow('no MEMORY');
    await expect(memoryOf('test/fixtures/bin/shapes.o', { linkerScript })).rejects.toThrow(
      'does not apply',
    );
  });

  test('that is named is refused when addresses are too high to count with', async () => {
    const elf = bytesOf('../bin/kernel.elf');
    elf.writeBigUInt64LE(0xffffffff80000000n, sectionHeader(elf, '.text') + 16);
    const script = 'MEMORY { ROM : ORIGIN = 0xffffffff80000000, LENGTH = 1M }';
    const files = { 'app.elf': elf, 'a.ld': script };
    await expect(among(files, { linkerScript: 'a.ld' })).rejects.toThrow('below 2^53');
    expect((await among(files)).isFirmware).toBe(false);
  });

  test('beside the file is left alone when it does not fit', async () => {
    const memory = await among({ 'a.ld': SCRIPT.replace('0x20000000', '0x24000000') });
    expect(memory).toMatchObject({ from: 'estimate', flash: 8022, ram: 5072 });
    expect(messagesOf(memory)).toContain(
      'a.ld is left alone: .ramfunc, at 0x20000000, is not in RAM',
    );
  });

  test('is chosen by its fit and then by its name, and never by chance', async () => {
    const larger = SCRIPT.replace('64K', '128K');
    const boot = SCRIPT.replace('0x08000000, LENGTH = 256K', '0x07ff0000, LENGTH = 256K');
    expect((await among({ 'a.ld': boot, 'b.ld': SCRIPT })).path).toBe('/fw/b.ld');
    expect((await among({ 'a.ld': larger, 'app.ld': SCRIPT })).path).toBe('/fw/app.ld');
    const memory = await among({ 'a.ld': larger, 'b.ld': SCRIPT });
    expect(memory.from).toBe('estimate');
    expect(messagesOf(memory)).toContain('a.ld and b.ld both fit');
  });

  test('counts unused space as the linker does, and says so', async () => {
    const memory = await among({ 'app.ld': SCRIPT.replace('0x08000000', '0x07ff0000') });
    expect(memory.flash).toBe(8022 + 65536);
    expect(messagesOf(memory)).toContain('64.0 KiB of unused space before .isr_vector');
  });

  test("takes picolibc's regions from its symbols, as that library's script is not at hand", async () => {
    const script = '__flash = 0x8000000; __flash_size = 1M; __ram = 1 << 29; __ram_size = 8K;';
    const memory = await among({ 'a.ld': `${script} INCLUDE picolibc.ld` });
    expect(memory.regions[1]).toMatchObject({ name: 'ram', capacity: 8192, used: 5072 });
  });

  test('includes only what a path from inside a file may lead to', async () => {
    const files = { 'a.ld': 'INCLUDE "../other/b.inc"', '/other/b.inc': SCRIPT };
    expect((await among(files)).from).toBe('script');
    const confined = await among(files, { confineTo: [] });
    expect(confined.from).toBe('estimate');
    expect(messagesOf(confined)).toContain('trusted workspace');
    expect(messagesOf(await among({ 'a.ld': 'INCLUDE //host/b' }))).toContain('a network path');
    expect(messagesOf(await among({ 'a.ld': 'INCLUDE a.ld' }))).toContain('levels of INCLUDE');
    expect(messagesOf(await among({ 'a.ld': 'INCLUDE b.ld' }))).toContain(
      'b.ld, which it includes',
    );
  });
});
