// From a source file to its symbols: the sizes above its functions, and Show This File's Symbols.
import * as vscode from 'vscode';
import { inform } from '../commands/feedback';
import type { PanelProvider } from '../panel/provider';
import { withSlowProgress } from '../source/progress';
import { symbolsOfFile } from './file-symbols';
import { SHOW_ROWS, SizeLenses } from './lenses';

/** Only these start a reading of the debug data. Some languages have no id without an extension. */
const SOURCES: vscode.DocumentSelector = [
  ...['c', 'cpp', 'cuda-cpp', 'objective-c', 'objective-cpp', 'rust', 'swift', 'go', 'd', 'zig'],
  { pattern: '**/*.{d,zig,odin,s,S,asm,f,f90,F90,adb,pas,nim,inc,inl,tcc}' },
];

export function registerLenses(
  context: vscode.ExtensionContext,
  provider: PanelProvider,
): vscode.Disposable {
  const lenses = new SizeLenses(provider, context.extensionUri);
  return vscode.Disposable.from(
    vscode.languages.registerCodeLensProvider(SOURCES, lenses),
    provider.onDidChangeTables(() => {
      lenses.refresh();
      const hasTable = provider.panels.length > 0;
      void vscode.commands.executeCommand('setContext', 'symscope.hasTable', hasTable);
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('symscope')) lenses.refresh();
    }),
    vscode.commands.registerCommand(SHOW_ROWS, (uri: string, filter: string) =>
      provider.find(uri)?.showFilter(filter, true),
    ),
    vscode.commands.registerCommand('symscope.showFileSymbols', () => showFileSymbols(provider)),
  );
}

async function showFileSymbols(provider: PanelProvider): Promise<void> {
  const source = vscode.window.activeTextEditor?.document.uri;
  if (!source) return inform('Open a source file first: no text editor is active.');
  if (provider.panels.length === 0)
    await vscode.commands.executeCommand('symscope.openSymbolTable');
  const panels = provider.lastUsedFirst;
  if (panels.length === 0) return;
  const outcome = await withSlowProgress('Reading debug data', async ({ token }) => {
    await Promise.all(panels.map(({ table }) => table.settled));
    return symbolsOfFile(source, panels, token).next();
  });
  if (!outcome) return;
  if (!outcome.done) return outcome.value.panel.showFilter(outcome.value.filter);
  inform(
    'No open table has a symbol from this file. The binary needs debug data, and symscope.sourceMap if it was built elsewhere.',
  );
}
