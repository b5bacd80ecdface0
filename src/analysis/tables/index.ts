export * from './fields';
export * from './measures';
export * from './part-diff';
export * from './part-table';
export { PieceTable } from './pieces';
export * from './program';
export * from './causes';
export * from './readings';
export * from './leaders';
