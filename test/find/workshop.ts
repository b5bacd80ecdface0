// A folder in which real compilers and linkers make the errors that are then explained.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { findOnPath } from '../../scripts/lib/run.mjs';
import { readLog } from '../../src/analysis';
import { findDefinitions } from '../../src/node';

export const llvm = (tool) => findOnPath(`${tool}-22`, tool);
/** GNU's tools, making ELF files that run here. */
export const hasGnu =
  process.platform === 'linux' && ['gcc', 'g++', 'ld.bfd'].every((tool) => findOnPath(tool));

export function workshop(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'symscope-find-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  function write(name, content) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);

  function shell(command) {
    const env = { ...process.env, LC_ALL: 'C' };
    return spawnSync('sh', ['-ec', command], { cwd: folder, env, encoding: 'utf8' });
  }
  function build(command) {
    const { status, stderr } = shell(command);
    if (status !== 0) throw new Error(`${command}: ${stderr}`);
  }
  /** The messages of a command that must fail. */
  function fail(command) {
    const { status, stdout, stderr } = shell(command);
    if (status === 0) throw new Error(`${command} did not fail`);
    return stdout + stderr;
  }
  /** For each wanted name, `match file(member)` of each definition. */
  async function search(question, paths = ['.'], options = {}) {
    const report = await findDefinitions(question, paths.map(path), options);
    const brief = ({ match, file, member }) =>
      `${match} ${relative(folder, file)}${member ? `(${member})` : ''}`;
    const entries = (of) => Object.fromEntries(report.findings.map((it) => [it.demangled, of(it)]));
    return {
      ...report,
      matches: entries(({ definitions }) => definitions.map(brief).join(', ')),
      said: entries(({ definitions, cause }) => definitions[0]?.explanation ?? cause),
    };
  }
  return {
    path,
    write,
    build,
    fail,
    explain: (log, ...rest) => search(readLog(log), ...rest),
    find: (name, ...rest) => search({ wanted: [{ name }] }, ...rest),
  };
}
