// Everything that passes between the extension and a panel's webview.
import type {
  ExportSubject,
  Failure,
  FileInfo,
  Params,
  Progress,
  ReplyMessage,
  Requests,
  RowsPage,
} from './worker';

export interface TableStatus {
  readonly fileName: string;
  /** The last table that was read. It stays while the file is read again, and if that fails. */
  readonly file: FileInfo | null;
  /** Grows whenever the worker's answers may have changed. */
  readonly revision: number;
  readonly loading: boolean;
  readonly failure: Failure | null;
  readonly deleted: boolean;
  /** The name of the file that is the `file` baseline. */
  readonly comparedWith: string | null;
}

/** The worker's requests that a webview may make. None of them names a file. */
export const QUERIES = [
  'rows',
  'details',
  'links',
  'source',
  'locate',
  'complete',
  'filterTerm',
  'pivot',
  'treemap',
  'diffInfo',
] as const;

export interface PickItem {
  readonly id: string;
  readonly label: string;
  readonly description: string;
  readonly picked?: boolean;
}

/** What a webview asks of the extension itself. */
export interface Actions {
  /**
   * The ids that the user picked, or null when the list was dismissed. With `regroup`, the rows for
   * the picked field as key `at` are sent ahead of the answer, which saves a round trip.
   */
  pick(params: {
    title: string;
    items: readonly PickItem[];
    many: boolean;
    regroup?: { page: Params<'rows'>; at: number };
  }): string[] | null;
  copyLines(params: Params<'copyText'>): void;
  copy(params: { text: string }): void;
  goToSource(params: Params<'source'>): void;
  exportView(params: { subjects: readonly ExportSubject[] }): void;
  retry(params: null): void;
  setArchitecture(params: { arch: string }): void;
  pickDebugFile(params: null): void;
  pickMap(params: null): void;
  /** Says that the first rows are drawn, so that counting every byte no longer holds them up. */
  countBytes(params: null): void;
  pickBaseline(params: null): void;
  swapComparison(params: null): void;
  openAsText(params: null): void;
  reopenWith(params: null): void;
}

export type Calls = Pick<Requests, (typeof QUERIES)[number]> & Actions;
export type Call = keyof Calls;
export type CallParams<C extends Call> = Parameters<Calls[C]>[0];
export type CallAnswer<C extends Call> = ReturnType<Calls[C]>;

/** Commands that act on a panel's view. Each is contributed as `symscope.panel.NAME`. */
export const VIEW_COMMANDS = [
  'goToSource',
  'copySignature',
  'copyQualifiedName',
  'copyBaseName',
  'copyMangledName',
  'copyAddress',
  'copyRows',
  'filterToThis',
  'excludeThis',
  'chooseColumns',
  'export',
  'showTable',
  'showPivot',
  'showTreemap',
  'showSections',
] as const;

export type ViewCommand = (typeof VIEW_COMMANDS)[number];

export type ToExtension =
  /** `comparing` is set when the restored view is of a comparison with another file. */
  | { readonly type: 'ready'; readonly comparing: boolean }
  | { readonly type: 'call'; readonly id: number; readonly call: Call; readonly params: unknown }
  | { readonly type: 'abort'; readonly id: number }
  /** The view to bring back when the file is opened again. Only the webview reads it. */
  | { readonly type: 'view'; readonly view: unknown }
  /** The user has clicked or typed in the panel. */
  | { readonly type: 'used' };

export type ToWebview =
  | { readonly type: 'status'; readonly status: TableStatus }
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'reply'; readonly reply: ReplyMessage }
  | { readonly type: 'rows'; readonly page: Params<'rows'>; readonly rows: RowsPage }
  | { readonly type: 'command'; readonly command: ViewCommand }
  | { readonly type: 'reveal'; readonly row: number }
  | { readonly type: 'filter'; readonly filter: string; readonly isOfCode: boolean }
  | { readonly type: 'showComparison' }
  /** The answer to `comparing`, whether or not the other file could be read. */
  | { readonly type: 'comparisonRestored' }
  | { readonly type: 'problem'; readonly message: string };
