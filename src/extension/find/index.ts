import * as vscode from 'vscode';
import type { registerPanels } from '../panel';

export const registerFind: (
  context: vscode.ExtensionContext,
  panels: ReturnType<typeof registerPanels>,
) => vscode.Disposable = () => vscode.Disposable.from();
