// A component has the header of a module, but its own kinds of section.

import { Fields, damaged, hasText } from '../io/bytes';
import { BinaryError, type ByteSource } from '../io/source';
import { HEADER_BYTES, MAGIC, type WasmSection } from './sections';

const MODULE_VERSION = 1;
const COMPONENT_LAYER = 1;
export const COMPONENT_SECTIONS = [
  ...['', 'CORE MODULE', 'CORE INSTANCE', 'CORE TYPE', 'COMPONENT', 'INSTANCE', 'ALIAS', 'TYPE'],
  ...['CANON', 'START', 'IMPORT', 'EXPORT', 'VALUE'],
];
const CORE_MODULE = 1;
const COMPONENT = 4;

/** header := magic version layer */
export function isComponent(source: ByteSource): boolean {
  const header = Fields.read(source, 0, HEADER_BYTES, true, 'the wasm header');
  if (!hasText(header.bytes, MAGIC)) {
    throw damaged('damaged: a part of the component has no wasm header');
  }
  if (header.u16(6) === COMPONENT_LAYER) return true;
  if (header.u32(4) === MODULE_VERSION) return false;
  throw new BinaryError(
    'unsupported',
    `WebAssembly version ${header.u32(4)}: only version 1 is known`,
  );
}

/** Whether a component's section holds a whole module, or another component. */
export function isNested({ id }: WasmSection): boolean {
  return id === CORE_MODULE || id === COMPONENT;
}
