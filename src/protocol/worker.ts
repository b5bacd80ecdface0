// Everything that passes between a panel and its worker. It is plain data, so the extension can
// relay it to the webview as it is.
import type { FieldName, FieldValues, Measure } from '../analysis';
import type { BinaryErrorCode, Format, Notice, OpenOptions } from '../binary';
import type { DemangleOptions } from '../demangle';
import type { SectionSummary, SourceAnswer } from '../symbols';
import type {
  Completion,
  Expansion,
  ExportFormat,
  FilterProblem,
  Line,
  Sort,
  Totals,
  Value,
} from '../table';
import type { Census, DiffInfo, Link, Links, PartLine } from './analysis';

import type { FindRequests } from './find';
import type { WorkspaceRequests } from './workspace';

export type { Completion, FilterProblem, SectionSummary, Sort, SourceAnswer, Totals };

/** A file to read: a local path, or the bytes of one that came through `workspace.fs`. */
export interface FileSpec extends OpenOptions {
  readonly path: string;
  readonly bytes?: Uint8Array;
}

export interface FileInfo {
  readonly format: Format;
  readonly description: string;
  readonly fileSize: number;
  readonly otherSliceBytes: number;
  readonly symbolCount: number;
  readonly malformedCount: number;
  readonly hasCrates: boolean;
  readonly hasRust: boolean;
  readonly isDebugFile: boolean;
  readonly architectures: readonly string[];
  readonly architecture: string | null;
  readonly debugFile: string | null;
  readonly notices: readonly Notice[];
  /** Sections of one name, as in an archive's members, are summed. */
  readonly sections: readonly SectionSummary[];
  /** After a reload, how far the sections' bytes grew since the previous build; else null. */
  readonly growth: number | null;
  /** Null until every byte has been counted. */
  readonly census: Census | null;
}

/** What a diff compares the open file with: its previous build, or the file of `compare`. */
export type Baseline = 'previous' | 'file';

/** Which of a panel's tables a request is about. */
export interface TableChoice {
  /** Null for the open file; otherwise the changes. */
  readonly baseline: Baseline | null;
  /** Default: `symbols`. */
  readonly measure?: Measure;
}

/** The rows that a request is about. */
export interface Selection extends TableChoice {
  readonly filter: string;
}

export interface View extends Selection, Expansion {
  /** `namespace` and `directory` open level by level. */
  readonly groupBy: readonly FieldName[];
  readonly sort: Sort;
}

interface RowPlace extends Pick<Line, 'depth' | 'parent' | 'position' | 'siblings'> {
  /** Its part of the bytes (in a diff, of the bytes changed) that pass the filter, 0 to 1. */
  readonly share: number;
  /** Under a measure of parts, its bytes of each, in the order of `PARTS`. */
  readonly byPart: readonly number[] | null;
}

export interface GroupRow extends RowPlace, Totals {
  readonly type: 'group';
  readonly key: string;
  readonly field: FieldName;
  /** One level's part of the value, such as `compiler`; null for rows that have none. */
  readonly label: string | null;
  /** The whole value, such as `cargo::core::compiler`. */
  readonly value: string | null;
  readonly expanded: boolean;
  /** Of the asked-for fields that are summed, other than those of `Totals`. */
  readonly sums: Partial<Record<FieldName, number>>;
  readonly isGuess: boolean;
  /** The name of the symbol that has most of its bytes, if one does. */
  readonly mostly: string | null;
}

export interface SymbolRow extends RowPlace {
  readonly type: 'symbol';
  /** Names the symbol in other requests, until the file is read again. Outside a diff, under any measure. */
  readonly row: number;
  /** What the bytes are, when they belong to no symbol. */
  readonly label: string | null;
  /** The start of its name, as far as the groups around it spell that out. */
  readonly within: string | null;
  /** What tells it from the other instantiations of a legacy Rust name, such as `report<u32>`. */
  readonly instantiation: string | null;
  readonly componentGuessed: boolean;
  /** The asked-for fields, and always `demangled` (cut if huge), `base` and `kind`. */
  readonly values: Partial<FieldValues>;
  /** In a table of symbols: the bytes are counted under an alias, or the size is a guess. */
  readonly alias: boolean;
  readonly sizeInferred: boolean;
  readonly sizeDoubtful: boolean;
  /** False until the source fields have been read. */
  readonly fileInferred: boolean;
  readonly defined: boolean;
  readonly malformed: boolean;
  readonly kcfiId: string | null;
}

