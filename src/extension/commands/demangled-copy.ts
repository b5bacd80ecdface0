// A read-only document that shows another with its names demangled, and follows it.
import { setTimeout as nextTurn } from 'node:timers/promises';
import {
  type CancellationToken,
  Disposable,
  EventEmitter,
  languages,
  ProgressLocation,
  Range,
  type TextDocument,
  Uri,
  window,
  workspace,
} from 'vscode';
import { demangleText } from '../demangler';
import { piecesOf, wholeRange } from '../document-names';
import { onDidChangePrintOptions, readPrintOptions } from '../settings';
import { requireEditor } from './feedback';

const SCHEME = 'symscope-demangled';
/** A log that grows all the time is demangled again at most this often. */
const REFRESH_MS = 500;

/** `build.log` gives `build (demangled).log`. The query leads back to the source. */
function copyUriOf(source: Uri): Uri {
  const path = source.path
    .replace(/^\/*/, '/')
    .replace(/(?:(?<=[^/])\.[^./]*)?$/, ' (demangled)$&');
  return Uri.from({ scheme: SCHEME, path, query: source.toString() });
}

function openDocument(matches: (uri: Uri) => boolean): TextDocument | undefined {
  return workspace.textDocuments.find(({ uri }) => matches(uri));
}

export function registerDemangledCopies(): Disposable {
  const changed = new EventEmitter<Uri>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stale = new Set<TextDocument>();
  // VS Code keeps a document for minutes after its tab is closed, so a copy waits until it shows.
  const refresh = (): void => {
    clearTimeout(timer);
    timer = undefined;
    for (const copy of stale) {
      const isShown = window.visibleTextEditors.some(({ document }) => document === copy);
      if (isShown) changed.fire(copy.uri);
      if (isShown || copy.isClosed) stale.delete(copy);
    }
  };
  const follow = (source: TextDocument): void => {
    const copy = openDocument((uri) => uri.scheme === SCHEME && uri.query === `${source.uri}`);
    if (!copy) return;
    stale.add(copy);
    timer ??= setTimeout(refresh, REFRESH_MS);
  };
  return Disposable.from(
    changed,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: demangleSource,
    }),
    onDidChangePrintOptions(() => {
      for (const { uri } of workspace.textDocuments) if (uri.scheme === SCHEME) changed.fire(uri);
    }),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) follow(document);
    }),
    // A copy can outlive its source, which may come back with other text.
    workspace.onDidOpenTextDocument(follow),
    window.onDidChangeVisibleTextEditors(refresh),
    { dispose: () => clearTimeout(timer) },
  );
}

async function demangleSource(copy: Uri, token: CancellationToken): Promise<string | undefined> {
  const sourceUri = Uri.parse(copy.query);
  let source = openDocument((uri) => uri.toString() === copy.query);
  // Opening an untitled document again would make a new, empty one.
  if (!source && sourceUri.scheme === 'untitled') return undefined;
  source ??= await workspace.openTextDocument(sourceUri);
  const options = readPrintOptions();
  const pieces: string[] = [];
  for await (const { text } of piecesOf(source, [wholeRange(source)])) {
    if (token.isCancellationRequested) return undefined;
    pieces.push(demangleText(text, options));
  }
  // VS Code copies the text several times in one turn to send it, so joining it gets its own.
  const readable = pieces.splice(0).join('');
  await nextTurn();
  return readable;
}

export async function openDemangledCopy(): Promise<void> {
  const editor = requireEditor();
  if (!editor || editor.document.uri.scheme === SCHEME) return;
  const { document, selection } = editor;
  const copy = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Demangling' },
    () => workspace.openTextDocument(copyUriOf(document.uri)),
  );
  const { line } = selection.active;
  await window.showTextDocument(
    await languages.setTextDocumentLanguage(copy, document.languageId),
    {
      preview: false,
      selection: new Range(line, 0, line, 0),
    },
  );
}
