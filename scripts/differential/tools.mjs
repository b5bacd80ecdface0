// Runs LLVM's tools, and compares lists of rows.
import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';

/** A tool cannot read the file, so there is nothing to compare with. */
export class Unreadable extends Error {}

export function linesOf(tool, ...args) {
  const options = { encoding: 'latin1', maxBuffer: 2 ** 29, stdio: ['ignore', 'pipe', 'pipe'] };
  try {
    return execFileSync(tool.replace(/^llvm.*/, '$&-22'), args, options).split('\n');
  } catch (error) {
    // The tools exit with 1 after a member that they cannot read, and still print the others.
    if (error.status !== 1) throw error;
    if (error.stdout.trim() === '' && /error/.test(error.stderr))
      throw new Unreadable(error.stderr);
    return error.stdout.split('\n');
  }
}

export const hex = (digits) => BigInt(`0x${digits}`);
export const memberOf = (heading) => basename(/\(([^()]*)\):?$/.exec(heading)?.[1] ?? '');

/** The lines of llvm-nm that match `pattern`, each with its archive member. */
export function* nm(path, pattern, ...flags) {
  let member = '';
  const lines = linesOf('llvm-nm', '--no-sort', ...flags, path);
  for (const [i, line] of lines.entries()) {
    if (line.endsWith(':') && lines[i - 1] === '')
      member = memberOf(line) || basename(line.slice(0, -1));
    else if (pattern.test(line)) yield [member, ...pattern.exec(line).slice(1)];
  }
}

export function difference(ours, theirs, fields) {
  const counts = new Map();
  const tally = (rows, step) => {
    for (const row of rows) {
      const key = fields.map((field) => row[field]).join(' | ');
      counts.set(key, (counts.get(key) ?? 0) + step);
    }
  };
  tally(ours, 1);
  tally(theirs, -1);
  return [...counts].flatMap(([key, count]) =>
    count === 0 ? [] : `${count > 0 ? 'extra  ' : 'missing'} ${key}`,
  );
}
