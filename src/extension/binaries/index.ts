// The ways to a binary: the Explorer's Binaries view, Open Symbol Table's list, and the sample.
import * as vscode from 'vscode';
import type { PanelProvider } from '../panel/provider';
import { BinaryList } from './list';
import { pickBinary } from './picker';
import { registerView } from './view';

export function registerBinaries(
  context: vscode.ExtensionContext,
  provider: PanelProvider,
): vscode.Disposable {
  const list = new BinaryList(context.workspaceState);
  const sample = (name: string): vscode.Uri =>
    vscode.Uri.joinPath(context.extensionUri, 'media', 'sample', name);
  const commands = {
    async openSymbolTable(target?: unknown) {
      const isGiven = target instanceof vscode.Uri;
      const uri = isGiven ? target : await pickBinary(list, provider.history.files);
      if (uri) await provider.show(uri);
    },
    refreshBinaries: () => list.refresh(),
    /** The walkthrough's steps name what else to show. */
    async openSample(also?: unknown) {
      const panel = await provider.show(sample('weather.elf'));
      if (also === 'comparison') await panel?.compareWith(sample('weather-before.elf'));
      if (also === 'source') {
        const viewColumn = vscode.ViewColumn.Beside;
        await vscode.window.showTextDocument(sample('weather.cpp'), { viewColumn });
      }
    },
  };
  return vscode.Disposable.from(
    registerView(list),
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`symscope.${name}`, run),
    ),
  );
}
