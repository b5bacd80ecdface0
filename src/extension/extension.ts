import type { ExtensionContext } from 'vscode';
import { registerPanels } from './panel';

export function activate(context: ExtensionContext): void {
  registerPanels(context);
}
