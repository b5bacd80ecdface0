import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { writeCodeCaches } from '../../scripts/lib/code-cache.mjs';
import { buildCli } from './harness';

const { folder, script } = await buildCli();
const bundle = join(folder, 'commands', 'demangle.js');
const cache = `${bundle}.cache`;
writeCodeCaches(folder, ['demangle']);
const [source, saved] = [readFileSync(bundle, 'latin1'), readFileSync(cache)];

const spy = join(folder, 'spy.cjs');
writeFileSync(
  spy,
  `const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(...args) {
      super(...args);
      console.log(this.cachedDataRejected === false ? 'cached' : 'compiled');
    }
  };`,
);

function demangle(...flags) {
  const args = [...flags, '--require', spy, script, 'demangle', '_ZTV1a'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return stdout + stderr;
}

beforeEach(() => {
  writeFileSync(bundle, source);
  writeFileSync(cache, saved);
});

test('a command starts from the saved bytecode', () => {
  expect(demangle()).toBe('cached\nvtable for a\n');
});

test('under other flags it is compiled', () => {
  expect(demangle('--no-lazy')).toBe('compiled\nvtable for a\n');
  expect(readFileSync(cache).equals(saved)).toBe(true);
});

test.each([
  ['of another Node', Buffer.concat([Buffer.from('v0'), saved.subarray(2)])],
  ['that is cut short', saved.subarray(0, saved.length >> 1)],
  ['that is empty', Buffer.alloc(0)],
])('a cache %s is left aside', (_, bytes) => {
  writeFileSync(cache, bytes);
  expect(demangle()).toBe('compiled\nvtable for a\n');
});

test('a cache does not serve another build of the same length', () => {
  writeFileSync(bundle, source.replaceAll('vtable for', 'VTABLE FOR').replace(/.$/, 'x'));
  expect(demangle()).toBe('compiled\nVTABLE FOR a\n');
});

test('a missing cache is not written', () => {
  rmSync(cache);
  expect(demangle()).toBe('compiled\nvtable for a\n');
  expect(readdirSync(dirname(cache)).filter((name) => !name.endsWith('.js'))).toEqual([]);
});
