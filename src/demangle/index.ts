// The library `symscope/demangle`. Whatever is exported here is kept working for good.
export { demangle, functionName, tryDemangle } from './demangle';
export type { Demangled, DemangleFailure, DemangleOptions, DemangleResult } from './demangle';
export { createContext, type DemangleContext } from './library/context';
export { rewrite, walk, type NameNode } from './library/nodes';
export { parseTree, printTree, type NameTree } from './library/tree';
export { demangleText } from './scan';
