// Sizes and sources that a file does not state, or states wrongly.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openTable } from '../../src/node/open';
import { makeElf } from '../support/make-elf.mjs';
import { buildCli, isInstalled, ROOT } from './harness';

const { folder, run, json } = await buildCli();
const fixture = (name) => join(ROOT, 'test/fixtures/guesses/bin', name);

function fieldsOf(file, fields, where = 'defined:true') {
  const rows = json('symbols', file, '--where', where, '--fields', `name,${fields}`);
  return Object.fromEntries(rows.map(({ name, ...rest }) => [name, Object.values(rest)]));
}

describe('Mach-O', () => {
  test('a guard and a type name have the size of their kind, whatever follows them', () => {
    expect(fieldsOf(fixture('stripped.dylib'), 'size,sizeDoubtful')).toMatchObject({
      __ZGVZ6sharedvE5value: [8, false],
      __ZTS5Shape: ['5Shape\0'.length, false],
    });
  });

  test('a large size that may hold nameless data says so on its row', () => {
    expect(fieldsOf(fixture('stripped.dylib'), 'size', 'sizeDoubtful:true')).toEqual({
      _oid: [5016],
    });
    const { stdout } = run('symbols', fixture('stripped.dylib'));
    expect(stdout).toMatch(/4\.9 KiB .*size doubtful \| _oid /);
    expect(stdout).toMatch(/undefined +\| make\(\)/);
    expect(run('table', fixture('stripped.dylib')).stdout).toContain('(4.9 KiB) is doubtful');
    expect(fieldsOf(fixture('named.dylib'), 'size,sizeDoubtful')._after_guard).toEqual([
      5000,
      false,
    ]);
  });

  test('a function that is added before another is the only change', () => {
    const [before, after] = [fixture('before.o'), fixture('after.o')];
    const [size] = fieldsOf(after, 'size')._added;
    expect(json('diff', before, after)).toMatchObject([{ name: '_added', delta: size }]);
    expect(json('diff', after, before)).toMatchObject([{ name: '_added', change: 'removed' }]);
  });
});

describe('file symbols', () => {
  test('give a guess after lld, and a fact after GNU ld', () => {
    expect(fieldsOf(fixture('lld.so'), 'file,fileInferred').in_second).toEqual(['first.c', true]);
    expect(run('symbols', fixture('lld.so'), '--source').stdout).toMatch(/~first\.c .* in_second/);
    expect(fieldsOf(fixture('bfd.so'), 'file,fileInferred')).toMatchObject({
      in_first: ['first.c', false],
      in_second: ['second.o', false],
    });
  });

  test.each(['app.4f1c9b2e7d3a8065-cgu.0', '3x9k2m7q1w8e5r4t6y0u', 'app.rcgu.o', 'crt1.o'])(
    '%s is no source to go to',
    async (unit) => {
      const symbols = [
        { name: unit, type: 'file', binding: 'local', defined: false },
        { name: 'run', size: 4, binding: 'local' },
      ];
      const table = await openTable('app', {}, makeElf(symbols));
      expect(await table.sourceOf(0)).toMatchObject({
        found: false,
        note: expect.stringContaining('debug = true in the Cargo profile'),
      });
    },
  );
});

describe.skipIf(process.platform !== 'linux' || !isInstalled('gcc'))('gcc (needs ELF)', () => {
  function compile(name, files, ...flags) {
    const cwd = join(folder, name);
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), text);
    }
    const sources = Object.keys(files).filter((file) => file.endsWith('.c'));
    execFileSync('gcc', ['-g', '-shared', '-fPIC', ...flags, ...sources, '-o', 'out'], { cwd });
    return join(cwd, 'out');
  }

  const DRIVER = {
    'inc/uart.h': `int uart_send(int byte);
      extern int uart_table[100];
      extern int in_header;
      int in_header = 1;
      int header_function(int x) { return x + in_header; }`,
    'uart.c': `#include <uart.h>
      int uart_table[100] = {1};
      int uart_send(int byte) {
        if (byte < 0) __builtin_abort();
        return uart_table[byte] * 3;
      }`,
  };

  test.each([['-O0'], ['-O2'], ['-O2', '-gdwarf-4'], ['-O2', '-flto']])(
    'with -isystem and %s %s, a definition is not its prototype',
    (...flags) => {
      const file = compile(`system${flags.join('')}`, DRIVER, '-isystem', 'inc', ...flags);
      const [source, header] = ['uart.c', 'inc/uart.h'].map((it) => join(dirname(file), it));
      const places = fieldsOf(file, 'file,line,fileInferred');
      expect(places).toMatchObject({
        uart_send: [source, 3, false],
        uart_table: [source, null, true],
        in_header: [header, 4, false],
        header_function: [header, 5, false],
      });
      if (flags[0] === '-O2') expect(places['uart_send.cold']).toEqual(places.uart_send);
    },
  );

  test.each([
    ['their own names', 'net/net.c', 'ui/ui.c', []],
    ['one name', 'net/util.c', 'ui/util.c', []],
    ['link-time optimisation', 'net/util.c', 'ui/util.c', ['-flto']],
  ])('statics in files with %s keep their own growth', (title, net, ui, flags) => {
    const module = (name, size) =>
      `static volatile char buffer[${size}]; int ${name}(int i) { return buffer[i]++; }`;
    const build = (name, files) => compile(`${title} ${name}`, files, '-O1', ...flags);
    const older = build('old', { [net]: module('net', 8192), [ui]: module('ui', 1024) });
    const newer = build('new', { [ui]: module('ui', 5120), [net]: module('net', 4096) });
    const rows = json('diff', older, newer, '--by', 'file', '--where', 'kind:data');
    expect(Object.fromEntries(rows.map(({ file, delta }) => [file, delta]))).toEqual({
      [join(dirname(newer), net)]: -4096,
      [join(dirname(newer), ui)]: 4096,
    });
  });
});
