import fc from 'fast-check';
import { expect, test } from 'vitest';
import { demangle, tryDemangle } from '../../../src/demangle/library';
import * as v0 from './mangler';

const spread = (make) => (parts) => make(...parts);

const name = fc.oneof(
  fc.constantFrom('a', 'Vec', '_x', 'u8'),
  fc.string({ unit: fc.constantFrom(...'ab_7éßжя東京🦀'), minLength: 1, maxLength: 12 }),
);
const hash = fc.bigInt(1n, 2n ** 64n - 1n);
const crate = fc
  .tuple(fc.constantFrom('core', 'app'), fc.constantFrom(1n, 99n))
  .map(spread(v0.crate));
const integer = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(v0.integer);

const { path } = fc.letrec((tie) => {
  const options = { maxDepth: 4, depthIdentifier: 'name' };
  const [path, type] = [tie('path'), tie('type')];
  const types = fc.array(type, { maxLength: 3 });
  const args = fc.array(fc.oneof(type, integer), { maxLength: 3 });
  return {
    path: fc.oneof(
      options,
      crate,
      fc.tuple(path, name).map(spread(v0.nested)),
      fc.tuple(path, fc.nat(5000)).map(spread(v0.closure)),
      fc.tuple(path, args).map(spread(v0.generic)),
      fc.tuple(path, type).map(spread(v0.inherentImpl)),
      fc.tuple(path, type, path).map(spread(v0.traitImpl)),
    ),
    type: fc.oneof(
      options,
      fc.constantFrom(['h', 'u8'], ['e', 'str'], ['u', '()'], ['z', '!']).map(spread(v0.basic)),
      path,
      path.map(v0.dyn),
      type.map(v0.slice),
      type.map(v0.reference),
      type.map(v0.pointer),
      types.map(v0.tuple),
      fc.tuple(type, integer).map(spread(v0.array)),
      fc.tuple(types, type).map(spread(v0.fn)),
    ),
  };
});

const settings = { seed: 1, numRuns: 500 };

test('a mangled path demangles to its text, with or without back references', () => {
  fc.assert(
    fc.property(path, name, fc.boolean(), crate, (parent, base, compress, instantiatedBy) => {
      const symbol = v0.nested(parent, base);
      expect(tryDemangle(v0.mangle(symbol, { compress, instantiatedBy }))).toMatchObject({
        text: symbol.value,
        base,
        instantiatedBy: instantiatedBy.text,
      });
    }),
    settings,
  );
});

test('a crate hash keeps all 64 bits', () => {
  fc.assert(
    fc.property(hash, (value) => {
      const mangled = v0.mangle(v0.nested(v0.crate('app', value), 'f'), {});
      expect(demangle(mangled, { verbose: true })).toBe(`app[${value.toString(16)}]::f`);
    }),
    settings,
  );
});
