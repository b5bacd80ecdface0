export type { KeySpec, KeyValGen, KeyVals } from './keys';
export { layout } from './layout';
export type { Cell, Heading, Layout, LayoutOptions, LayoutRow } from './layout';
export { KVITable, type TableOptions } from './table';
