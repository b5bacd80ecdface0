// Mutates the names of every scheme's tests, and checks what must hold for any input.
import assert from 'node:assert/strict';
import { demangle, parseTree, printTree, tryDemangle } from '../../src/demangle/library';
import { findNames } from '../../src/demangle/scan';
import { randomIntegers } from './random';
import { seedNames } from './seeds';

const ALPHABET = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$@?.:<>()[] ,';
const ODD_PIECES = ['\0', 'é', '🦀', '0', '00', '2147483648', '4294967297', '9'.repeat(30)];
const OPTIONS = ['noParams', 'noTemplateArgs', 'noClones', 'verbose', 'types'];

function mutate(name, seeds, random) {
  const pick = (list) => list[random(list.length)];
  const start = random(name.length + 1);
  const [head, tail] = [name.slice(0, start), name.slice(start)];
  const length = 1 + random(8);
  const other = pick(seeds);
  const from = random(other.length);
  return pick([
    () => head + pick(ALPHABET) + tail,
    () => head + pick(ALPHABET) + tail.slice(1),
    () => head + pick(name || ALPHABET) + tail.slice(1),
    () => head + pick(ODD_PIECES) + tail,
    () => head + tail.slice(length),
    () => head,
    () => head + other.slice(from),
    () => head + other.slice(from, from + length) + tail,
    () => head + tail.slice(0, length).repeat(random(50) === 0 ? random(20_000) : random(6)) + tail,
  ])();
}

function timed(run, onTime) {
  const started = performance.now();
  const result = run();
  onTime?.(performance.now() - started, run);
  return result;
}

function check(name, options, onTime) {
  const result = timed(() => tryDemangle(name, options), onTime);
  if (result.status === 'malformed') {
    assert.ok(result.offset >= 0 && result.offset <= Buffer.byteLength(name), 'offset in the name');
    assert.ok(result.expected, 'a reason');
  }
  assert.equal(demangle(name, options), result.status === 'ok' ? result.text : name);
  // A length can end an identifier inside a character, which a tree's strings cannot hold.
  if (result.status === 'ok' && !result.cut && /^[ -~]*$/.test(name + result.text)) {
    assert.equal(printTree(parseTree(name, options), options), result.text);
  }
  let previousEnd = 0;
  for (const found of timed(() => findNames(name), onTime)) {
    assert.ok(previousEnd <= found.start && found.start < found.end, 'names in order');
    assert.equal(tryDemangle(found.name).status, found.malformed ? 'malformed' : 'ok', found.name);
    previousEnd = found.end;
  }
}

/** Checks a name with random options. `onTime` is told how long it took, and can run it again. */
export function checkName(text, random, onTime) {
  const name = text.toWellFormed();
  const options = Object.fromEntries(OPTIONS.map((option) => [option, random(4) === 0]));
  try {
    check(name, options, onTime);
  } catch (cause) {
    const shown =
      name.length > 400 ? `${name.slice(0, 300)}…${name.slice(-100)} (${name.length} long)` : name;
    throw new Error(`${JSON.stringify(shown)} with ${JSON.stringify(options)}`, { cause });
  }
}

export async function fuzz(seed, iterations, onTime) {
  const seeds = await seedNames();
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    let name = seeds[random(seeds.length)];
    for (let count = 1 + random(3); count > 0; count--) name = mutate(name, seeds, random);
    checkName(name, random, onTime);
  }
}
