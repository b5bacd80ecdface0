import type { ExtensionContext } from 'vscode';
import { registerBinaries } from './binaries';
import { registerCommands } from './commands';
import { trackNameAtCursor } from './cursor-context';
import { registerFind } from './find';
import { registerHover } from './hover';
import { registerInlayHints } from './inlay-hints';
import { registerLenses } from './lens';
import { registerPanels } from './panel';
import { registerTerminalLinks } from './terminal-links';

export function activate(context: ExtensionContext): void {
  const panels = registerPanels(context);
  context.subscriptions.push(
    registerBinaries(context, panels.provider),
    registerCommands(panels, context.extension.packageJSON.version),
    registerFind(context, panels),
    registerHover(panels),
    registerInlayHints(),
    registerLenses(context, panels.provider),
    registerTerminalLinks(),
    trackNameAtCursor(),
  );
}
