// The demanglers are most of the extension's code. They load on first use, and not on activation.
import type * as Bundle from './bundle';

let bundle: typeof Bundle | undefined;

function deferred<Name extends keyof typeof Bundle>(name: Name): (typeof Bundle)[Name] {
  return ((...args: unknown[]) => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- callers cannot wait
    bundle ??= require('./demangler.js') as typeof Bundle;
    return Reflect.apply(bundle[name], undefined, args);
  }) as (typeof Bundle)[Name];
}

export const demangle = deferred('demangle');
export const tryDemangle = deferred('tryDemangle');
export const demangleText = deferred('demangleText');
export const findNames = deferred('findNames');
export const kcfiIds = deferred('kcfiIds');
export const isKcfiError = deferred('isKcfiError');
export const complaintIn = deferred('complaintIn');
