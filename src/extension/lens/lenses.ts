// A CodeLens on each function's definition, with its size in an open table's binary.
import * as vscode from 'vscode';
import type { LineSize } from '../../protocol';
import { formatBytes, formatCount, formatDelta, printable } from '../../text';
import type { PanelProvider } from '../panel/provider';
import { isEnabled } from '../settings';
import { symbolsOfFile, type FileSymbols } from './file-symbols';

export const SHOW_ROWS = 'symscope.showRows';

interface Known {
  readonly version: number;
  readonly generation: number;
  readonly work: vscode.CancellationTokenSource;
  lenses: vscode.CodeLens[];
}

export class SizeLenses implements vscode.CodeLensProvider {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly known = new WeakMap<vscode.TextDocument, Known>();
  private generation = 0;

  constructor(
    private readonly provider: PanelProvider,
    private readonly extensionUri: vscode.Uri,
  ) {}

  refresh(): void {
    this.generation++;
    this.changed.fire();
  }

  /** It never waits: an editor shows no extension's lenses until every one has answered. */
  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const { generation } = this;
    const { version } = document;
    const last = this.known.get(document);
    const isWanted = this.provider.panels.length > 0 && isEnabled('codeLens', document);
    if (
      isWanted &&
      !document.isDirty &&
      last?.version === version &&
      last.generation === generation
    )
      return last.lenses;
    last?.work.cancel();
    this.known.delete(document);
    if (!isWanted || document.isDirty) return [];
    // The old lenses stay until the new ones are ready, so that the text does not jump.
    const lenses = last?.version === version ? last.lenses : [];
    const known = { version, generation, lenses, work: new vscode.CancellationTokenSource() };
    this.known.set(document, known);
    void this.read(document, known.work.token)
      .catch(() => [])
      .then((found) => {
        known.lenses = found;
        if (found.length + lenses.length > 0) this.changed.fire();
      });
    return lenses;
  }

  private async read(
    document: vscode.TextDocument,
    token: vscode.CancellationToken,
  ): Promise<vscode.CodeLens[]> {
    const { mtime } = await vscode.workspace.fs.stat(document.uri);
    // The sample's times are those of the extension's unpacking.
    const isSample = document.uri.toString().startsWith(`${this.extensionUri}/media/`);
    for await (const found of symbolsOfFile(document.uri, this.provider.lastUsedFirst, token)) {
      // The recorded lines may have moved since.
      if (mtime > found.lines.builtAt && !isSample) continue;
      const sizes = (await sizesIn(found)).filter(({ line }) => line <= document.lineCount);
      const isNamed = ({ line, name }: LineSize): boolean =>
        document.lineAt(line - 1).text.includes(name);
      if (sizes.length === 0 || (found.isGuess && !sizes.some(isNamed))) continue;
      return sizes.map((size) => lensOf(size, found));
    }
    return [];
  }
}

async function sizesIn({ panel: { table }, lines, paths }: FileSymbols): Promise<LineSize[]> {
  const isWanted = lines.files.map((path) => paths.includes(path));
  const rows: number[] = [];
  for (let row = 0; row < lines.file.length; row++) {
    if (lines.line[row] > 0 && isWanted[lines.file[row]]) rows.push(row);
  }
  const params = { rows, lines: rows.map((row) => lines.line[row]) };
  // Row numbers belong to one build.
  if (rows.length === 0 || table.build !== lines.build) return [];
  const sizes = await table.client.request('lineSizes', params);
  return table.build === lines.build ? sizes : [];
}

function lensOf(size: LineSize, { panel: { table }, filter }: FileSymbols): vscode.CodeLens {
  const { line, count, counts, delta } = size;
  const title = [
    `${size.sizeInferred ? '~' : ''}${formatBytes(size.size)}`,
    count > 1 && `${formatCount(count)} ${counts}`,
    delta && formatDelta(delta),
  ];
  const tooltip = [
    `Its own bytes in ${printable(vscode.workspace.asRelativePath(table.uri))}`,
    delta && ', and their change since the last build',
    '. Its literals and unwind data, and copies inlined into other functions, are not counted.',
  ];
  return new vscode.CodeLens(new vscode.Range(line - 1, 0, line - 1, 0), {
    title: title.filter(Boolean).join(' · '),
    tooltip: tooltip.filter(Boolean).join(''),
    command: SHOW_ROWS,
    arguments: [table.uri.toString(), `${filter} line=${line}`],
  });
}
