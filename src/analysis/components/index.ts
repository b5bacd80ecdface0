export { findComponents } from './find';
export { COMPONENT_SOURCES, type Components } from './model';
export { componentsOfParts } from './of-parts';
