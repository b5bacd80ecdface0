import {
  type CancellationToken,
  Disposable,
  type DocumentFilter,
  InlayHint,
  type InlayHintsProvider,
  languages,
  MarkdownString,
  Position,
  type Range,
  type TextDocument,
  workspace,
} from 'vscode';
import { printable } from '../text';
import { findNames } from './demangler';
import { describeName } from './hover/content';
import { isEnabled, readPrintOptions } from './settings';
import { findCut } from './text/boundaries';
import { printShort } from './text/forms';
import { createPacer } from './text/pace';

/** The ids that VS Code and popular extensions give to assembly, LLVM IR, map files and logs. */
const LANGUAGES = [
  ...['arm', 'arm64', 'asm', 'asm-collection', 'asm-intel-x86-generic', 'gas', 'nasm', 'riscv'],
  ...['disassembly', 'linker-map', 'llvm', 'llvm-ir', 'log', 'Log', 'wat'],
];

/** By default VS Code draws no more of a line than this, and no more hints than this. */
const LONGEST_LINE = 10_000;
const MOST_HINTS = 1500;

/** Columns of hints on one line, where `editor.inlayHints.maximumLength` sets no limit. */
const DEFAULT_WIDTH = 60;
const NARROWEST_HINT = 16;

class NameHint extends InlayHint {
  constructor(
    position: Position,
    label: string,
    readonly name: string,
  ) {
    super(position, label);
    this.paddingRight = true;
  }
}

const provider: InlayHintsProvider<NameHint> = {
  provideInlayHints,
  resolveInlayHint(hint) {
    const { head, tail } = describeName(hint.name, readPrintOptions());
    hint.tooltip = new MarkdownString(`${head}\n\n${tail}`);
    return hint;
  },
};

export function registerInlayHints(): Disposable {
  const register = (): Disposable => languages.registerInlayHintsProvider(readSelector(), provider);
  let registration = register();
  // Registering again also makes VS Code ask for the hints again.
  const listener = workspace.onDidChangeConfiguration((change) => {
    if (['symscope', 'editor.inlayHints'].some((key) => change.affectsConfiguration(key))) {
      registration.dispose();
      registration = register();
    }
  });
  return new Disposable(() => Disposable.from(listener, registration).dispose());
}

function readSelector(): DocumentFilter[] {
  const setting = workspace.getConfiguration('symscope.inlayHints').get<unknown>('files');
  const patterns = [setting].flat().filter((pattern) => typeof pattern === 'string');
  return [
    ...LANGUAGES.map((language) => ({ language })),
    ...patterns.map((pattern) => ({ pattern })),
  ];
}

/**
 * A hint goes before its name, because the end of a long name is off the screen. It stays outside
 * the name's quotes and sigils, as in `@"name"` and `<name>`.
 */
function placeBefore(line: string, start: number): number {
  return (
    start - (/[@$%]?["'`‘<]?$/.exec(line.slice(Math.max(0, start - 2), start))?.[0].length ?? 0)
  );
}

async function provideInlayHints(
  document: TextDocument,
  range: Range,
  token: CancellationToken,
): Promise<NameHint[]> {
  if (!isEnabled('inlayHints', document)) return [];
  const options = readPrintOptions();
  // VS Code cuts the end off a line's hints, and the end of a name matters most.
  const lineWidth =
    workspace.getConfiguration('editor.inlayHints', document).get<number>('maximumLength') ||
    DEFAULT_WIDTH;
  const pause = createPacer();
  const hints: NameHint[] = [];
  for (let line = range.start.line; line <= range.end.line && line < document.lineCount; line++) {
    if (token.isCancellationRequested || hints.length >= MOST_HINTS) break;
    const { text } = document.lineAt(line);
    const drawn = text.slice(0, findCut(text, LONGEST_LINE));
    // Directives such as `.size f, .-f` repeat a name, and one hint says it all.
    const labelled = new Map<string, number>();
    for (const { name, start, malformed } of findNames(drawn)) {
      if (!malformed && !labelled.has(name)) labelled.set(name, placeBefore(drawn, start));
    }
    const width = Math.max(NARROWEST_HINT, Math.floor(lineWidth / labelled.size));
    for (const [name, column] of labelled) {
      const label = printable(printShort(name, width, options));
      hints.push(new NameHint(new Position(line, column), label, name));
      await pause();
    }
    await pause();
  }
  return hints;
}
