// One program in both manglings must give its provided methods the same facts.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { tryDemangle } from '../../../src/demangle/library';

const PROGRAM = `
use std::io::Write;
trait Till { fn total(&self) -> u32 { let add = || 1; add() } }
impl Till for String {}
struct Cart;
impl Iterator for Cart { type Item = u8; fn next(&mut self) -> Option<u8> { None } }
fn main() {
    write!(Vec::<u8>::new(), "{}", String::new().total()).unwrap();
    Cart.count();
    let name = String::new();
    let once = move || name.len();
    (Box::new(once.clone()) as Box<dyn FnOnce() -> usize>)();
}
`;

function pathsOf(flags) {
  const args = ['-', '--crate-name=shop', '--edition=2021', '--emit=llvm-ir=-', ...flags];
  const { stdout } = spawnSync('rustc', args, { input: PROGRAM, encoding: 'utf8' });
  const names = [...stdout.matchAll(/^define .*?@"?(_[RZ][\w$.]+)/gm)].map((match) => match[1]);
  return names.map((name) => tryDemangle(name)).map(({ crate, path }) => [crate, path?.join('::')]);
}

test.for([
  ['the default mangling', []],
  ['v0', ['-Csymbol-mangling-version=v0']],
])('a provided method or a shim belongs to its trait in %s', ([, flags], { skip }) => {
  skip(spawnSync('rustc', ['--version']).status !== 0, 'needs rustc');
  expect(pathsOf(flags)).toEqual(
    expect.arrayContaining([
      ['std', 'std::io::Write::write_fmt'],
      ['shop', 'shop::Till::total'],
      ['core', 'core::iter::traits::iterator::Iterator::count'],
      ['core', 'core::ops::function::FnOnce::call_once'],
      ['core', 'core::clone::Clone::clone'],
    ]),
  );
});
