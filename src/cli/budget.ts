// `--max-growth`. It passes only on files that were read whole, and on a filter that selects something.
import type { PartDiff, Program } from '../analysis';
import { CHANGE_FIELDS, isSourceField, type DiffTable } from '../symbols';
import { applyFilter, totalsOf, type Filter, type Rows } from '../table';
import { parseSize } from '../text';
import { Status } from './errors';

type Diff = DiffTable | PartDiff;

/** The growth that `--max-growth` allows: bytes, or a percentage of the old size. */
interface Budget {
  readonly text: string;
  readonly isRelative: boolean;
  allowance(before: number): number;
}

interface Verdict {
  readonly status: Status;
  /** A clause, in lower case. */
  readonly text: string;
}

export function parseBudget(text: string): Budget {
  const percent = /^([-+]?\d*\.?\d+)%$/.exec(text);
  if (percent) {
    return { text, isRelative: true, allowance: (before) => (before * Number(percent[1])) / 100 };
  }
  const bytes = parseSize(text);
  if (bytes === undefined) {
    throw new Error(`--max-growth must be a size or a percentage, as in 10k or 2%; not "${text}"`);
  }
  return { text, isRelative: false, allowance: () => bytes };
}

/** `rows` are the changes that pass the filter, and `paths` those of the old and the new file. */
export function judge(
  budget: Budget,
  diff: Diff,
  filter: Filter,
  rows: Rows,
  builds: readonly Program[],
  paths: readonly string[],
): Verdict {
  const isFiltered = filter.terms.length > 0;
  const obstacle =
    unreadPart(builds, filter, paths) ??
    (isFiltered && rows.length === 0 && selected(diff, filter).length === 0
      ? 'the filter matches no symbol in either file'
      : undefined);
  if (obstacle) return { status: Status.Error, text: `the budget cannot be checked: ${obstacle}` };

  const { before, after } = diff.summary;
  const growth = isFiltered ? totalsOf(diff, rows).size : after - before;
  const base =
    isFiltered && budget.isRelative ? totalsOf(diff.whole, selected(diff, filter)).before! : before;
  const allowance = Math.floor(budget.allowance(base));
  const isOver = growth > allowance;
  return {
    status: isOver ? Status.Finding : Status.Ok,
    text: `growth of ${growth} B is ${isOver ? 'over' : 'within'} the budget of ${budget.text} (${allowance} B)`,
  };
}

function unreadPart(
  builds: readonly Program[],
  filter: Filter,
  paths: readonly string[],
): string | undefined {
  const bySource = filter.fields.find(isSourceField);
  for (const [side, { binary, sourceWarning, notices }] of builds.entries()) {
    // Damage to a table that gives owners leaves the total whole, but not what a filter selects.
    const lacksOwners = filter.terms.length > 0 && notices.some(({ code }) => code === 'damaged');
    if (lacksOwners || binary.notices.some((notice) => notice.incomplete)) {
      return `part of ${paths[side]} could not be read`;
    }
    if (bySource && sourceWarning) {
      return `the filter names ${bySource}, and the debug data of ${paths[side]} is missing or partial`;
    }
  }
  return undefined;
}

/** The symbols that the filter is about, changed or not. That none grew is a fair way to pass. */
function selected({ whole }: Diff, filter: Filter): Rows {
  const terms = filter.terms.filter(
    (term) => !('field' in term && CHANGE_FIELDS.includes(term.field)),
  );
  return applyFilter(whole, { ...filter, terms });
}
