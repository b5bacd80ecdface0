// Mutates compressed data. A decoder must stay within its limit, or refuse with a message.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { gzip } from '../../src/binary/compression/deflate';
import { xz } from '../../src/binary/compression/xz';
import { crc32Of } from '../../src/binary/compression/xz/checks';
import { zstd } from '../../src/binary/compression/zstd';
import { BinaryError, memorySource } from '../../src/binary/io/source';
import { mutate } from './binary';
import { randomIntegers } from './random';

const FOLDER = 'test/fixtures/compressed';
const DECODERS = { gz: gzip, xz, zst: zstd };
const LIMIT = 1 << 20;
const FIRST_XZ_BLOCK = 12;

/** Otherwise its checksum would keep nearly every change from the code that reads the header. */
function changeBlockHeader(bytes, random) {
  const header = bytes.subarray(FIRST_XZ_BLOCK).subarray(0, 4 * (bytes[FIRST_XZ_BLOCK] + 1));
  header[1 + random(header.length - 5)] = random(random(2) ? 12 : 256);
  header.set(crc32Of(header.subarray(0, -4)), header.length - 4);
}

async function check(decoder, bytes) {
  const packed = { source: memorySource(bytes), name: 'the data', pause() {} };
  const refused = (error) => {
    if (!(error instanceof BinaryError)) throw error;
    assert.match(error.message, /the data/);
    assert.doesNotMatch(error.message, /undefined|NaN|\(\)/);
  };
  const start = await decoder.start(packed, 100).catch(refused);
  const whole = await decoder.whole(packed, LIMIT).catch(refused);
  if (!whole) return;
  assert.ok(whole.bytes.length <= LIMIT, 'within the limit');
  assert.deepEqual(start, whole.bytes.subarray(0, 100), 'the start of the whole');
  if (decoder !== gzip) return;
  const streams = bytes.subarray(0, bytes.length - whole.ignored);
  assert.ok(gunzipSync(streams).equals(whole.bytes), "what Node's zlib gives");
}

/** `onTime` is told how long each input took, and can run it again. */
export async function fuzz(seed, iterations, onTime) {
  const seeds = readdirSync(FOLDER)
    .sort()
    .map((name) => ({ name, decoder: DECODERS[name.split('.').at(-1)] }))
    .filter(({ decoder }) => decoder);
  const decoders = Object.values(DECODERS);
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    const decoder = decoders[random(decoders.length)];
    const own = seeds.filter((candidate) => candidate.decoder === decoder);
    const names = Array.from({ length: 1 + random(2) }, () => own[random(own.length)].name);
    let bytes = Buffer.concat(names.map((name) => readFileSync(`${FOLDER}/${name}`)));
    if (decoder === xz && random(2)) changeBlockHeader(bytes, random);
    else for (let count = 1 + random(3); count > 0; count--) bytes = mutate(bytes, random);
    const run = () => check(decoder, bytes);
    try {
      const started = performance.now();
      await run();
      await onTime?.(performance.now() - started, run);
    } catch (cause) {
      throw new Error(`Input ${i} of seed ${seed}, made from ${names.join(' and ')}`, { cause });
    }
  }
}
