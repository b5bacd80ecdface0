import { readFileSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { readLog, type Finding, type FindReport, type Question } from '../../analysis';
import { findDefinitions } from '../../node';
import type { SheetColumn } from '../../table';
import { formatCount, plural, printable } from '../../text';
import type { Arguments } from '../arguments';
import { Status, tell, withFileName } from '../errors';
import { note } from '../input';
import { Report } from '../report';
import { clearProgress, showProgress } from '../terminal';

const FIELDS = ['wanted', 'file', 'member', 'name', 'demangled', 'match', 'explanation'] as const;
const COLUMNS = FIELDS.map((name): SheetColumn => ({
  name,
  type: 'string',
  nullable: name === 'member',
}));
const MOST_UNREAD_NAMED = 5;
/** For each name, on a terminal. */
const BRIEF = 5;

export async function run({ operands, flags }: Arguments): Promise<Status> {
  const { log, arch } = flags;
  const given = log === undefined ? operands.slice(1) : operands;
  const paths = given.length > 0 ? given : ['.'];
  const report = new Report({ operands: paths, flags });
  for (const path of paths) await withFileName(path, async () => statSync(path));
  const question = log === undefined ? questionOf(operands[0]) : await questionIn(log);

  const result = await findDefinitions(question, paths, { arch, monitor: showProgress });
  clearProgress();
  if (result.searched === 0 && result.unread.length > 0) {
    throw new Error(`${result.unread[0].path}: ${result.unread[0].cause}`);
  }
  tellUnread(result);
  const limit = report.limit(report.onTerminal, BRIEF);
  report.protect(filesOf(result));
  if (report.format === 'ascii') {
    const text = [...result.findings.map((finding) => describe(finding, limit)), summaryOf(result)];
    await report.text(text.join(''));
  } else {
    for (const { demangled, cause } of result.findings)
      if (cause) note(demangled, `No definition, and none near. ${cause}`);
    const rows = result.findings.flatMap(({ wanted, definitions }) =>
      definitions
        .slice(0, limit)
        .map((definition) => ({ ...definition, wanted }))
        .map((record) => FIELDS.map((field) => record[field])),
    );
    await report.sheet({
      name: 'definitions',
      columns: COLUMNS,
      rows: () => rows,
      notes: [summaryOf(result).trim()],
    });
  }
  return result.findings.every(isFound) ? Status.Ok : Status.Finding;
}

function questionOf(name: string | undefined): Question {
  if (!name?.trim()) throw new Error('find needs NAME or --log FILE; see "symscope find --help"');
  return { wanted: [{ name: name.trim() }] };
}

async function questionIn(log: string): Promise<Question> {
  const place = log === '-' ? 'standard input' : log;
  return withFileName(place, async () => {
    const bytes = log === '-' ? await buffer(process.stdin) : readFileSync(log);
    // PowerShell redirects into UTF-16.
    const question = readLog(
      bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8'),
    );
    if (question.wanted.length > 0) return question;
    throw new Error(
      "no linker's or loader's message about an undefined symbol was recognised; give the name itself, without --log",
    );
  });
}

function isFound({ definitions }: Finding): boolean {
  return definitions.some(({ match }) => match === 'exact');
}

function filesOf({ findings }: FindReport): string[] {
  return [...new Set(findings.flatMap(({ definitions }) => definitions.map(({ file }) => file)))];
}

function tellUnread({ unread }: FindReport): void {
  for (const { path, cause } of unread.slice(0, MOST_UNREAD_NAMED))
    note(path, `Skipped: ${cause}.`);
  const more = unread.length - MOST_UNREAD_NAMED;
  if (more > 0) tell(`note: Skipped ${formatCount(more)} more.`);
}

function describe({ demangled, definitions, omitted, cause }: Finding, limit: number): string {
  const lines = [demangled];
  let said = '';
  const shown = definitions.slice(0, limit);
  for (const { file, member, match, demangled: found, explanation } of shown) {
    lines.push(`  ${match}: ${found} in ${file}${member ? `(${member})` : ''}`);
    if (explanation !== said) lines.push(`    ${(said = explanation)}`);
  }
  const more = definitions.length - shown.length;
  if (more > 0) lines.push(`  Not shown: ${formatCount(more)} more. --limit 0 shows them.`);
  else if (omitted > 0) lines.push(`  Not shown: ${formatCount(omitted)} that are less near.`);
  if (cause) lines.push('  No definition, and none near. The usual cause:', `    ${cause}`);
  return `${lines.map(printable).join('\n')}\n\n`;
}

function summaryOf({ findings, searched, unread }: FindReport): string {
  const names = `${formatCount(findings.filter(isFound).length)} of ${plural(findings.length, 'name')}`;
  const binaries = plural(searched, 'binary', 'binaries');
  const skipped =
    unread.length > 0 ? ` ${formatCount(unread.length)} could not be read, or only in part.` : '';
  return `An exact match for ${names}, in ${binaries} searched.${skipped}\n`;
}
