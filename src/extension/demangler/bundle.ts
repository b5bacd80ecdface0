// The entry point of dist/demangler.js. The rest of the extension calls it through index.ts.
import { replaceNames, type DemangleOptions } from '../../demangle';
import { KcfiError } from '../../kcfi';
import { printable } from '../../text';

export { complaintIn } from '../../analysis';
export { demangle, tryDemangle } from '../../demangle';
export { findNames } from '../../demangle';
export { kcfiIds } from '../../kcfi';

/** The text around the names is the user's, and stays as it is. */
export function demangleText(text: string, options: DemangleOptions): string {
  return replaceNames(text, options, printable);
}

export function isKcfiError(error: unknown): error is KcfiError {
  return error instanceof KcfiError;
}