export interface RowsPage {
  readonly start: number;
  readonly rows: readonly (GroupRow | SymbolRow)[];
  /** Lines in the whole view: groups, and the symbols of the open ones. */
  readonly lineCount: number;
  /** Over the rows that pass the filter. */
  readonly totals: Totals;
  readonly unfilteredCount: number;
  readonly isFiltered: boolean;
  /** With no rows: the symbols that pass the filter, and take no bytes under the measure. */
  readonly emptySymbols: number;
  /** With no rows: symbols that are like the mangled name in the filter. */
  readonly nearMatches: readonly (Link & { readonly explanation: string })[];
  readonly problems: readonly FilterProblem[];
  /** Sentences on terms that were applied, and may not say what was meant. */
  readonly remarks: readonly string[];
  /** For each of `rows`, the ranges of its `demangled` that the filter's text matched. */
  readonly highlights: readonly (readonly [start: number, end: number])[][];
  /** Why source fields are empty or partial, when the view has some. */
  readonly sourceWarning: string | null;
}

export interface Details {
  /** Every field; the source fields only once they have been read. */
  readonly values: Partial<FieldValues>;
  readonly label: string | null;
  readonly instantiation: string | null;
  /** Other legacy Rust instantiations read the same, and no debug data tells them apart. */
  readonly isAmbiguous: boolean;
  /** The largest; in a diff, their changes. */
  readonly parts: readonly PartLine[];
  readonly partCount: number;
  readonly aliases: readonly { row: number; demangled: string; counted: number }[];
  /** `aliases` holds the first 100. */
  readonly aliasCount: number;
  readonly failure: { readonly offset: number; readonly expected: string } | null;
}

export interface PivotSpec extends Selection {
  readonly rowKeys: readonly FieldName[];
  readonly columnKeys: readonly FieldName[];
  readonly value: 'size' | 'count';
}

export interface Pivot {
  /** Header lines, one for each column key. The cells of a line span all the columns. */
  readonly header: readonly (readonly { label: string | null; span: number }[])[];
  /** `filter` is the terms that select a column's or a row's symbols; join both for a cell's. */
  readonly columns: readonly { filter: string; total: number }[];
  readonly rows: readonly {
    labels: readonly (string | null)[];
    filter: string;
    cells: readonly (number | null)[];
    total: number;
  }[];
  /** Totals take in the rows and columns that are left out, which are the smallest. */
  readonly total: number;
  readonly omittedRows: number;
  readonly omittedColumns: number;
}

export interface TreemapSpec extends Selection {
  readonly groupBy: readonly FieldName[];
  /** The key of the group that fills the canvas, or null for everything. */
  readonly zoom: string | null;
  readonly width: number;
  readonly height: number;
  /** Height of the strip that a group keeps for its label, when it shows its children. */
  readonly headerHeight: number;
}

export interface Tile extends Totals {
  /** `rest` stands for the children that are too small to see. */
  readonly type: 'group' | 'symbol' | 'rest';
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Index of the enclosing tile, which comes earlier; or -1. */
  readonly parent: number;
  /** Whether tiles are drawn inside it. */
  readonly open: boolean;
  /** A group's label, or a symbol's base name. */
  readonly label: string | null;
  readonly key: string | null;
  /** The field that made a group. */
  readonly field: FieldName | null;
  readonly row: number | null;
  /** Of the symbol, or of a group's largest symbol. */
  readonly kind: string | null;
  /** Under a measure of parts, its component. */
  readonly crate: string | null;
}

export interface Treemap {
  readonly tiles: readonly Tile[];
  /** The groups from the top down to the zoomed one. */
  readonly breadcrumb: readonly { key: string; field: FieldName; label: string | null }[];
  readonly totals: Totals;
}

