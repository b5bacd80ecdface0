import fc from 'fast-check';
import { expect, test } from 'vitest';
import { demangleText, findNames } from '../../../src/demangle/scan';
import { findCut, findNameAt } from '../../../src/extension/text/boundaries';

const NAME = '_ZN2ns6Widget4drawEv';
const LONG_NAME = `_ZN${'9component'.repeat(3)}20000${'x'.repeat(20_000)}Ev`;

test('finds a name from its first to just past its last character', () => {
  const line = `call ${NAME} # x`;
  const columns = [...line].map((_, i) => i).filter((i) => findNameAt(line, i));
  expect([columns[0], columns.at(-1)]).toEqual([5, 5 + NAME.length]);
});

test('finds a name far longer than the margin, from either end of it', () => {
  const line = `${'a '.repeat(50_000)}${LONG_NAME}${' b'.repeat(50_000)}`;
  for (const column of [100_000, 100_000 + LONG_NAME.length]) {
    expect(findNameAt(line, column)).toMatchObject({ name: LONG_NAME, start: 100_000 });
  }
});

test('finds nothing in a word of several megabytes', () => {
  expect(findNameAt('x'.repeat(4_000_000), 2_000_000)).toBeUndefined();
});

const longLine = fc
  .array(fc.constantFrom(NAME, `${NAME}.cold`, LONG_NAME, 'word', 'é😀'), { minLength: 1 })
  .chain((words) =>
    fc.constantFrom(' ', ',', '"', ');(').map((gap) => `${words.join(gap)}${gap}`.repeat(3)),
  );

test('a window finds what a scan of the whole line finds', () => {
  fc.assert(
    fc.property(longLine, fc.nat(), (line, seed) => {
      const column = seed % line.length;
      const whole = findNames(line).findLast(({ start, end }) => start <= column && column <= end);
      expect(findNameAt(line, column)).toEqual(whole);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('a cut never changes what is demangled', () => {
  fc.assert(
    fc.property(longLine, fc.nat(), (line, seed) => {
      const cut = findCut(line, seed % line.length);
      const halves = demangleText(line.slice(0, cut)) + demangleText(line.slice(cut));
      expect(halves).toBe(demangleText(line));
    }),
    { seed: 1, numRuns: 50 },
  );
});
