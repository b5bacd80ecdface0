export { findMemory } from './find-memory';
export type { Memory } from './model';
export { type SectionRow, describeSections } from './sections';
