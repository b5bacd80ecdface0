import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layOutColumns } from '../../src/webview/table/columns';
import { countLines, hasLine, linesBetween, toggleLine } from '../../src/webview/table/line-ranges';
import {
  fromScrollTop,
  measure,
  pageAround,
  ROW_HEIGHT,
  toScrollTop,
  topShowing,
} from '../../src/webview/table/scroll';
import { INITIAL_STATE } from '../../src/webview/view-state';

describe('scrolling', () => {
  test('reaches the last of 2.6 million rows in an element that browsers allow', () => {
    const geometry = measure(2_600_000, 30 * ROW_HEIGHT);
    expect(geometry.travel).toBeLessThan(17_000_000 / 4);
    expect(fromScrollTop(geometry.travel - 0.5, geometry)).toBe(2_600_000 - 30);
    expect(toScrollTop(2_600_000, geometry)).toBe(geometry.travel);
    expect(fromScrollTop(0, geometry)).toBe(0);
  });

  test('moves pixel for pixel in a shorter table', () => {
    const geometry = measure(50_000, 660);
    expect(geometry.scaled).toBe(false);
    expect(fromScrollTop(1234 * ROW_HEIGHT, geometry)).toBeCloseTo(1234, 6);
  });

  test('a line is brought into sight, and the page that is asked for covers the window', () => {
    const line = fc.nat(3_000_000);
    fc.assert(
      fc.property(
        line,
        line,
        fc.integer({ min: ROW_HEIGHT, max: 3000 }),
        (target, from, height) => {
          const geometry = measure(3_000_001, height);
          const top = topShowing(target, from, geometry);
          const bottom = top + geometry.visibleLines;
          expect(top).toBeLessThanOrEqual(target);
          expect(bottom + 1e-6).toBeGreaterThanOrEqual(target + 1);
          const { start, count } = pageAround(top, height);
          expect(start).toBeLessThanOrEqual(top);
          expect(start + count).toBeGreaterThanOrEqual(bottom);
        },
      ),
      { seed: 1 },
    );
  });
});

test('ranges of lines behave as a set', () => {
  const line = fc.nat(20);
  fc.assert(
    fc.property(line, line, fc.array(line), (a, b, toggles) => {
      const all = Array.from({ length: 21 }, (_, i) => i);
      const model = new Set(all.filter((i) => (i - a) * (i - b) <= 0));
      for (const i of toggles) if (!model.delete(i)) model.add(i);
      const ranges = toggles.reduce(toggleLine, linesBetween(a, b));
      expect(new Set(all.filter((i) => hasLine(ranges, i)))).toEqual(model);
      expect(countLines(ranges)).toBe(model.size);
    }),
    { seed: 1 },
  );
});

describe('columns', () => {
  const layOut = (room, columns = null, grouped = true) =>
    layOutColumns(
      { ...INITIAL_STATE.symbols, columns },
      { baseline: null, groupBy: grouped ? ['crate'] : [] },
      {},
      room,
    );
  const ids = (columns) => columns.map(({ id }) => id).join(' ');

  test('the usual ones give way in a narrow panel, and the name takes the rest', () => {
    expect(ids(layOut(1000))).toBe('demangled size share count');
    expect(ids(layOut(490))).toBe('demangled size share');
    expect(layOut(490).reduce((sum, { width }) => sum + width, 0)).toBe(490);
  });

  test('those that the user chose all stay', () => {
    const chosen = ['address', 'namespace', 'kind', 'member'];
    expect(ids(layOut(490, chosen))).toBe(`demangled ${chosen.join(' ')}`);
  });

  test('a flat table has no count', () => {
    expect(ids(layOut(1000, null, false))).toBe('demangled size share kind section');
  });
});
