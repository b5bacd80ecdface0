import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { NameFilter } from '../../../src/cli/demangle/filter';
import { jsonLines } from '../../../src/cli/demangle/json';
import { wholeLines } from '../../../src/cli/demangle/lines';

const NAME = '_RNvC4shop3buy';

async function filter(chunks, flags = {}) {
  const names = new NameFilter(flags);
  const results = [];
  for await (const lines of wholeLines(chunks)) results.push(Buffer.from(names.text(lines)));
  return Buffer.concat(results);
}

const filterText = async (text, flags) => String(await filter([Buffer.from(text)], flags));
const byteByByte = (bytes) => [...bytes].map((byte) => Buffer.of(byte));

describe('bytes', () => {
  test.each([
    ['CRLF', '%\r\n%\r\n'],
    ['a byte-order mark', '\xef\xbb\xbf%\n'],
    ['Latin-1', 'gr\xf6\xdfe \xab%\xbb\n'],
    ['no final newline', 'a\n%'],
    ['NUL', '%\0%\0'],
    ['half a UTF-16 mark', '\xff'],
    ['nothing', ''],
  ])('%s passes through', async (_, pattern) => {
    const input = Buffer.from(pattern.replaceAll('%', NAME), 'latin1');
    const expected = Buffer.from(pattern.replaceAll('%', 'shop::buy'), 'latin1');
    expect(await filter([input])).toEqual(expected);
    expect(await filter(byteByByte(input))).toEqual(expected);
  });

  test('any bytes around a name pass through', async () => {
    const noise = fc.uint8Array({ maxLength: 300 });
    await fc.assert(
      fc.asyncProperty(noise, noise, async (before, after) => {
        const around = (text) =>
          Buffer.from([0x20, ...before, ...Buffer.from(` ${text} `), ...after]);
        expect(await filter([around(NAME)])).toEqual(around('shop::buy'));
      }),
      { seed: 1 },
    );
  });

  test('UTF-16 in either byte order comes out as UTF-8', async () => {
    const little = Buffer.from(`\ufeff🦀 ${NAME}\r\n`, 'utf16le');
    for (const input of [little, Buffer.from(little).swap16()]) {
      expect(String(await filter([input]))).toBe('🦀 shop::buy\r\n');
      expect(String(await filter(byteByByte(input)))).toBe('🦀 shop::buy\r\n');
    }
  });

  test.each([' ', '\t', ','])('a line of megabytes is cut at %j, not in a name', async (gap) => {
    const input = Buffer.from((NAME + gap).repeat(200_000));
    const chunks = Array.from({ length: 50 }, (_, i) =>
      input.subarray(i * 65_536, (i + 1) * 65_536),
    );
    expect(String(await filter(chunks)) === `shop::buy${gap}`.repeat(200_000)).toBe(true);
  });
});

test('control characters from a name are escaped', async () => {
  const csi = '_RNvC1mu5a_uba';
  const override = '_ZN1m8a$u202e$17h0123456789abcdefE';
  expect(await filterText(`\x1b[1m${csi} ${override}`)).toBe('\x1b[1mm::a\\u{9b} m::a\\u{202e}');
  expect(await filterText('_ZN1m8a$u200b$17h0123456789abcdefE')).toBe('m::a\\u{200b}');
  const argument = new NameFilter({}).argument('_RNvC1m4\x1b[2J');
  expect(String(Buffer.from(argument))).toBe('m::\\u{1b}[2J\n');
  expect(jsonLines([csi], {})).toContain('"base":"a\\u009b"');
});

test.each([
  [{}, 'f() f()'],
  [{ stripUnderscore: true }, '_Z1fv f()'],
  [{ noStripUnderscore: true }, 'f() __Z1fv'],
])('underscores with %j', async (flags, text) => {
  expect(await filterText('_Z1fv __Z1fv', flags)).toBe(text);
});

test('JSON has a line for each name, and for each input without one', () => {
  const lines = jsonLines([NAME, `at ${NAME} in _RNvC4sho`, 'main'], {})
    .trimEnd()
    .split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { name: NAME, status: 'ok', text: 'shop::buy', language: 'rust', crate: 'shop', base: 'buy' },
    { name: NAME, status: 'ok' },
    { name: '_RNvC4sho', status: 'malformed', offset: 6 },
    { name: 'main', status: 'not-mangled' },
  ]);
});

describe('as a process', () => {
  const folder = mkdtempSync(join(tmpdir(), 'symscope-filter-'));
  const command = [join(folder, 'cli.js'), 'demangle'];
  beforeAll(() => {
    buildSync({
      entryPoints: ['src/cli/main.ts'],
      outfile: command[0],
      bundle: true,
      platform: 'node',
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test('arguments get a line each', () => {
    const { stdout, status } = spawnSync(process.execPath, [
      ...command,
      NAME,
      'main',
      `in ${NAME}`,
    ]);
    expect([String(stdout), status]).toEqual(['shop::buy\nmain\nin shop::buy\n', 0]);
  });

  test('a line is answered while the input is still open', async () => {
    const child = spawn(process.execPath, command);
    child.stdin.write(`${NAME}\n_RNvC4sh`);
    expect(String(await once(child.stdout, 'data'))).toBe('shop::buy\n');
    child.stdin.end('op4sell\n');
    expect(String(await once(child.stdout, 'data'))).toBe('shop::sell\n');
  });

  test('a closed pipe ends it quietly, though the input is still open', async () => {
    const child = spawn(process.execPath, command);
    let errors = '';
    child.stderr.on('data', (data) => (errors += data));
    child.stdout.destroy();
    child.stdin.write(`${NAME}\n`);
    expect([await once(child, 'close'), errors]).toEqual([[0, null], '']);
  });
});
