// The tree as numbered lines. Only open groups take memory, so any line is quick to reach.
import type { Value } from '../schema';
import { cached } from '../lazy';
import type { Group, Level } from './level';
import { orderLevel, type Entries, type Sort } from './order';
import type { Trail } from './split';

export interface Line {
  /** A group, or a row. */
  readonly item: Group | number;
  /** The level that it is a line of. */
  readonly level: Level;
  readonly expanded: boolean;
  /** 0 at the top. */
  readonly depth: number;
  /** The enclosing group's line, or -1. */
  readonly parent: number;
  /** From 1, among `siblings` lines. */
  readonly position: number;
  readonly siblings: number;
}

/** Which groups are open. A key is opaque, and still holds after the file is rebuilt. */
export interface Expansion {
  readonly expanded: readonly string[];
  /** With at most this many rows in all, every group is open unless its key is in `collapsed`. */
  readonly expandUpTo?: number;
  readonly collapsed?: readonly string[];
}

interface OpenLevel {
  readonly groups: Level;
  readonly entries: Entries;
  /** The entries that are open groups, ascending. */
  readonly open: readonly { readonly position: number; readonly level: OpenLevel }[];
  readonly lineCount: number;
}

/** A key may come from a stored view, so anything else is an empty trail. */
export function trailOf(key: string): Trail {
  try {
    const trail: unknown = JSON.parse(key);
    return Array.isArray(trail) && trail.every((step) => step?.length === 2) ? trail : [];
  } catch {
    return [];
  }
}

/** Comparing fields and values first saves making the key of every group. */
function keyTest(keys: readonly string[]): (level: Level, index: number) => boolean {
  const byField = new Map<string | undefined, Map<Value | undefined, Set<string>>>();
  for (const key of keys) {
    const [field, value] = trailOf(key).at(-1) ?? [];
    const byValue = cached(byField, field, () => new Map());
    cached(byValue, value, () => new Set()).add(key);
  }
  return (level, index) => {
    const candidates = byField.get(level.blockOf(index).field)?.get(level.valueAt(index));
    return candidates?.has(level.at(index).key) ?? false;
  };
}

export class Outline {
  private readonly top: OpenLevel;

  constructor(root: Level, sort: Sort, { expanded, collapsed = [], expandUpTo = 0 }: Expansion) {
    const isExpanded = keyTest(expanded);
    const isCollapsed = keyTest(collapsed);
    const opensAll = expandUpTo > 0 && root.table.countOf(root.allRows) <= expandUpTo;
    const isOpen = (level: Level, index: number): boolean =>
      isExpanded(level, index) || (opensAll && !isCollapsed(level, index));
    const openLevel = (groups: Level): OpenLevel => {
      groups.table.monitor('Grouping', null);
      const entries = orderLevel(groups, sort);
      const open = [];
      for (let position = 0; groups.size > 0 && position < entries.length; position++) {
        const index = ~entries[position];
        if (index < 0 || !isOpen(groups, index)) continue;
        open.push({ position, level: openLevel(groups.at(index).level) });
      }
      const lineCount = open.reduce((sum, inner) => sum + inner.level.lineCount, entries.length);
      return { groups, entries, open, lineCount };
    };
    this.top = openLevel(root);
  }

  get lineCount(): number {
    return this.top.lineCount;
  }

  lines(start: number, end: number): Generator<Line> {
    return linesOf(this.top, 0, 0, start, end);
  }

  /** The line of `item`, whose enclosing groups, outermost first, are `path` and are open. */
  lineOf(path: readonly Group[], item: Group | number): number {
    let level: OpenLevel | undefined = this.top;
    let line = -1;
    for (const step of [...path, item]) {
      if (!level) throw new Error('An enclosing group is closed.');
      const { leaves } = level.groups;
      const entry: number =
        typeof step === 'number' ? leaves.rows[leaves.indexOf(step)] : ~step.index;
      const position: number = level.entries.indexOf(entry);
      line += position + 1;
      for (const inner of level.open) if (inner.position < position) line += inner.level.lineCount;
      level = level.open.find((inner) => inner.position === position)?.level;
    }
    return line;
  }
}

function* linesOf(
  { groups, entries, open }: OpenLevel,
  first: number,
  depth: number,
  start: number,
  end: number,
): Generator<Line> {
  // Between two open groups, an entry's line is its position plus `offset`.
  let offset = first;
  let position = 0;
  for (let i = 0; i <= open.length && position + offset < end; i++) {
    const inner = open.at(i);
    const last = inner?.position ?? entries.length - 1;
    for (let at = Math.max(position, start - offset); at <= last && at + offset < end; at++) {
      yield {
        item: entries[at] < 0 ? groups.at(~entries[at]) : entries[at],
        level: groups,
        expanded: at === inner?.position,
        depth,
        parent: first - 1,
        position: at + 1,
        siblings: entries.length,
      };
    }
    if (!inner) return;
    position = last + 1;
    if (position + offset + inner.level.lineCount > start) {
      yield* linesOf(inner.level, position + offset, depth + 1, start, end);
    }
    offset += inner.level.lineCount;
  }
}

/** The groups that hold a row, outermost first; undefined when it is not in the tree. */
export function pathToRow(root: Level, row: number): Group[] | undefined {
  const path: Group[] = [];
  let level = root;
  for (let group; (group = level.groupHolding(row)); level = group.level) path.push(group);
  return level.leaves.indexOf(row) < 0 ? undefined : path;
}

/** The groups from the top down to the one with this key; undefined when there is none. */
export function pathToKey(level: Level, key: string, trail = trailOf(key)): Group[] | undefined {
  for (let index = 0; index < level.size; index++) {
    const block = level.blockOf(index);
    const [field, wanted] = trail[block.trail.length] ?? [];
    if (field !== block.field || !leadsTo(level, index, wanted)) continue;
    const group = level.at(index);
    if (group.key === key) return [group];
    const below = pathToKey(group.level, key, trail);
    if (below) return [group, ...below];
  }
  return undefined;
}

function leadsTo(level: Level, index: number, wanted: Value): boolean {
  const value = level.valueAt(index);
  const mayHold =
    level.table.schema.fields[level.blockOf(index).field].isPath === true &&
    typeof value === 'string';
  return value === wanted || (mayHold && String(wanted).startsWith(value));
}
