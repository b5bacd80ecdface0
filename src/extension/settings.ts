import { type Disposable, type TextDocument, workspace } from 'vscode';
import type { DemangleOptions } from '../demangle';

const PRINT_OPTIONS = 'symscope.demangle';

export function readPrintOptions(): DemangleOptions {
  const settings = workspace.getConfiguration(PRINT_OPTIONS);
  return {
    noParams: settings.get('noParams') === true,
    noTemplateArgs: settings.get('noTemplateArgs') === true,
    noClones: settings.get('noClones') === true,
    verbose: settings.get('verbose') === true,
  };
}

export function onDidChangePrintOptions(listener: (options: DemangleOptions) => void): Disposable {
  return workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration(PRINT_OPTIONS)) listener(readPrintOptions());
  });
}

/** Reads `symscope.FEATURE.enabled`, for the language of `document` when one is given. */
export function isEnabled(
  feature: 'codeLens' | 'hover' | 'inlayHints' | 'terminalLinks',
  document?: TextDocument,
): boolean {
  return workspace.getConfiguration(`symscope.${feature}`, document).get('enabled') !== false;
}
