// The library `symscope/demangle`. Whatever is exported here is kept working for good.
export { demangle, functionName, tryDemangle } from '../demangle';
export type { Demangled, DemangleFailure, DemangleOptions, DemangleResult } from '../demangle';
export { createContext, type DemangleContext } from './context';
export { rewrite, walk, type NameNode } from './nodes';
export { parseTree, printTree, type NameTree } from './tree';
export { demangleText } from '../scan';
