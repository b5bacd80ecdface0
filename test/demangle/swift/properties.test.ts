import fc from 'fast-check';
import { expect, test } from 'vitest';
import { demangle, tryDemangle } from '../../../src/demangle/library';
import { NAMES } from './names';

const SEEDED = { seed: 5, numRuns: 300 };

/** Mangles an identifier, referring to the `known` words and adding its new ones to them. */
function mangleIdentifier(words, known) {
  const usable = known.slice(0, 26);
  const last = words.findLastIndex((word) => usable.includes(word));
  let mangled = last < 0 ? '' : '0';
  let literal = '';
  const flush = () => {
    if (literal !== '') mangled += literal.length + literal;
    literal = '';
  };
  words.forEach((word, i) => {
    if (usable.includes(word)) {
      flush();
      mangled += String.fromCharCode((i === last ? 65 : 97) + usable.indexOf(word));
    } else {
      literal += word;
      known.push(word);
    }
  });
  flush();
  return last === words.length - 1 ? `${mangled}0` : mangled;
}

test('word substitutions give back the identifiers', () => {
  const word = fc.stringMatching(/^[A-F][a-c][0-2]?$/);
  const path = fc.array(fc.array(word, { minLength: 1, maxLength: 6 }), {
    minLength: 2,
    maxLength: 12,
  });
  fc.assert(
    fc.property(path, (segments) => {
      const known = [];
      const [module, ...types] = segments.map((words) => mangleIdentifier(words, known));
      expect(demangle(`$s${module}${types.join('V')}VD`)).toBe(
        segments.map((words) => words.join('')).join('.'),
      );
    }),
    SEEDED,
  );
});

/** A type in the current mangling, in the old one, and as text. */
const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      { current: 'Si', old: 'Si', text: 'Swift.Int' },
      { current: '1m1TV', old: 'V1m1T', text: 'm.T' },
      { current: 'q_', old: 'q_', text: 'B' },
    ),
    tie('type').map(({ current, old, text, isFunction }) => ({
      current: `${current}Sg`,
      old: `GSq${old}_`,
      text: isFunction ? `(${text})?` : `${text}?`,
    })),
    fc.tuple(tie('type'), tie('type')).map(([key, value]) => ({
      current: `SDy${key.current}${value.current}G`,
      old: `GVs10Dictionary${key.old}${value.old}_`,
      text: `[${key.text} : ${value.text}]`,
    })),
    fc.tuple(tie('type'), tie('type')).map(([first, second]) => ({
      current: `${first.current}1x_${second.current}t`,
      old: `T1x${first.old}${second.old}_`,
      text: `(x: ${first.text}, ${second.text})`,
    })),
    fc.tuple(tie('type'), tie('type')).map(([parameter, result]) => ({
      current: `${result.current}${parameter.current}_tKc`,
      old: `FzT${parameter.old}_${result.old}`,
      text: `(${parameter.text}) throws -> ${result.text}`,
      isFunction: true,
    })),
  ),
}));

test('a type has the same text in both manglings', () => {
  fc.assert(
    fc.property(type, ({ current, old, text }) => {
      expect(demangle(`$s${current}Ma`)).toBe(`type metadata accessor for ${text}`);
      expect(demangle(`_TMa${old}`)).toBe(`type metadata accessor for ${text}`);
    }),
    SEEDED,
  );
});

test('a name that is cut short leaves nothing behind for the next', () => {
  const row = fc.constantFrom(...NAMES);
  fc.assert(
    fc.property(row, fc.nat(), row, ([broken], length, [name, text]) => {
      tryDemangle(broken.slice(0, length % broken.length));
      expect(demangle(name)).toBe(text);
    }),
    SEEDED,
  );
});
