export { type ElfMemory, readElfMemory } from './elf';
export { listScriptsBeside } from './script/files';
export {
  type LinkerScript,
  MOST_REGIONS,
  type StatedRegion,
  readLinkerScript,
} from './script/statements';
export { absoluteSymbols } from './symbols';
export { type WasmMemory, readWasmMemories } from './wasm';
