import { readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bytesOf, pathOf } from '../binary/helpers';
import { buildCli } from '../cli/harness';
import { hasGnu, workshop } from './workshop';

const LIBRARY = bytesOf('../find/libshop.so');
const PAY = 'shop::pay()';
const cli = await buildCli();

describe.skipIf(process.platform === 'win32')('a folder', () => {
  test('gives a file once, under its own name, whatever links and pipes it has', async () => {
    const shop = workshop({
      'z/libshop.so.1': LIBRARY,
      'script/libshop.so': 'INPUT(../z/libshop.so.1)',
    });
    symlinkSync('z/libshop.so.1', shop.path('a.so'));
    symlinkSync('..', shop.path('z/up'));
    symlinkSync('loop', shop.path('loop'));
    symlinkSync('gone', shop.path('dangling.so'));
    symlinkSync('/dev/null', shop.path('device.so'));
    shop.build('mkfifo pipe.so');
    const found = { matches: { [PAY]: 'exact z/libshop.so.1' }, searched: 1, unread: [] };
    expect(await shop.find(PAY)).toMatchObject(found);
    expect(await shop.find(PAY, ['script/libshop.so'])).toMatchObject(found);
    expect((await shop.find(PAY, ['pipe.so'])).unread[0].cause).toMatch(/^a pipe/);
  });

  test('is not left by a link when the search is confined', async () => {
    const shop = workshop({ 'outside/libshop.so': LIBRARY, 'inside/note': '' });
    symlinkSync('../outside', shop.path('inside/link'));
    expect((await shop.find(PAY, ['inside'])).searched).toBe(1);
    const confined = await shop.find(PAY, ['inside'], { confineTo: [shop.path('inside')] });
    expect(confined).toMatchObject({ searched: 0, unread: [{ path: shop.path('inside/link') }] });
  });

  test('has what cannot be read counted, and what is no binary ignored', async () => {
    const shop = workshop({
      'cut.so': LIBRARY.subarray(0, 40),
      'lto.o': 'BC\xc0\xde, and more',
      Makefile: 'all: nothing',
      'ok.so': LIBRARY,
    });
    const { unread, searched } = await shop.find(PAY);
    expect([unread.map(({ path }) => path), searched]).toEqual([
      ['cut.so', 'lto.o'].map(shop.path),
      1,
    ]);
  });

  test.skipIf(!hasGnu)('has members of thin archives searched, and bytecode counted', async () => {
    const shop = workshop({ 'a.c': 'int pay(void) { return 0; }' });
    shop.build('gcc -c a.c; ar rcT thin.a a.o; gcc -flto -c a.c -o b.o; ar rc lto.a b.o');
    const { matches, unread } = await shop.find('pay', ['thin.a', 'lto.a']);
    expect(matches).toEqual({ pay: 'exact thin.a(a.o)' });
    expect(unread).toMatchObject([{ cause: expect.stringMatching(/member b\.o is GCC's LTO/) }]);
  });
});

test('each slice of a universal file is searched, and a search can be ended', async () => {
  const shop = workshop({ fat: bytesOf('shapes.fat') });
  const ask = async (machine) =>
    (
      await shop.explain(
        `Undefined symbols for architecture ${machine}:\n  "util::counter()", referenced from:`,
      )
    ).findings[0].definitions[0];
  expect(await ask('x86_64')).toMatchObject({ match: 'exact', slice: 'x86_64' });
  expect(await ask('arm64')).toMatchObject({ match: 'exact', slice: null });
  expect(await ask('armv7')).toMatchObject({ match: 'architecture' });
  const monitor = (phase) => expect(phase).not.toBe('Searching binaries');
  await expect(shop.find('f', ['.'], { monitor })).rejects.toThrow();
});

describe('symscope find', () => {
  const log = pathOf('../find/mismatches.txt');

  test('exits with 0 for an exact match', () => {
    expect(cli.json('find', '_ZN4shop3payEv', '../find')).toEqual([
      {
        wanted: '_ZN4shop3payEv',
        file: expect.stringMatching(/find.libshop\.so$/),
        member: null,
        name: '_ZN4shop3payEv',
        demangled: PAY,
        match: 'exact',
        explanation: 'It is defined here.',
      },
    ]);
  });

  test('exits with 1 for a log of mismatches, also in UTF-16', () => {
    const shop = workshop({ log: Buffer.from(`\ufeff${readFileSync(log, 'utf8')}`, 'utf16le') });
    const { status, stdout } = cli.run('find', '--log', shop.path('log'), '../find');
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^checksum\(int\)\n {2}linkage: checksum in .*libshop\.so\n {4}It is defined with C/m,
    );
    expect(stdout).toMatch(/^shop::Cart::open\n.*\n {4}A static data member/m);
  });

  test.each(['ascii', 'csv'])(
    'writes %s over neither a file that it found nor its log',
    (format) => {
      const shop = workshop({ 'libshop.so': LIBRARY, log: `undefined reference to \`${PAY}'` });
      const args = ['--log', shop.path('log'), shop.path('.'), '--format', format];
      const writeTo = (name) => cli.run('find', ...args, '-o', shop.path(name));
      for (const name of ['libshop.so', 'log'])
        expect(writeTo(name).stderr).toContain('would overwrite');
      expect(writeTo('out').status).toBe(0);
      expect(readFileSync(shop.path('out'), 'utf8')).toContain(PAY);
    },
  );

  test.each([
    [['--log', '../find/lib.cpp'], /was recognised/],
    [['f', 'absent'], /absent: no such file/],
    [['f', '../find/lib.cpp'], /a text file/],
    [[], /needs NAME or --log/],
  ])('exits with 2 for %j', (args, message) => {
    expect(cli.run('find', ...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
