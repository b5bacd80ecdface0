export { readPdbContributions } from './inputs';
export { type PdbDoubt, locateInPdb } from './lines';
export { pdbReader } from './reader';
export { imageBesidePdb } from './search';
