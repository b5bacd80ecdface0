import { basename } from 'node:path';
import {
  CATALOG,
  causesOutsideSymbols,
  MEASURES,
  PartDiff,
  type FieldName,
  type Program,
} from '../../analysis';
import { BinaryError } from '../../binary';
import { styleOf } from '../../demangle';
import {
  CHANGE_FIELDS,
  DIFF_FIELDS,
  DiffTable,
  isSourceField,
  matchSymbols,
  type Matching,
} from '../../symbols';
import { groupRows, totalsOf, type Filter, type Rows, type Sheet } from '../../table';
import { plural, printable } from '../../text';
import type { Arguments } from '../arguments';
import { judge, parseBudget } from '../budget';
import { Status, tell } from '../errors';
import { guessNotes, markedGroups, markedSheet } from '../guesses';
import { readTable, tellNotices } from '../input';
import { printOptionsOf } from '../options';
import { fieldList, filterOf, filterRows, loadFor, measured, measureOf } from '../query';
import { Report } from '../report';
import { shorten } from '../shorten';
import { showProgress, terminalWidth } from '../terminal';

type Diff = DiffTable | PartDiff;

const EXPORTED = DIFF_FIELDS.filter((field) => field !== 'defined' && field !== 'sizeDoubtful');
const DATA_FIELDS = EXPORTED.filter((field) => !isSourceField(field));
/** Keeps the default Markdown far below the 65,536 characters of a GitHub comment. */
const COMMENT_TEXT_WIDTH = 120;

export async function run(args: Arguments): Promise<Status> {
  const { flags } = args;
  const [oldPath, newPath] = args.operands;
  const report = new Report(args);
  const filter = filterOf(flags, CATALOG.changes);
  const by = fieldList(flags, 'by', CATALOG.changes);
  const measure = measureOf(flags) ?? 'symbols';
  const { 'max-growth': allowed } = flags;
  const budget = allowed === undefined ? undefined : parseBudget(allowed);
  const ofChange = filter.fields.find((field) => CHANGE_FIELDS.includes(field));
  if (budget?.isRelative && ofChange) {
    throw new Error(`--max-growth needs a size, not a percentage, when --where names ${ofChange}`);
  }

  const ofOlder = { ...flags, 'debug-file': flags['old-debug-file'], map: flags['old-map'] };
  const builds = [
    await readTable(oldPath, ofOlder, true),
    await readTable(newPath, flags, true),
  ] as const;
  const used = [...(by ?? []), ...filter.fields];
  for (const [side, program] of builds.entries()) {
    const path = args.operands[side];
    tellNotices(path, program, flags);
    // Before matching, which then tells statics apart by their paths.
    await loadFor(program, path, flags, used);
    await measured(program, path, measure);
  }
  // One matching also serves to name the causes, unless a filter would notice its imports.
  const matching =
    measure === 'symbols' && report.isDocument && filter.terms.length === 0
      ? matchSymbols(...builds, { withImports: true })
      : undefined;
  const diff =
    measure === 'symbols'
      ? DiffTable.between(...builds, matching)
      : await PartDiff.between(...builds, measure);
  diff.monitor = showProgress;
  diff.setStyle(styleOf(printOptionsOf(flags)));
  const rows = filterRows(diff, flags, filter, by ?? []);

  const { sheet, omitted } = by ? ofGroups(diff, rows, by, report) : ofSymbols(diff, rows, report);
  const notes = [...omitted, ...summaryNotes(diff, rows, filter, report)];
  const verdict = budget && judge(budget, diff, filter, rows, builds, args.operands);
  const explain = async (): Promise<string[]> => [
    ...(await causeNotes(diff, builds, matching, report)),
    ...(await memoryNotes(builds, report)),
    ...guessNotes(diff, rows, report, used),
    ...(verdict ? [`${verdict.text[0].toUpperCase()}${verdict.text.slice(1)}.`] : []),
  ];

  const title = titleOf(oldPath, newPath, diff, report);
  const columns = report.isDocument && rows.length === 0 ? [] : sheet.columns;
  const fitted = report.format === 'markdown' ? forComment(sheet) : sheet;
  const page = { ...fitted, columns, title, notes };
  await (report.isDocument ? report.sheetThen(page, explain) : report.sheet(page));
  if (verdict?.status && !report.onTerminal) {
    tell(verdict.status === Status.Finding ? `${newPath}: ${verdict.text}` : verdict.text);
  }
  return verdict?.status ?? Status.Ok;
}

interface Listing {
  readonly sheet: Sheet;
  /** A note on what the limit leaves out, if it does. */
  readonly omitted: string[];
}

function limitOf(report: Report): number {
  return report.limit(report.format === 'ascii' || report.format === 'markdown');
}

