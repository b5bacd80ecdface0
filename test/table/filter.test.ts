import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyFilter, narrows } from '../../src/table/filter/apply';
import { completeFilter } from '../../src/table/filter/complete';
import { parseFilter } from '../../src/table/filter/parse';
import { remarksOn } from '../../src/table/filter/remarks';
import { highlight } from '../../src/table/filter/search';
import { writeTerm } from '../../src/table/filter/write';
import { cxx } from '../support/make-elf.mjs';
import { PROGRAM, randomSymbols, SEEDED, tableOf } from '../support/tables';

const program = await tableOf(PROGRAM);
const parse = (text) => parseFilter(text, program.schema);

function rowsOf(table, text) {
  const filter = parse(text);
  expect(filter.problems).toEqual([]);
  return [...applyFilter(table, filter)];
}

describe('terms', () => {
  test.each([
    ['HTTP', 'get put'],
    ['app::ui::d', 'draw draw'],
    ['_ZTV', 'vtable'],
    ['"vtable for"', 'vtable'],
    ['draw -double', 'draw'],
    ['/^app::net.*[pq]ut/', 'put'],
    ['/buffer/', ''],
    ['/buffer/i', 'Buffer'],
    ['/vtable for/', 'vtable'],
    ['-/app|serde/', 'main Buffer puts'],
    ['crate:serde', 'parse'],
    ['CRATE:serde', 'parse'],
    ['kind:Data,vtable', 'vtable Buffer'],
    ['namespace:app', 'run'],
    ['namespace:app::net*', 'get put'],
    ['base:p*t*', 'put puts'],
    ['base:"p*"', ''],
    ['crate:null -malformed:true', 'main Buffer puts'],
    ['-crate:* defined:false', 'puts'],
    ['size>4k', 'draw run'],
    ['size>=4k size<4500', 'get'],
    ['size=0x400', 'Buffer'],
    ['size:20,700', 'parse main'],
    ['size<=0.02k', 'main _ZN3app6broken'],
    ['size:null', 'puts'],
    ['address=0x401000', 'put'],
    ['address>0xffffffff', 'vtable Buffer'],
    ['counted=0 size>0', 'Window'],
    ['vector<int>', ''],
    ['app:', 'get put draw draw run Window Window vtable'],
  ])('%s', (text, bases) => {
    expect(
      rowsOf(program, text)
        .map((row) => program.value('base', row))
        .join(' '),
    ).toBe(bases);
  });

  test('addresses above 2^53 compare exactly', async () => {
    const symbols = [1, 1, 1].map((size, i) => ({ name: `f${i}`, size }));
    const table = await tableOf(symbols, { base: 0xffffff0081000010n });
    expect(rowsOf(table, 'address=0xffffff0081000011')).toEqual([1]);
    expect(rowsOf(table, 'address>0xffffff0081000011')).toEqual([2]);
  });

  test('an Objective-C method is text, not an exclusion', async () => {
    const table = await tableOf(['-[A b]', 'other'].map((name) => ({ name, size: 1 })));
    expect(rowsOf(table, '-[A')).toEqual([0]);
  });
});

