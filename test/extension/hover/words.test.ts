import { expect, test } from 'vitest';
import { tryDemangle } from '../../../src/demangle/library';
import { explainDecorations, summarize } from '../../../src/extension/hover/words';

const plain = (markdown) => markdown.replace(/` (.*?) `/g, '$1');

test.each([
  ['_ZN2ns6WidgetD0Ev', 'C++ deleting destructor · in ns'],
  ['_ZN2ns6WidgetC2Ev', 'C++ base object constructor · in ns'],
  ['_ZTIN2ns6WidgetE', 'C++ type information · in ns'],
  ['_Z1fv', 'C++ function'],
  ['_RINvCs1_5shelf4sorthECs2_3app', 'Rust · crate shelf · instantiated by app'],
])('%s is summarized', (name, text) => {
  expect(plain(summarize(tryDemangle(name)))).toBe(text);
});

test.each([
  ['_Z1fv', []],
  ['_Z1fv.cold.1', ['.cold.1: rarely run part']],
  [
    '_Z1fv.constprop.0.cold@plt',
    [
      '.constprop.0: copy specialized for constant arguments',
      '.cold: rarely run part',
      '@plt: call through the procedure linkage table',
    ],
  ],
  ['_Z1fv@@LIB_1.2', ['@@LIB_1.2: default symbol version']],
  ['_Z1fv.llvm.A5310EB9', ['.llvm.A5310EB9: local name made unique by ThinLTO']],
  ['__Z1x$tlv$init', ['$tlv$init: initial value of thread-local data']],
  ['_Z1fv.novel', ['.novel: suffix from the compiler or linker']],
  ['_Z1fi_param_0', ['_param_0: parameter of the function in PTX']],
  ['__device_stub__Z1fi', ['__device_stub_: host code that launches the CUDA kernel']],
  ['.text._Z1fv', ['.text.: section of its own']],
  ['__imp__Z1fv', ['__imp_: slot in the import table of a DLL']],
])('the decorations of %s are explained', (name, lines) => {
  expect(explainDecorations(tryDemangle(name)).map(plain)).toEqual(lines);
});
