import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { shorten } from '../../src/text/shorten';

const join = (pieces) => pieces.map((piece) => piece.text).join('');
const marked = (pieces, flag) => join(pieces.filter((piece) => piece[flag]));

describe('shorten', () => {
  const PUSH = 'std::vector<Widget, std::allocator<Widget>>::push_back(Widget const&, int)';

  test.each([
    [74, PUSH],
    [69, 'std::vector<Widget, std::allocator<…>>::push_back(Widget const&, int)'],
    [50, 'std::vector<Widge…>::push_back(Widget const&, int)'],
    [34, 'std::vector<…>::push_back(Widget…)'],
    [23, 'std::vec…::push_back(…)'],
    [11, '…push_back…'],
    [3, '…push_back…'],
  ])('in %i columns', (width, expected) => {
    expect(join(shorten(PUSH, 'push_back', width))).toBe(expected);
  });

  test.each([
    [
      '<store::Shelf<u8, u16> as store::Weigh>::weight',
      'weight',
      '<store::Shelf<…> as store::Weigh>::weight',
    ],
    [
      '<core::slice::Iter<shop::stock::Item> as core::iter::Iterator>::fold::<u8>',
      'fold',
      '<…Iter<…Item> as …Iterator>::fold::<u8>',
    ],
    ['shop::stock::shelf::weigh::<(u8, u16, u32, u64)>', 'weigh', 'shop::st…::weigh::<…>'],
    ['fold::<(), shop::stock::Item, u8>', 'fold', 'fold::<(), …Item, u8>'],
    ['<Vec<Item>>::fold::<(), shop::stock::Item>', 'fold', '<Vec<Item>>::fold::<(), …Item>'],
    ['ns::draw(ui::gfx::Canvas&, ui::gfx::Rect)', 'draw', 'ns::draw(…Canvas&, …Rect)'],
    ['Kit.(run in _0123456789ABCDEF0123456789ABCDEF)(Int)', 'run', 'Kit.(run in _…)(Int)'],
    ['bool ns::operator<<Widget>(int)', 'operator<', 'bool ns::operator<<Widget>(int)'],
    ['ns::detail::Result ns::Interpreter::run()', 'run', 'ns::deta… ns::Interpreter::run()'],
    ['v8::internal::compiler::Pipeline::run()', 'run', 'v8::internal…::Pipeline::run()'],
    ['ns::Map<fn(u8) -> u8, Widget>::get', 'get', 'ns::Map<…>::get'],
    ['Box<Widget>::operator->() const', 'operator->', 'Box<…>::operator->() const'],
  ])('knows the parts of %s', (text, base, expected) => {
    expect(join(shorten(text, base, expected.length))).toBe(expected);
  });

  test.each([
    ['Square::Square(Square const&)', 'Square', 'Square::'],
    ['get ns::get<get>(get)', 'get', 'get ns::'],
    ['Kit.run(run: Int) -> Kit.run', 'run', 'Kit.'],
    ['vtable for ns::vtables', 'vtable', ''],
  ])('finds the base name of %s', (text, base, before) => {
    const pieces = shorten(text, base, 100);
    expect(marked(pieces, 'isBase')).toBe(base);
    expect(
      join(
        pieces.slice(
          0,
          pieces.findIndex((piece) => piece.isBase),
        ),
      ),
    ).toBe(before);
  });

  test('marks matches, and the ellipsis that hides one', () => {
    expect(
      marked(
        shorten(PUSH, 'push_back', 34, [
          [5, 11],
          [25, 34],
        ]),
        'isMatch',
      ),
    ).toBe('vector…');
  });

  test('starts at an offset, but never inside the base name', () => {
    expect(join(shorten('geometry::Square::area() const', 'area', 80, [], 18))).toBe(
      'area() const',
    );
    expect(join(shorten('ns::area()', 'area', 80, [], 6))).toBe('area()');
  });

  test('any text fits, keeps its base name and splits no character', () => {
    const noise = fc.string({
      unit: fc.constantFrom(...'ab:<>()[], 😀'),
      maxLength: 120,
      size: 'max',
    });
    fc.assert(
      fc.property(noise, noise, fc.integer({ min: 0, max: 80 }), (head, tail, width) => {
        const pieces = shorten(`${head}XYZ${tail}`, 'XYZ', width);
        expect(marked(pieces, 'isBase')).toBe('XYZ');
        expect(join(pieces).length).toBeLessThanOrEqual(Math.max(width, '…XYZ…'.length));
        expect(join(pieces).isWellFormed()).toBe(true);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
