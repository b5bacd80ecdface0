import { describe, expect, test } from 'vitest';
import { compileRound, explain, isInstalled, judge, TOOLCHAINS } from './oracle';

const SEED = 1;
const COUNT = 120;

describe.each(TOOLCHAINS)('random declarations by $name (skipped without it)', (toolchain) => {
  test.skipIf(!isInstalled(toolchain))('read as they were written', () => {
    const { samples } = compileRound(toolchain, SEED, COUNT);
    const verdicts = samples.map((sample) => judge(sample, toolchain));
    const wrong = samples.filter((_, i) => verdicts[i] === 'wrong');
    expect(wrong.map((sample) => explain(sample)).join('\n\n')).toBe('');
    // Neither refusals by the compiler nor ambiguity may empty the round.
    expect(verdicts.filter((it) => it === 'right').length).toBeGreaterThan(0.85 * COUNT);
  });
});

// Clang 22 means `X*` by the last substitution, and GCC `X`.
test.each([
  ['gcc-12-powerpc64le', 'g(__vector_quad*, X*, X*)', 'right'],
  ['gcc-12-powerpc64le', 'g(__vector_quad*, X*, X)', 'ambiguous'],
  ['clang-22-powerpc64le', 'g(__vector_quad*, X*, X)', 'wrong'],
  ['gcc-12-powerpc64le', 'g(__vector_quad*, X*, X**)', 'wrong'],
])('had %s compiled %s, the reading would be %s', (name, text, verdict) => {
  const sample = { mark: 'g', source: '', text, names: ['_Z1gPu13__vector_quadP1XS1_'] };
  const toolchain = TOOLCHAINS.find((it) => it.name === name);
  expect(judge(sample, toolchain)).toBe(verdict);
});
