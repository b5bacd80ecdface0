// Splices linkers' messages and names, and checks what must hold for any log.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { complaintIn, DefinitionSearch, readLog } from '../../src/analysis';
import { memoryFiles, openBinary } from '../../src/binary';
import { randomIntegers } from './random';

const PIECES = [
  ...[
    'undefined reference to `',
    'undefined symbol: ',
    'ld.lld: error: ',
    '", referenced from:',
    ', version ',
  ],
  ...[
    'error LNK2019: unresolved external symbol "',
    '" (?',
    'Symbol not found: ',
    'hidden symbol `',
    "' in ",
    ': symbol ',
  ],
  ...[
    'ImportError: ',
    'a.so: ',
    'Error relocating ',
    ": version `A_1' not found",
    'skipping incompatible ',
    '-ld: ',
    '\x1b[1m',
  ],
  ...[
    'shop::',
    'Cart',
    'pay',
    'operator',
    'vtable for ',
    '[abi:x]',
    '__imp_',
    '_ZN4shop',
    'const ',
    '(anonymous namespace)',
    'a_1',
  ],
  ...'()<>[]{}`\'"@,*&~-. \t\n\0é',
];
/** Enough for a cost that grows with the square of a line's length to show. */
const LONG_RUN = 30_000;

export async function fuzz(seed, iterations, onTime) {
  const lines = readFileSync('test/fixtures/find/mismatches.txt', 'utf8').split('\n');
  const files = memoryFiles('libshop.so', readFileSync('test/fixtures/find/libshop.so'));
  const binary = await openBinary(files, 'libshop.so');
  const random = randomIntegers(seed);
  const pick = (list) => list[random(list.length)];
  for (let i = 0; i < iterations; i++) {
    let log = random(2) ? pick(lines) : pick(PIECES.slice(0, 10));
    for (let count = 1 + random(6); count > 0; count--) {
      const at = random(2) ? log.length : random(log.length + 1);
      const piece = pick(PIECES) + (random(2) ? pick(PIECES) : '');
      const times = random(100) === 0 ? LONG_RUN / piece.length : 1;
      log = log.slice(0, at) + piece.repeat(times) + log.slice(at + random(3));
    }
    async function run() {
      const line = log.split('\n')[0];
      const { name, start, end } = complaintIn(line) ?? {};
      assert.ok(
        name === undefined || (start < end && name.startsWith(line.slice(start, end))),
        'its place',
      );
      const search = new DefinitionSearch(readLog(log));
      await search.add(binary, files);
      for (const { definitions, cause } of search.findings()) {
        assert.equal(cause === null, definitions.length > 0, 'definitions or a cause');
        for (const { explanation } of definitions) assert.match(explanation, /^[A-Z][^]*\.$/);
      }
    }
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(
        `Input ${i} of seed ${seed}: ${JSON.stringify(log.replace(/([^]{1,70}?)\1{50,}/g, '«$1»…').slice(0, 400))}`,
        { cause },
      );
    }
  }
}