test.each([
  ['main crat:std', 'crat:std', /no field "crat"/],
  ['sise>4k', 'sise>4k', /no field "sise"/],
  ['size>big', 'size>big', /"big" is not a number/],
  ['size>1,2', 'size>1,2', /takes one number/],
  ['kind:fn', 'kind:fn', /not a value of kind.*function/],
  ['crate>a', 'crate>a', /not a number/],
  ['crate: size>4', 'crate:', /value for crate is missing/],
  ['crate: -x', 'crate:', /value for crate is missing/],
  ['size >', 'size >', /value for size is missing/],
  ['sise > 4', 'sise > 4', /no field "sise"/],
  ['type = function', 'type = function', /no field "type"/],
  ['type!=data', 'type!=data', /no field "type"/],
  ['delta>0', 'delta>0', /no field "delta" outside a diff/],
  ['size=1,024', 'size=1,024', /without one/],
  ['size>4 000', 'size>4 000', /not a number/],
  ['kind:data OR kind:vtable', 'OR', /kind:function,data/],
  ['get or put', 'or', /push\|pop/],
  ['get || put', '||', /every term must hold/],
  ['kind:data AND', 'AND', /after AND is missing/],
  ['(kind:data size>4)', '(kind:data size>4)', /no brackets/],
  ['30 < size', '30 < size', /size>30/],
  ['kind in (a,b)', 'kind in (a,b)', /kind:a,b/],
  ['name =~ /a/', 'name =~ /a/', /name:\*part\*/],
  ["'kind:data", "'kind:data", /closing quote is missing/],
  ["-'kind:data size>4'", "-'kind:data size>4'", /before each term/],
  ['a /(/', '/(/', /not valid: unterminated group/],
  ['/a/x', '/a/x', /not a flag/],
  ['"open', '"open', /closing " is missing/],
  ['/open', '/open', /closing \/ is missing/],
])('%s has a bad term', (text, term, reason) => {
  const [problem, ...others] = parse(text).problems;
  expect(text.slice(problem.start, problem.end)).toBe(term);
  expect(problem.reason).toMatch(reason);
  expect(others).toEqual([]);
});

describe('what people type', () => {
  test.each([
    ['kind:function', 'kind = function', 'kind == function', 'kind: function', 'kind : function'],
    ['kind:function', "'kind:function'", '“kind:function”', '‘kind:function’', '„kind:function“'],
    ['kind:function', "kind='function'", 'kind:“function”', 'kind = "function"', '«kind:function»'],
    ['-kind:data', 'kind!=data', 'kind != data', 'kind ≠ data', '–kind:data', "'-kind:data'"],
    ['-kind:data', 'NOT kind:data', 'not kind = data', '!kind:data', "-'kind:data'"],
    ['kind:data', '-kind!=data', 'NOT -kind:data'],
    ['size>30', 'size > 30', 'size >30', 'size> 30', 'size > 30 bytes', 'size>30 B'],
    ['size>=4k', 'size>=4 k', 'size >= 4 KiB', 'size ≥ 4 kb'],
    ['-size=20', 'size!=20', 'size != 20'],
    ['kind:data,vtable', 'kind:data, vtable', 'kind = data , vtable', "kind:'data','vtable'"],
    ['app size>99', 'app AND size>99', 'app and size > 99', 'app && size>99', "'app size>99'"],
    ['"vtable for"', "'vtable for'", '“vtable for”'],
    ['base:p*', "base:'p*'", "'base:p*'"],
    ['/get|put/', "'/get|put/'"],
  ])('%s', (plain, ...spellings) => {
    const expected = rowsOf(program, plain);
    expect(expected.length).toBeGreaterThan(0);
    expect(expected.length).toBeLessThan(program.count);
    for (const spelling of spellings) expect(rowsOf(program, spelling), spelling).toEqual(expected);
  });

  test.each([
    'A::operator==(B const&)',
    'operator= const',
    'operator < <int>',
    'f(std::vector<int, std::allocator<int> > &&, char*)',
    "main::'lambda'(int)::operator()",
    "'lambda0'",
    "&'static str",
    'dyn Iterator<Item = u8>',
    'log(_: Swift.String, file: Swift.StaticString, line: Swift.UInt) -> ()',
    'or',
    'result and',
  ])('%s is text, each word of it', (signature) => {
    const { terms, problems } = parse(signature);
    expect(problems).toEqual([]);
    expect(terms.filter((term) => !term.negated).map((term) => term.text)).toEqual(
      signature.split(' ').filter((word) => word !== '->'),
    );
  });
});

describe('remarks', () => {
  const remarks = (text, table = program) =>
    remarksOn(table, parse(text), rowsOf(table, text).length > 0);

  test.each([
    ['section:text', 'section:.text'],
    ['-section:bss', 'section:.bss'],
    ['crate:app,sered', 'crate:serde'],
    ['crate:Serde', 'crate:serde'],
    ['namespace:http', 'namespace:app::net::http'],
    ['base:darw*', 'base:draw'],
    ['name:mian', 'name:main'],
  ])('%s is near %s', (text, nearest) => {
    expect(remarks(text).map(({ message }) => message.split('nearest is ')[1])).toEqual([
      `${nearest}.`,
    ]);
  });

  test('values that rows have get none, even when no row has them all', () => {
    expect(remarks('crate:serde section:.bss kind:guard version:null')).toEqual([]);
  });

  test('a star in a text is a wildcard by mistake, unless a name holds that text', async () => {
    const table = await tableOf([{ name: '_Z4pushP4Node', size: 1 }]);
    const kinds = (text) => remarks(text, table).map(({ kind }) => kind);
    expect(['push*', '*ush', '-push*', 'Node*'].flatMap(kinds)).toEqual([
      'wildcard',
      'wildcard',
      'wildcard',
      'star',
    ]);
    expect(['"push*"', 'char*', 'operator*', '(Node*)'].flatMap(kinds)).toEqual([]);
    expect(remarks('push*', table)[0].message).toContain('base:push*');
  });
});

test('an overlong filter is refused', () => {
  expect(parse('a '.repeat(10_000)).problems[0].reason).toMatch(/at most 16384/);
});

test('no text makes the parser or the search throw', () => {
  const piece = fc.constantFrom(
    ...'"/\\*,:-<>= []a1k!()“”\'',
    'AND',
    'NOT ',
    'or',
    'size',
    'kind',
    'name',
    'address',
    '.5',
  );
  const property = fc.property(fc.array(piece), (pieces) => {
    expect(applyFilter(program, parse(pieces.join(''))).length).toBeLessThanOrEqual(program.count);
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
});

test('a written term selects exactly its value', () => {
  const name = fc.oneof(
    fc.string({ minLength: 1 }),
    fc.constantFrom("'a'", '=a', '“a”', '-a', 'size>1', 'null', ':a', 'a*', '\\"'),
  );
  const property = fc.asyncProperty(fc.uniqueArray(name, { minLength: 1 }), async (names) => {
    const table = await tableOf(names.map((name) => ({ name: `${name}`, size: 1 })));
    for (let row = 0; row < table.count; row++) {
      const value = table.value('name', row);
      const found = rowsOf(table, writeTerm('name', value));
      expect(found).toContain(row);
      expect(new Set(found.map((other) => table.value('name', other))).size).toBe(1);
    }
  });
  return fc.assert(property, SEEDED);
});

test('search agrees with a plain scan, across chunks and in few or many rows', () => {
  const needle = fc.constantFrom('a', 'B::I', 'vec()', '3vec', '→', 'É', 'ioE', 'none');
  const property = fc.asyncProperty(
    randomSymbols,
    needle,
    fc.nat(5000),
    async (some, text, size) => {
      const table = await tableOf(Array.from({ length: 2500 }, (_, i) => some[i % some.length]));
      const expected = [...table.all()].filter((row) => {
        const { name, demangled, counted } = table.record(row, ['name', 'demangled', 'counted']);
        return (
          counted >= size && `${name}\n${demangled}`.toLowerCase().includes(text.toLowerCase())
        );
      });
      expect(rowsOf(table, `${text} counted>=${size}`)).toEqual(expected);
    },
  );
  return fc.assert(property, { ...SEEDED, numRuns: 15 });
});

test('a search for one character finds the same in a prepared table', async () => {
  // The Kelvin sign has `k` for its lower case, and yet does not match it.
  const symbols = [...PROGRAM, ...['\u212a', 'É$', '~.'].map((name) => ({ name, size: 1 }))];
  const [plain, prepared] = [await tableOf(symbols), await tableOf(symbols)];
  Array.from(prepared.prepare());
  for (const character of 'aAkKqZz_:<~.$3(É\u212a') {
    for (const filter of [`"${character}"`, `-"${character}"`, `size>1 "${character}"`]) {
      expect(rowsOf(prepared, filter), filter).toEqual(rowsOf(plain, filter));
    }
  }
  expect(rowsOf(prepared, '"$"')).toContain(PROGRAM.length + 1);
});

test('only a stricter filter narrows another', () => {
  expect(narrows(parse('draw kind:data'), parse('dra'))).toBe(true);
  expect(narrows(parse('-draw'), parse('-dra'))).toBe(false);
  expect(narrows(parse('size>10'), parse('size>1'))).toBe(false);
  expect(narrows(parse('dr'), parse('dra'))).toBe(false);
});

test('highlights are merged, and exclusions have none', () => {
  expect(highlight('app::Draw(draw)', parse('draw /w\\(/ -app').terms)).toEqual([[5, 14]]);
});

describe('completion', () => {
  const texts = (table, filter) => completeFilter(table, filter, filter.length).map((c) => c.text);

  test('offers field names', () => {
    expect(texts(program, 'x -si')).toEqual(['size>', 'sizeInferred:', 'sizeDoubtful:']);
  });

  test('offers the most common values first, in place of the last one', async () => {
    const paths = ['alpha::f', 'arc::f', 'arc::g', 'beta::f'];
    const table = await tableOf(paths.map((path) => ({ name: cxx(path), size: 1 })));
    expect(texts(table, 'crate:beta,A')).toEqual(['arc', 'alpha']);
    expect(completeFilter(table, 'crate:beta,A', 12)[0]).toMatchObject({ start: 11, end: 12 });
  });
});
