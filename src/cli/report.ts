import {
  exportPivot,
  exportSheet,
  exportTables,
  type AsciiStyle,
  isDocument,
  type ExportFormat,
  type PivotSheet,
  type Sheet,
} from '../table';
import { formatBytes, formatDelta, printable } from '../text';
import type { Arguments } from './arguments';
import { chooseFormat } from './formats';
import { notesTold } from './input';
import { print } from './print';
import { save } from './save';
import { clearProgress, terminalStyle } from './terminal';

const DEFAULT_LIMIT = 40;
const INPUT_OPTIONS = [
  'debug-file',
  'old-debug-file',
  'map',
  'old-map',
  'linker-script',
  'log',
] as const;

/** Where a command's result goes, and in what form. */
export class Report {
  readonly format: ExportFormat;
  readonly isDocument: boolean;
  /** An ASCII table on a terminal, which is fitted to it. */
  readonly onTerminal: boolean;
  readonly readable: boolean;
  private readonly givenLimit: number | undefined;
  private inputs: string[];

  constructor(private readonly args: Arguments) {
    const { format, output, limit, bytes } = args.flags;
    if (limit !== undefined && !/^\d+$/.test(limit)) {
      throw new Error(`--limit must be a whole number, not "${limit}"`);
    }
    this.givenLimit = limit === undefined ? undefined : Number(limit) || Infinity;
    this.format = chooseFormat(format, output);
    this.isDocument = isDocument(this.format);
    this.onTerminal = this.format === 'ascii' && output === undefined && process.stdout.isTTY;
    this.readable = !bytes;
    this.inputs = [...args.operands, ...INPUT_OPTIONS.flatMap((name) => args.flags[name] ?? [])];
  }

  /** `--output` must not overwrite these, any more than the files that the arguments name. */
  protect(paths: readonly string[]): void {
    this.inputs = [...this.inputs, ...paths];
  }

  /** `--limit`. Without it, by default only a terminal is spared rows: `| grep` must see them all. */
  limit(isBrief = this.onTerminal, briefRows = DEFAULT_LIMIT): number {
    return this.givenLimit ?? (isBrief ? briefRows : Infinity);
  }

  /** A size in a sentence. */
  size(bytes: number): string {
    return this.readable ? formatBytes(bytes) : `${bytes} B`;
  }

  delta(bytes: number): string {
    return this.readable ? formatDelta(bytes) : `${bytes > 0 ? '+' : ''}${bytes} B`;
  }

  /** The note on what the limit leaves out. */
  omitted(rows: string, amount: string): string {
    return `Not shown: ${rows}, ${amount}. --limit 0 shows all.`;
  }

  sheet(sheet: Sheet): Promise<void> {
    const style = this.onTerminal ? terminalStyle(sheet.columns) : undefined;
    return this.write(exportSheet(this.finished(sheet), this.format, style));
  }

  /** Like `sheet`, with more notes that take time. Someone who watches gets the table before them. */
  async sheetThen(sheet: Sheet, slowNotes: () => Promise<string[]>): Promise<void> {
    if (this.format !== 'ascii' || this.args.flags.output !== undefined) {
      return this.sheet({ ...sheet, notes: [...(sheet.notes ?? []), ...(await slowNotes())] });
    }
    await this.sheet(sheet);
    await this.write((await slowNotes()).map((note) => `${printable(note)}\n`));
  }

  /** A document of several tables. */
  tables(document: Pick<Sheet, 'title' | 'notes'>, tables: readonly Sheet[]): Promise<void> {
    const styleOf = ({ columns }: Sheet): AsciiStyle | undefined =>
      this.onTerminal ? terminalStyle(columns) : undefined;
    return this.write(exportTables(this.finished(document), tables, this.format, styleOf));
  }

  text(text: string): Promise<void> {
    return this.write([text]);
  }

  pivot(pivot: PivotSheet): Promise<void> {
    return this.write(exportPivot(this.finished(pivot), this.format));
  }

  private finished<T extends Pick<Sheet, 'notes' | 'readable'>>(document: T): T {
    const isBesideErrors = this.format === 'ascii' && this.args.flags.output === undefined;
    const warnings = isBesideErrors ? [] : Array.from(notesTold, (text) => `Note: ${text}`);
    return {
      ...document,
      notes: [...(document.notes ?? []), ...warnings],
      readable: this.readable,
    };
  }

  private async write(chunks: Iterable<string>): Promise<void> {
    const { output } = this.args.flags;
    if (output === undefined || output === '-') return print(afterProgress(chunks));
    await save(output, afterProgress(chunks), this.inputs);
  }
}

/** Making a chunk can draw a line of progress, which must be gone before the chunk shows. */
function* afterProgress(chunks: Iterable<string>): Generator<string> {
  for (const chunk of chunks) {
    clearProgress();
    yield chunk;
  }
}
