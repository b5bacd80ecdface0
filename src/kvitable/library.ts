// The library `symscope/kvitable`.
export { renderAscii } from './ascii';
export { renderHtml } from './html';
export type { KeySpec, KeyValGen, KeyVals } from './keys';
export { layout } from './layout';
export type { Cell, Heading, Layout, LayoutOptions, LayoutRow } from './layout';
export type { RenderOptions } from './render';
export { KVITable, type TableOptions } from './table';
