// The entry point of dist/demangler.js. The rest of the extension calls it through index.ts.
import type { DemangleOptions } from '../../demangle';
import { replaceNames } from '../../demangle/scan';
import { KcfiError } from '../../kcfi';
import { printable } from '../../kvitable/invisible';

export { demangle, tryDemangle } from '../../demangle';
export { findNames } from '../../demangle/scan';
export { kcfiIds } from '../../kcfi';

/** The text around the names is the user's, and stays as it is. */
export function demangleText(text: string, options: DemangleOptions): string {
  return replaceNames(text, options, printable);
}

export function isKcfiError(error: unknown): error is KcfiError {
  return error instanceof KcfiError;
}
