// The entry point of dist/demangler.js. The rest of the extension calls it through index.ts.
import { KcfiError } from '../../kcfi';

export { demangle, tryDemangle } from '../../demangle';
export { demangleText, findNames } from '../../demangle/scan';
export { kcfiIds } from '../../kcfi';

export function isKcfiError(error: unknown): error is KcfiError {
  return error instanceof KcfiError;
}
