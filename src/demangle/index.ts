// The library `symscope/demangle`.
export { demangle, tryDemangle } from './demangle';
export type { Demangled, DemangleOptions, DemangleResult } from './demangle';
