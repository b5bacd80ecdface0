import { commands, Disposable } from 'vscode';
import type { Panels } from '../panel';
import { referredName } from '../text/reference';
import { copyForm } from './copy';
import { openDemangledCopy, registerDemangledCopies } from './demangled-copy';
import { copyFailureReport } from './failure-report';
import { demangleSelection } from './in-place';
import { showDemangleInput } from './input';
import { showKcfiInput } from './kcfi';

/** Every command but the panel's. */
export function registerCommands(panels: Panels, version: string): Disposable {
  const handlers: Record<string, (argument: unknown) => Promise<void>> = {
    'symscope.copyDemangled': (argument) => copyForm(panels, 'signature', argument),
    'symscope.copyQualifiedName': (argument) => copyForm(panels, 'qualified', argument),
    'symscope.copyBaseName': (argument) => copyForm(panels, 'base', argument),
    'symscope.copyFailureReport': (argument) => copyFailureReport(panels, version, argument),
    'symscope.demangleInput': (argument) => showDemangleInput(referredName(argument)),
    'symscope.demangleSelection': demangleSelection,
    'symscope.kcfi': showKcfiInput,
    'symscope.openDemangledCopy': openDemangledCopy,
  };
  return Disposable.from(
    registerDemangledCopies(),
    ...Object.entries(handlers).map(([id, handler]) => commands.registerCommand(id, handler)),
  );
}
