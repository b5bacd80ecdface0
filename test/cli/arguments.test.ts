import { describe, expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/arguments';
import { parseBudget } from '../../src/cli/budget';
import { COMMANDS } from '../../src/cli/commands';
import { commandHelp } from '../../src/cli/commands/help';
import { chooseFormat } from '../../src/cli/formats';
import { longNamesOf } from '../../src/cli/options';

function parse(line) {
  const [name, ...args] = line.split(' ');
  return parseArguments(name, COMMANDS[name], args);
}

test.each([
  ['symbols a --sort -size --where -foo', ['a'], { sort: '-size', where: '-foo' }],
  ['symbols --where=a --where b -oout -- -a', ['-a'], { where: 'a b', output: 'out' }],
  ['table a --by crate --by kind --limit 1 --limit 2', ['a'], { by: 'crate,kind', limit: '2' }],
  ['demangle -_ -pt a b', ['a', 'b'], { 'strip-underscore': true, 'no-params': true, types: true }],
  ['demangle', [], {}],
  ['demangle -n -_ -s rust', [], { 'strip-underscore': true, mangling: 'rust' }],
  ['demangle --form=rust --no-rec', [], { mangling: 'rust', 'no-recurse-limit': true }],
  ['symbols @a --format csv', ['@a'], { format: 'csv' }],
  ['diff -h', [], { help: true }],
])('%s', (line, operands, flags) => {
  expect(parse(line)).toEqual({ operands, flags });
});

test.each([
  ['symbols', 'symbols needs FILE'],
  ['diff a', 'diff needs NEW'],
  ['check', 'check needs FILE;'],
  ['table a b', 'unexpected argument "b"'],
  ['symbols a --by crate', 'unknown option --by'],
  ['symbols a --__proto__', 'unknown option --__proto__'],
  ['symbols a --form csv', 'unknown option --form'],
  ['symbols a -s csv', 'unknown option -s'],
  ['demangle --mangling rust', 'unknown option --mangling'],
  ['demangle --ver', 'unknown option --ver'],
  ['symbols a --limit', '--limit needs N'],
  ['symbols a --where --source', '--where needs FILTER'],
  ['symbols a --source=no', '--source takes no value'],
])('%s is refused', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test("the format follows the output file's name, unless it is given", () => {
  expect(chooseFormat(undefined, 'Sizes.HTML')).toBe('html');
  expect(chooseFormat(undefined, 'sizes')).toBe('ascii');
  expect(chooseFormat('table', 'sizes.csv')).toBe('ascii');
});

test('a budget is a size or a percentage', () => {
  const allowances = ['10k', '0', '-1M', '2%', '.5%'].map((it) => parseBudget(it).allowance(1000));
  expect(allowances).toEqual([10240, 0, -1048576, 20, 5]);
  expect(() => parseBudget('lots')).toThrow('"lots"');
});

describe.each(Object.entries(COMMANDS))('the help of %s', (name, command) => {
  test('has every option, and examples that parse', () => {
    const help = commandHelp(name, command);
    for (const option of command.options) expect(help).toContain(`--${longNamesOf(option)[0]}`);
    const examples = [...help.split('Examples:')[1].matchAll(/symscope (\w+) ([^|\n]*)/g)];
    expect(examples.length).toBeGreaterThan(0);
    for (const [, used, rest] of examples) {
      expect(used).toBe(name);
      expect(() => parseArguments(name, command, rest.match(/'[^']*'|\S+/g))).not.toThrow();
    }
  });
});
