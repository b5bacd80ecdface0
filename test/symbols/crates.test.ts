import { expect, test } from 'vitest';
import { Language } from '../../src/demangle';
import { NAMES as CPP } from '../demangle/itanium/names';
import { legacy, NAMES as RUST } from '../demangle/rust/names';
import { tableOf } from '../support/tables';

const idle = () => {};
const crateList = ({ crate, crates, language }) =>
  Array.from(crate, (id, row) => [crates.value(id), language[row]]);
const program = (names) => tableOf(names.map((name) => ({ name, size: 1 })));
/** Enough of these make it a C++ program. */
const MEMBERS = Array.from({ length: 600 }, (_, i) => `_ZN4shop4f${100 + i}Ev`);

test('parsing one name of each scope gives the crates that parsing all gives', async () => {
  const tricky = [
    legacy('shop', 'total'),
    `${legacy('shop', 'total')}.llvm.123`,
    ...['_ZN4shopE', '_ZN4shopIiEE', '_ZN4shopIiE1fEv', '_ZN4shop1xE', '_ZTVN4shop1AE'],
    ...['_ZZN4shop1fEvE1x', '_ZGVZN4shop1fEvE1x', '_ZZ4shopvE1x', '__ZN4shop1fEv', '_ZStL1x'],
  ];
  const all = [...CPP, ...RUST].map(([name]) => name);
  const { names } = await program([...MEMBERS, ...tricky, ...all, ...all]);
  const [quick, whole] = [names.crates(idle), names.facts(idle)];
  expect(quick).not.toBe(whole);
  expect(crateList(quick)).toEqual(crateList(whole));
});

test('a name that is malformed after its scope is still that scope’s', async () => {
  const { names } = await program([...MEMBERS, '_ZN4shop1fEPPP']);
  expect(crateList(names.crates(idle)).at(-1)).toEqual(['shop', Language.Cpp]);
});
