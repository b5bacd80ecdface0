// An oracle that needs no other demangler: the generator knows the text of what it declares.
export { compileRound } from './samples';
export { isInstalled, TOOLCHAINS } from './toolchains';
export { explain, judge } from './verdicts';
