import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indentSignature } from '../../src/demangle/indent';

const lines = (text, width) => indentSignature(text, width).split('\n');

test('leaves a signature that fits alone', () => {
  expect(indentSignature('ns::f(int, char const*)', 23)).toBe('ns::f(int, char const*)');
});

test('breaks the parameters, and keeps template arguments that fit', () => {
  expect(lines('ns::Map<int, long>::insert(std::pair<int, long> const&, bool) const', 40)).toEqual([
    'ns::Map<int, long>::insert(',
    '  std::pair<int, long> const&,',
    '  bool',
    ') const',
  ]);
});

test('indents nested lists', () => {
  expect(lines('f(std::map<std::string, std::vector<unsigned long>>, int)', 34)).toEqual([
    'f(',
    '  std::map<',
    '    std::string,',
    '    std::vector<unsigned long>',
    '  >,',
    '  int',
    ')',
  ]);
});

test.each(['<', '<<', '<<=', '<=>', '>', '>>', '->', ',', '()', '[]'])(
  'operator%s is not a bracket',
  (operator) => {
    expect(lines(`g<&Stream::operator${operator}, unsigned long long>`, 30)).toEqual([
      'g<',
      `  &Stream::operator${operator},`,
      '  unsigned long long',
      '>',
    ]);
  },
);

test.each(['fn(u8) -> u16', '(N > 1)', 'N < 1', '(N << 1)'])('%s closes no list', (argument) => {
  expect(lines(`call<${argument}, alloc::string::String>`, 30)).toEqual([
    'call<',
    `  ${argument},`,
    '  alloc::string::String',
    '>',
  ]);
});

test.each(['(extension in SomeLongModule):', '(anonymous namespace)::'])(
  'keeps %s whole',
  (scope) => {
    const text = `${scope}${'Name'.repeat(10)}(first argument, second argument)`;
    expect(indentSignature(text, 40).split('\n')[0]).toBe(`${scope}${'Name'.repeat(10)}(`);
  },
);

test('deep nesting gives output in step with the input', () => {
  const text = `${'a<'.repeat(50_000)}int${'>'.repeat(50_000)}`;
  expect(indentSignature(text, 80).length).toBeLessThan(text.length * 40);
});

test('changes only white space, and writes no empty line', () => {
  const piece = fc.constantFrom(...'()<>[]{}, -', 'operator', 'some::name', ', ');
  const withoutSpace = (text) => text.replace(/\s/g, '');
  fc.assert(
    fc.property(fc.array(piece, { size: 'large' }), fc.nat(60), (pieces, width) => {
      const text = `f${pieces.join('')}`;
      const indented = indentSignature(text, width);
      expect(withoutSpace(indented)).toBe(withoutSpace(text));
      expect(indented).not.toMatch(/^ *$/m);
    }),
    { seed: 1, numRuns: 300 },
  );
});
