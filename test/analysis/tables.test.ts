import { statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fieldsOf, PartDiff, PartTable } from '../../src/analysis';
import { readSymbols } from '../../src/node/library';
import { openTable } from '../../src/node/open';
import { applyFilter, groupRows, Level, Outline, parseFilter, totalsOf } from '../../src/table';
import { FIXTURES } from '../cli/harness';
import { FIRMWARE, LOGO_BYTES, NEW, OLD, OLD_G3 } from '../support/measures';
import { randomSymbols, SEEDED, tableOf } from '../support/tables';

const total = (table, rows = table.all()) => totalsOf(table, rows).size;
const where = (table, text) => applyFilter(table, parseFilter(text, table.schema));

async function partsOf(path, measure) {
  const program = await openTable(path);
  await program.load(['component', 'library', 'footprint', 'region']);
  return PartTable.of(program, measure);
}

async function diffOf(older, newer, measure) {
  for (const program of [older, newer]) program.willBeCompared = true;
  return PartDiff.between(older, newer, measure);
}

const changes = (diff) =>
  Array.from(diff.all(), (row) => [
    diff.labelOf(row) ?? diff.value('generic', row),
    diff.value('part', row),
    diff.amounts[row],
  ]);

describe('parts', () => {
  test.each(['shapes.elf', 'shapes.macho', 'shapes.wasm', 'host.exe', 'libmixed.a'])(
    'of %s add up to the file by any field',
    async (name) => {
      const path = join(FIXTURES, name);
      const table = await partsOf(path, 'file');
      for (const field of fieldsOf(table.schema).filter((it) => table.isLoaded(it))) {
        const sums = groupRows(table, table.all(), [field]).sums();
        expect(
          sums.reduce((a, b) => a + b),
          field,
        ).toBe(statSync(path).size);
      }
    },
  );

  test('shipped is the file without names and debug data', async () => {
    const [file, shipped] = [await partsOf(NEW, 'file'), await partsOf(NEW, 'shipped')];
    expect(total(file, where(file, 'part:names,debug'))).toBeGreaterThan(0);
    expect(total(shipped)).toBe(total(file, where(file, '-part:names,debug')));
  });

  test("a part has its owner's fields, but its own section", async () => {
    const table = await partsOf(NEW, 'shipped');
    const [row, ...others] = where(table, 'logo part:literal');
    expect(others).toEqual([]);
    expect(table.record(row, ['demangled', 'kind', 'section', 'counted', 'component'])).toEqual({
      demangled: 'assets::logo()',
      kind: 'function',
      section: '.rodata',
      counted: LOGO_BYTES,
      component: 'assets',
    });
    expect(table.value('footprint', row)).toBe(total(table, where(table, 'logo')));
  });

  test('a part with no owner has no name, passes a negated word, and is not counted', async () => {
    const table = await partsOf(NEW, 'shipped');
    const rows = where(table, 'part:headers');
    expect(table.record(rows[0], ['name', 'kind', 'size', 'address'])).toEqual({
      name: null,
      kind: null,
      size: null,
      address: null,
    });
    expect(totalsOf(table, rows).count).toBe(0);
    expect(total(table, where(table, 'logo')) + total(table, where(table, '-logo'))).toBe(
      total(table),
    );
  });

  test('a number that falls inside a long literal takes none of it', async () => {
    const table = await partsOf(NEW.replace(/new(?=\.elf$)/, 'number'), 'shipped');
    expect(total(table, where(table, 'name:_start part:literal'))).toBe(6000);
  });

  test('a count is of distinct owners', async () => {
    const table = await partsOf(NEW, 'shipped');
    const rows = where(table, 'component:net');
    expect(rows.length).toBeGreaterThan(2);
    expect(totalsOf(table, rows).count).toBe(2);
  });

  test("flash and RAM add up to the linker's figures, and initialised data lies in both", async () => {
    const [flash, ram] = [await partsOf(FIRMWARE, 'flash'), await partsOf(FIRMWARE, 'ram')];
    expect([total(flash), total(ram)]).toEqual([8022, 5072]);
    const regionOf = (table) => table.value('region', where(table, 'name:counter part:data')[0]);
    expect([regionOf(flash), regionOf(ram)]).toEqual(['FLASH', 'RAM']);
  });

  test('a desktop program has no flash', async () => {
    await expect(partsOf(NEW, 'flash')).rejects.toThrow('not firmware');
  });

  test("the tree's lines add up at every level, with one line for an owner", () =>
    fc.assert(
      fc.asyncProperty(randomSymbols, async (symbols) => {
        const table = await PartTable.of(await tableOf(symbols), 'file');
        const root = Level.of(table, table.all(), ['crate', 'namespace']);
        const outline = new Outline(
          root,
          { by: 'size', descending: true },
          { expanded: [], expandUpTo: Infinity },
        );
        const leaves = [...outline.lines(0, outline.lineCount)].filter(
          ({ item }) => typeof item === 'number',
        );
        expect(
          leaves.reduce((sum, { item, level }) => sum + total(table, level.leaves.rowsOf(item)), 0),
        ).toBe(total(table));
        expect(new Set(leaves.map(({ item }) => table.owners.ids[item])).size).toBe(leaves.length);
      }),
      SEEDED,
    ));
});

describe('a diff of parts', () => {
  test('names the literal that grew', async () => {
    const diff = await diffOf(await openTable(OLD), await openTable(NEW), 'shipped');
    expect(changes(diff)[0]).toEqual([
      'assets::logo',
      'literal',
      LOGO_BYTES - 'no picture\0'.length,
    ]);
  });

  test('is silent on a string that only gained a user', async () => {
    const diff = await diffOf(await openTable(OLD), await openTable(NEW), 'shipped');
    expect(changes(diff).filter(([, part]) => part === 'literal')).toHaveLength(1);
  });

  test('finds nothing shipped in more debug data', async () => {
    const diff = await diffOf(await openTable(OLD), await openTable(OLD_G3), 'shipped');
    expect(changes(diff)).toEqual([]);
  });

  test("adds up to the change of the file's size", () =>
    fc.assert(
      fc.asyncProperty(randomSymbols, randomSymbols, async (a, b) => {
        const [older, newer] = [await tableOf(a), await tableOf(b)];
        const diff = await diffOf(older, newer, 'file');
        expect(total(diff)).toBe(newer.binary.fileSize - older.binary.fileSize);
        expect(totalsOf(diff.whole, diff.whole.all()).before).toBe(older.binary.fileSize);
      }),
      SEEDED,
    ));
});

describe('the library', () => {
  test('gives parts under a measure', async () => {
    const parts = await readSymbols(NEW, { measure: 'file', fields: ['component'] });
    expect(parts.size).toBe(statSync(NEW).size);
    expect([...parts.filter('component:assets part:literal')]).toMatchObject([
      { base: 'logo', part: 'literal', counted: LOGO_BYTES },
    ]);
  });

  test('says why, and which field to ask for', async () => {
    const symbols = await readSymbols(NEW, { fields: ['retained'] });
    const { path, referrers } = symbols.filter('crate:zip').why();
    expect(path.map(({ base }) => base)).toEqual(['_start', 'draw', 'inflate']);
    expect(referrers.map(({ base }) => base)).toEqual(['draw']);
    expect(() => symbols.filter('component:zip')).toThrow("fields: ['component']");
  });
});
