// All of a panel's state, in one place. Any change draws the page again.
import type { FieldName } from '../analysis';
import type { Failure, LineRanges, Progress, TableStatus, Totals } from '../protocol';
import type { Value } from '../table';
import { vscode } from './host';
import { fromSaved, toSaved, type ViewState } from './view-state';

/** The row or tile that the details describe. The table and the treemap share it. */
export type Subject =
  | { readonly row: number }
  | {
      readonly key: string;
      readonly title: string;
      readonly totals: Totals;
      readonly byPart?: readonly number[] | null;
    };

export interface State extends ViewState {
  readonly status: TableStatus | null;
  readonly progress: Progress | null;
  /** Set while the other file of a restored comparison is being read. */
  readonly restoring: boolean;
  readonly lines: LineRanges;
  /** Where a range that is made with Shift starts. */
  readonly anchor: number;
  readonly subject: Subject | null;
  /** Set while the table has yet to move its cursor to `subject`. */
  readonly revealing: boolean;
  /** How many lines below the top it is to be; null for the middle. */
  readonly revealAt: number | null;
  /** The cell that the context menu was opened on, when that is not the name. */
  readonly menuCell: { readonly field: FieldName; readonly value: Value } | null;
  /** The queries that are taking long. */
  readonly slow: readonly { readonly cancel: () => void; readonly progress: Progress | null }[];
  /** Grows with each "Try Again". */
  readonly attempt: number;
  /** Why the last action failed. */
  readonly problem: string | null;
  readonly dismissedNotices: readonly string[];
  /** Where each link in the details was followed from, the latest last. */
  readonly visited: readonly Pick<State, 'subject' | 'mode' | 'baseline' | 'measure' | 'filter'>[];
  /** Set when counting every byte has failed, so that the symbols are all there is. */
  readonly uncounted: boolean;
}

/** Scrolling changes the state at every frame, and each save is a message to the workbench. */
const SAVE_DELAY_MS = 100;
const saved = fromSaved(vscode.getState());

export let state: State = {
  ...saved,
  status: null,
  progress: null,
  restoring: saved.baseline === 'file',
  lines: saved.cursor < 0 ? [] : [[saved.cursor, saved.cursor + 1]],
  anchor: saved.cursor,
  subject: null,
  revealing: false,
  revealAt: null,
  menuCell: null,
  slow: [],
  attempt: 0,
  problem: null,
  dismissedNotices: [],
  visited: [],
  uncounted: false,
};

let listener = (): void => undefined;
let saveTimer: number | undefined;

export function onUpdate(draw: () => void): void {
  listener = draw;
}

export function update(change: Partial<State>): void {
  state = { ...state, ...change };
  saveTimer ??= window.setTimeout(() => {
    saveTimer = undefined;
    vscode.setState(toSaved(state));
  }, SAVE_DELAY_MS);
  listener();
}

/** Runs an action of the user's, and shows a banner if it fails. */
export function attempt(action: Promise<unknown>): void {
  action.catch((failure: Failure) => {
    if (failure.code !== 'cancelled') update({ problem: failure.message });
  });
}
