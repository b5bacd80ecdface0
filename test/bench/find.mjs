// A search of the system's libraries, against llvm-nm piped to grep.
import { existsSync } from 'node:fs';
import { findOnPath } from '../../scripts/lib/run.mjs';
import { SYMSCOPE, printTable, race } from './measure.mjs';

const FOLDER = '/usr/lib/x86_64-linux-gnu';
/** A rare name, one that hundreds of files refer to, and one that has no identifier to look for. */
const NAMES = ['std::locale::classic()', 'open', 'std::ostream::operator<<(int)'];
/** Without -D, llvm-nm passes over stripped libraries, so grep may find nothing. */
const PIPELINE = 'find "$1" -type f -exec "$2" -A -C {} + 2> /dev/null | grep -F -- "$3"; true';

export function find({ runs }) {
  const nm = findOnPath('llvm-nm-22', 'llvm-nm');
  if (!nm || !existsSync(FOLDER))
    return console.log(`\nFind: skipped, as it needs llvm-nm and ${FOLDER}`);
  const rows = NAMES.map((name) => {
    const commands = [
      [...SYMSCOPE, 'find', name, FOLDER],
      ['sh', '-c', PIPELINE, 'sh', FOLDER, nm, name],
    ];
    const [ours, theirs] = race(commands, runs);
    return [name, `${ours.toFixed(2)} s`, `${theirs.toFixed(2)} s`, (ours / theirs).toFixed(2)];
  });
  printTable(`symscope find NAME ${FOLDER}`, [
    ['name', 'symscope', 'llvm-nm -A -C | grep', 'ratio'],
    ...rows,
  ]);
}
