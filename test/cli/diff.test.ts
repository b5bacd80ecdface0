import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildCli, isInstalled } from './harness';

const { folder, run, json } = await buildCli();
const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);

function compile(name, file, source, compiler, ...args) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, file), source);
  execFileSync(compiler, [...args, file, '-o', 'program'], { cwd });
  return join(cwd, 'program');
}

const cpp = (body) => `
namespace shop {
template <typename T> struct Cart {
  Cart();
  T total;
  void add(T price) { static int calls; total += price + calls++; }
};
template <typename T> Cart<T>::Cart() : total(0) {}
int discount(int price) { ${body} }
}
static int rounded(double value) { return [value] { return int(value + 0.5); }(); }
int main(int count, char **) {
  shop::Cart<int> whole;
  shop::Cart<double> exact;
  whole.add(shop::discount(count));
  exact.add(count);
  return whole.total + rounded(exact.total);
}`;

const rust = (body) => `
use std::collections::HashMap;
#[inline(never)]
fn discount(price: u32) -> u32 { ${body} }
fn largest<T: Ord + Copy>(items: &[T]) -> T { *items.iter().max().unwrap() }
fn main() {
    let count = std::env::args().count() as u32;
    let prices: HashMap<u32, u32> = (0..count).map(|item| (item, discount(item))).collect();
    println!("{} {} {}", prices.len(), largest(&[count, 1]), largest(&[1u8, 2]));
}`;

/** Sizes are exact only in ELF; elsewhere a function's size takes in its neighbour's padding. */
const makesElf = process.platform === 'linux';

describe.skipIf(!makesElf || !isInstalled('g++'))('a C++ program (needs g++ and ELF)', () => {
  let older, newer, growth;
  beforeAll(() => {
    const loop = 'while (price > 9) price = price / 3 + price % 7;'.repeat(8);
    older = compile('old', 'shop.cpp', cpp('return price;'), 'g++');
    newer = compile('new', 'shop.cpp', cpp(`${loop} return price;`), 'g++');
    growth = sum(json('sections', newer), 'size') - sum(json('sections', older), 'size');
  });

  test('shows the one function that changed', () => {
    const size = (file) => json('symbols', file, '--where', 'base:discount')[0].size;
    const [before, after] = [size(older), size(newer)];
    const amounts = { before, after, delta: after - before };
    expect(json('diff', older, newer)).toMatchObject([
      { demangled: 'shop::discount(int)', change: 'grown', ...amounts },
    ]);
    expect(json('diff', older, newer, '--by', 'crate')).toEqual([
      { crate: 'shop', count: 1, ...amounts },
    ]);
    const { stdout } = run('diff', older, newer, '--format', 'markdown', '--bytes');
    expect(stdout).toContain(`### program: +${growth} B`);
    expect(stdout).toContain(
      `| ${after - before} | \`grown\` | ${before} | ${after} | \`shop::discount(int)\` |`,
    );
  });

  test('--max-growth fails only above the budget', () => {
    const within = (budget, ...more) => run('diff', older, newer, '--max-growth', budget, ...more);
    expect(within(String(growth))).toMatchObject({ status: 0, stderr: '' });
    const over = within(String(growth - 1), '--format', 'json');
    expect([over.status, JSON.parse(over.stdout).length]).toEqual([1, 1]);
    expect(over.stderr).toContain(`growth of ${growth} B is over the budget`);
    expect(within('50%').status).toBe(0);
    expect(within('50%', '--where', 'base:discount').status).toBe(1);
    expect(within('0', '--where', '-discount').status).toBe(0);
  });
});

describe.skipIf(!makesElf || !isInstalled('rustc'))('a Rust program (needs rustc and ELF)', () => {
  test.each(['legacy', 'v0'])('with %s names shows no renaming', (mangling) => {
    const build = (metadata, body) => {
      const flags = [`-Cmetadata=${metadata}`, '-Cprefer-dynamic'];
      if (mangling === 'v0') flags.push('-Csymbol-mangling-version=v0');
      return compile(`${mangling}-${metadata}`, 'shop.rs', rust(body), 'rustc', ...flags);
    };
    const older = build('one', 'price');
    const newer = build('two', 'if price > 9 { price ^ 0x1234 } else { price | 0x4321 }');
    const name = (file) => json('symbols', file, '--where', 'generic:shop::discount')[0].name;
    const [oldName, newName] = [name(older), name(newer)];
    expect(newName).not.toBe(oldName);
    expect(json('diff', older, newer)).toMatchObject([
      { demangled: 'shop::discount', change: 'grown' },
    ]);
  });
});

test('a file against itself shows nothing', () => {
  expect(json('diff', 'libshapes.a', 'libshapes.a')).toEqual([]);
  expect(run('diff', 'shapes.elf', 'shapes.elf').stdout).toMatch(
    /^shapes.elf: 0 B .*\n\nNo symbol changed.\n$/,
  );
});

test('Markdown holds the largest changes, and machine formats all', () => {
  const changes = json('diff', 'inventory.elf', 'shapes.elf');
  const { stdout } = run('diff', 'inventory.elf', 'shapes.elf', '--format', 'markdown');
  expect(stdout.match(/`(added|removed)`/g)).toHaveLength(40);
  expect(stdout).toContain(`Not shown: ${changes.length - 40} smaller changes`);
});
