export { readLinkerMap } from './find';
export { InputList, RangeList } from './inputs';
export type * from './model';
export { readDebugMap } from '../macho/debug-map';