function ofSymbols(diff: Diff, rows: Rows, report: Report): Listing {
  const shown = rows.subarray(0, Math.min(limitOf(report), rows.length));
  const rest = totalsOf(diff, rows, shown.length);
  const omitted = report.omitted(
    plural(rows.length - shown.length, 'smaller change'),
    report.delta(rest.size),
  );
  const sheet = markedSheet(diff, shown, symbolFields(diff, report), report);
  return {
    sheet: diff instanceof PartDiff && report.isDocument ? withLabels(sheet, diff, shown) : sheet,
    omitted: rows.length > shown.length ? [omitted] : [],
  };
}

function symbolFields(diff: Diff, report: Report): readonly FieldName[] {
  const part: FieldName[] = diff.owners ? ['part'] : [];
  if (!report.isDocument) return [...(diff.hasSource ? EXPORTED : DATA_FIELDS), ...part];
  const fields: FieldName[] = ['delta', 'change'];
  if (!report.onTerminal || terminalWidth() >= 100) fields.push('before', 'after');
  if (diff.newer.binary.members.length > 1) fields.push('member');
  if (diff.hasSource) fields.push('file');
  return [...fields, ...part, 'demangled'];
}

/** A part with no owner has no name, so its row says what it is. */
function withLabels(sheet: Sheet, diff: PartDiff, rows: Rows): Sheet {
  return {
    ...sheet,
    *rows() {
      let index = 0;
      for (const cells of sheet.rows()) {
        const label = diff.labelOf(rows[index++]);
        yield label === undefined ? cells : [...cells.slice(0, -1), `(${label})`];
      }
    },
  };
}

function ofGroups(diff: Diff, rows: Rows, by: FieldName[], report: Report): Listing {
  const groups = groupRows(diff, rows, by);
  const rest = groups.sums().subarray(limitOf(report));
  const delta = report.delta(rest.reduce((sum, size) => sum + size, 0));
  const omitted = rest.length > 0 ? [report.omitted(plural(rest.length, 'group'), delta)] : [];
  const sheet = markedGroups(diff, groups, limitOf(report), report);
  if (!report.isDocument) return { sheet, omitted };
  const scope = `A group takes in only its ${diff.owners ? 'parts' : 'symbols'} that changed.`;
  return { sheet, omitted: groups.size > 0 ? [...omitted, scope] : [] };
}

function forComment(sheet: Sheet): Sheet {
  const fit = (text: string): string => shorten(printable(text), COMMENT_TEXT_WIDTH);
  return {
    ...sheet,
    *rows() {
      for (const row of sheet.rows())
        yield row.map((it) => (typeof it === 'string' ? fit(it) : it));
    },
  };
}

function titleOf(oldPath: string, newPath: string, diff: Diff, report: Report): string {
  const { before, after } = diff.summary;
  const names = new Set([basename(oldPath), basename(newPath)]);
  const percent = (100 * (after - before)) / before;
  const relative = before > 0 ? ` (${percent > 0 ? '+' : ''}${percent.toFixed(2)}%)` : '';
  const sizes = `from ${report.size(before)} to ${report.size(after)}`;
  return `${[...names].join(' → ')}: ${report.delta(after - before)}${relative}, ${sizes} ${diff instanceof PartDiff ? MEASURES[diff.measure].total : 'in sections'}`;
}

/** Accounts for the title's figure. */
function summaryNotes(diff: Diff, rows: Rows, filter: Filter, report: Report): string[] {
  const noun = diff.owners ? 'part' : 'symbol';
  const describe = (of: Rows): string =>
    `${plural(of.length, noun)} changed by ${report.delta(totalsOf(diff, of).size)}`;
  const filtered = filter.terms.length > 0 ? [`Within the filter, ${describe(rows)}.`] : [];
  return [...filtered, `${diff.count > 0 ? describe(diff.all()) : `No ${noun} changed`}.`];
}

const MOST_CAUSES = 5;

/** What the change outside the symbols is made of. */
async function causeNotes(
  diff: Diff,
  builds: readonly [Program, Program],
  matching: Matching | undefined,
  report: Report,
): Promise<string[]> {
  const { remainderDelta } = diff.summary;
  if (remainderDelta === 0) return [];
  const outside = `Outside the symbols: ${report.delta(remainderDelta)}.`;
  try {
    const causes = (await causesOutsideSymbols(builds, MOST_CAUSES, matching)).map(
      ({ delta, text }) => `${report.delta(delta)} ${shorten(printable(text), COMMENT_TEXT_WIDTH)}`,
    );
    return [`${outside} The largest causes (--measure file lists all):`, ...causes];
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    return [`${outside} The causes could not be found: ${error.message}.`];
  }
}

async function memoryNotes(builds: readonly Program[], report: Report): Promise<string[]> {
  const [before, after] = [await builds[0].find('memory'), await builds[1].find('memory')];
  if (!before.isFirmware || !after.isFirmware) return [];
  const change = (measure: 'flash' | 'ram'): string =>
    `${MEASURES[measure].title}: ${report.delta(after[measure] - before[measure])}, to ${report.size(after[measure])}.`;
  return [`${change('flash')} ${change('ram')}`];
}