export type CopyForm = 'signature' | 'qualified' | 'base' | 'mangled' | 'address' | 'rows';

/** Lines of a view, as ranges that leave out their end. */
export type LineRanges = readonly (readonly [start: number, end: number])[];

export type { ExportFormat };

export type ExportSubject =
  | { readonly type: 'rows'; readonly view: View; readonly fields: readonly FieldName[] }
  | { readonly type: 'groups'; readonly view: View }
  | { readonly type: 'pivot'; readonly pivot: PivotSpec }
  | { readonly type: 'sections'; readonly view: TableChoice };

/** Each request, as a function from its parameters to its answer. */
export type Requests = TableRequests & FindRequests & WorkspaceRequests;

interface TableRequests {
  /** Opening again after a change keeps the old table as the `previous` baseline. */
  open(params: { file: FileSpec; print: DemangleOptions; rebuilt?: boolean }): FileInfo;
  /** Counts every byte, which `open` leaves for later when the file is large. */
  count(params: null): FileInfo;
  /** Reads an older file as the `file` baseline. */
  compare(params: { file: FileSpec }): null;
  diffInfo(params: { baseline: Baseline; measure?: Measure }): DiffInfo;
  setPrintOptions(params: { print: DemangleOptions }): null;
  rows(params: {
    view: View;
    fields: readonly FieldName[];
    start: number;
    count: number;
  }): RowsPage;
  details(params: TableChoice & { row: number }): Details;
  /** The reference graph is built for the first of these. */
  links(params: { view: View; target: { row: number } | { key: string } }): Links | null;
  /** The line of a symbol or group once `expanded` is applied; null when the filter hides it. */
  locate(params: {
    view: View;
    target: { row: number } | { key: string };
  }): { line: number; expanded: readonly string[] } | null;
  complete(params: Selection & { cursor: number }): readonly Completion[];
  /** The terms that keep, or exclude, a group or a field's value. */
  filterTerm(params: {
    target: { view: View; key: string } | { field: FieldName; value: Value };
    exclude: boolean;
  }): string;
  /** A line of text for each line of the view. `rows` gives `fields`, with tabs between. */
  copyText(params: {
    view: View;
    lines: LineRanges;
    form: CopyForm;
    fields: readonly FieldName[];
  }): string;
  pivot(params: PivotSpec): Pivot;
  treemap(params: TreemapSpec): Treemap;
  /** Streams to `path`. With null, the answer is the bytes, for `workspace.fs` to write. */
  export(params: {
    subject: ExportSubject;
    format: ExportFormat;
    path: string | null;
  }): Uint8Array | null;
  /** A symbol by its name, with or without the platform's underscore. */
  find(params: {
    name: string;
  }):
    | ({ row: number } & Pick<
        FieldValues,
        'size' | 'sizeInferred' | 'sizeDoubtful' | 'section' | 'defined'
      >)
    | null;
  failures(params: {
    limit: number;
  }): readonly { name: string; offset: number; expected: string }[];
  /** Reads only the debug data that this symbol needs. */
  source(params: TableChoice & { row: number }): SourceAnswer;
}

export type Method = keyof Requests;
export type Params<M extends Method> = Parameters<Requests[M]>[0];
export type Answer<M extends Method> = ReturnType<Requests[M]>;

export interface Failure {
  /** `died` means that the worker is gone, and that a new one is needed. */
  readonly code: BinaryErrorCode | 'cancelled' | 'slow-regex' | 'died' | 'internal';
  readonly message: string;
}

export interface Progress {
  /** Such as "Demangling names". */
  readonly phase: string;
  /** 0 to 1, or null when it is not known. */
  readonly fraction: number | null;
}

export interface RequestMessage {
  readonly id: number;
  readonly method: Method;
  readonly params: unknown;
}

export type ReplyMessage =
  | { readonly id: number; readonly answer: unknown }
  | { readonly id: number; readonly failure: Failure }
  | { readonly id: number; readonly progress: Progress };

/** Slots of the shared array in which the client notes cancelled requests, by id. */
export const CANCEL_SLOTS = 1024;
