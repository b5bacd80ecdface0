// Usage: npm run bench -- [--only PART,PART] [--runs N] [FILE...]
// Without files it measures the running node executable. docs/performance.md has the method.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from '../../scripts/lib/run.mjs';
import { buildProduct } from '../../scripts/lib/vsix.mjs';
import { demangle, diff, scale, size, table, why } from './command-line.mjs';
import { editor } from './editor.mjs';
import { find } from './find.mjs';
import { pdb } from './pdb.mjs';
import { queries } from './queries.mjs';
import { source } from './source.mjs';

const PARTS = { table, demangle, scale, size, why, diff, queries, editor, source, pdb, find };

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: { type: 'string' }, runs: { type: 'string', default: '5' } },
  });
  const parts = values.only?.split(',') ?? Object.keys(PARTS);
  const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown) throw new Error(`no part "${unknown}"; there are ${Object.keys(PARTS).join(', ')}`);
  const here = process.env.INIT_CWD ?? '.';
  const files =
    positionals.length > 0 ? positionals.map((file) => resolve(here, file)) : [process.execPath];
  const runs = Number(values.runs);

  buildProduct();
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, median of ${runs}`);
  const scratch = mkdtempSync(join(tmpdir(), 'symscope-bench-'));
  try {
    for (const part of parts) await PARTS[part]({ files, runs, scratch });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
