import { describe, expect, test } from 'vitest';
import { Limit } from '../../src/demangle/core/limits';
import { Accept, Outcome, parseName } from '../../src/demangle/engine';
import { demangle, tryDemangle } from '../../src/demangle/library';
import { doubling } from './rust/mangler';
import { SAMPLES } from './samples';

function outcomeOf(name, accept) {
  const bytes = Buffer.from(`<${name}>`);
  return parseName(bytes, 1, bytes.length - 1, accept);
}

describe('what is accepted', () => {
  test.each([
    ['__Z1fv', Accept.Mangled, Outcome.Parsed],
    ['__Z1fv', Accept.NoUnderscore, Outcome.NotMangled],
    ['_Z1fv', Accept.NoUnderscore, Outcome.Parsed],
    ['PKc', Accept.Mangled, Outcome.NotMangled],
    ['PKc', Accept.Types, Outcome.Parsed],
    ['PKc.cold', Accept.Types, Outcome.NotMangled],
    ['m::f::h0123456789abcdef', Accept.Mangled, Outcome.NotMangled],
    ['m::f::h0123456789abcdef', Accept.Readable, Outcome.Parsed],
    ['_RNvC1m1f::h0123456789abcdef', Accept.Readable, Outcome.Malformed],
    ['', Accept.Readable | Accept.Types, Outcome.NotMangled],
  ])('%s with %i', (name, accept, outcome) => {
    expect(outcomeOf(name, accept)).toBe(outcome);
  });
});

describe('malformed names', () => {
  test.each(SAMPLES)('%s with a stray character stays as it is', (name) => {
    expect(tryDemangle(`${name}!`)).toMatchObject({ status: 'malformed', offset: name.length });
    expect(demangle(`${name}!`)).toBe(`${name}!`);
  });

  test('the offset counts the prefix', () => {
    expect(tryDemangle('.text._RNv!')).toMatchObject({ offset: 10, expected: 'a path' });
  });

  test('a NUL does not end a name', () => {
    expect(tryDemangle('_RNvC1m1f\0x')).toMatchObject({ status: 'malformed', offset: 9 });
  });
});

describe('limits', () => {
  const deep = 20 * Limit.Depth;

  test.each([
    ['Itanium', (n) => `_Z1f${'P'.repeat(n)}i`],
    ['Rust v0', (n) => `_RINvC1m1f${'S'.repeat(n)}hE`],
    ['Swift', (n) => `$s1m1xSi${'Sg'.repeat(n)}vp`],
    ['D', (n) => `_D1m1fF${'P'.repeat(n)}iZv`],
    ['MSVC', (n) => `?f@@YAX${'PEA'.repeat(n)}H@Z`],
  ])('deep nesting in %s is refused or cut', (_, nest) => {
    expect(tryDemangle(nest(50))).toMatchObject({ status: 'ok', cut: false });
    const result = tryDemangle(nest(deep));
    expect(result.expected ?? result.text).toMatch(/levels of nesting|\[cut]$/);
  });

  test('text that is too long is cut with a mark, and the facts stay', () => {
    const result = tryDemangle(doubling(60));
    expect(result).toMatchObject({ cut: true, crate: 'm', base: 'f' });
    expect(result.text.slice(Limit.Output)).toBe('…[cut]');
    expect(demangle(doubling(60), { noTemplateArgs: true })).toBe('m::f');
  });

  test.each(['', 'a', 'ab'])('a cut leaves no partial character (after "%s")', (padding) => {
    const wide = padding + '東'.repeat(5000);
    const name = `_RINvC1m1fC${Buffer.byteLength(wide)}${wide}${'B7_'.repeat(50)}E`;
    expect(demangle(name)).toMatch(/東…\[cut]$/);
  });

  test('a name may be as long as the limit, and no longer', () => {
    const nameOf = (length) => `_RNvC1m${length - 13}${'x'.repeat(length - 13)}`;
    expect(tryDemangle(nameOf(Limit.Name)).base).toHaveLength(Limit.Name - 13);
    expect(tryDemangle(nameOf(Limit.Name + 1))).toEqual({
      status: 'malformed',
      offset: Limit.Name,
      expected: `a name of at most ${Limit.Name} bytes`,
    });
    expect(tryDemangle('x'.repeat(2 * Limit.Name))).toEqual({ status: 'not-mangled' });
  });

  test.each(SAMPLES)('%s is unharmed by the names before it', (name, text) => {
    demangle(`_RINvC1m1f${'S'.repeat(deep)}hE`);
    demangle(doubling(60));
    expect(tryDemangle(name)).toMatchObject({ text, instantiatedBy: null, suffix: '' });
  });
});
