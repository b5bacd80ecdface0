import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Width, add, applyPatch, subtract } from '../../../src/binary/dwarf/images/patch';
import { Budget } from '../../../src/binary/dwarf/limits';
import { joinPath } from '../../../src/binary/dwarf/paths';
import { DebugSection } from '../../../src/binary/dwarf/section';
import { memorySource } from '../../../src/binary/io/source';
import { SEEDED } from '../../support/tables';

const sectionOf = (bytes) =>
  new DebugSection('.debug_str', memorySource(bytes), true, new Budget(() => {}));

test.each([
  [['/build', 'src', 'a.c'], '/build/src/a.c'],
  [['/build', '/usr/include', 'a.h'], '/usr/include/a.h'],
  [['/build/out', '../src/.', 'a.c'], '/build/src/a.c'],
  [['/', '../..', 'a.c'], '/a.c'],
  [['.', '../../src', 'a.c'], '../../src/a.c'],
  [['', '', 'a.c'], 'a.c'],
  [['C:\\build\\out', '..\\src', 'x/a.c'], 'C:\\build\\src\\x\\a.c'],
  [['C:/build', 'src\\x', 'a.c'], 'C:/build/src/x/a.c'],
  [['/build', 'D:\\sdk', 'a.h'], 'D:\\sdk\\a.h'],
  [['\\\\server\\share', 'src', 'a.c'], '\\\\server\\share\\src\\a.c'],
])('%j is %s', (parts, path) => expect(joinPath(...parts)).toBe(path));

test('a text reads the same wherever a page ends in it', () => {
  const text = 'näme/of/a/file.c';
  for (let offset = 8170; offset < 8195; offset++) {
    const bytes = Buffer.alloc(9000);
    bytes.write(text, offset);
    expect(sectionOf(bytes).at(offset).text()).toBe(text);
  }
});

test.each([
  [[0x02], 2],
  [[0x7e], -2],
  [[0xff, 0x00], 127],
  [[0x80, 0x7f], -128],
  [[0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f], -1],
])('the signed LEB128 number %j is %d', (bytes, value) => {
  expect(sectionOf(Uint8Array.from(bytes)).at(0).sleb()).toBe(value);
});

test('a pair of relocations leaves the distance, though each address overflows the field', () => {
  const distances = fc.tuple(
    fc.integer({ min: 0, max: 2 ** 31 }),
    fc.integer({ min: 0, max: 16383 }),
  );
  const property = fc.property(distances, ([start, distance]) => {
    const bytes = Uint8Array.of(0, 0, 0x80, 0);
    for (const [at, width] of [
      [0, 2],
      [2, Width.Leb],
    ]) {
      applyPatch(add(width), bytes, at, start + distance, true);
      applyPatch(subtract(width), bytes, at, start, true);
    }
    const reader = sectionOf(bytes).at(0);
    expect([reader.unsigned(2), reader.uleb(), reader.done]).toEqual([distance, distance, true]);
  });
  fc.assert(property, SEEDED);
});
