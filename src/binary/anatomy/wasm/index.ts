import { type ByteSource, subSource } from '../../io/source';
import { LIMITS } from '../../limits';
import { COMPONENT_SECTIONS, isComponent, isNested } from '../../wasm/component';
import {
  HEADER_BYTES,
  SectionId,
  type WasmSection,
  isObject,
  readSections,
} from '../../wasm/sections';
import type { Anatomy, Dissector } from '../anatomy';
import { rootGlobals } from '../common/rows';
import { Part } from '../lists';
import {
  claimDefinitions,
  claimExports,
  claimFunctionTypes,
  claimImports,
  claimNames,
  claimSegmentHeaders,
} from './entries';
import { Linking } from './linking';
import { WasmModule } from './module';
import { scanModule } from './scan';
import { FunctionTable } from './table';

/** DWARF has a reader of its own. */
const DWARF = /^\.debug_/;
const CUSTOM_PARTS: readonly (readonly [RegExp, Part])[] = [
  [/^(?:component-)?name$/, Part.Names],
  [/^(?:reloc\.\.debug_|external_debug_info$|sourceMappingURL$)/, Part.Debug],
  [/^(?:linking$|reloc\.|dylink|component-type)/, Part.Linking],
  [/^(?:producers|target_features|build_id|go[.:]buildid|signature)$/, Part.Headers],
];

export const dissectWasm: Dissector = (subject) => {
  const { source, out } = subject;
  if (isComponent(source)) return claimComponent(out, source, 0, 1);
  const { sections } = readSections(source);
  claimHeaders(out, sections, 0);
  out.tolerate(() => dissectModule(new WasmModule(subject, sections)));
  for (const section of sections) {
    if (section.id !== SectionId.Code && section.id !== SectionId.Data) claimRest(out, section, 0);
  }
};

function dissectModule(module: WasmModule): void {
  const { out, sections } = module;
  const table = new FunctionTable(module);
  const linking = new Linking(module);
  const symbols = module.custom('linking');
  if (symbols) out.tolerate(() => linking.read(symbols));
  for (const claim of [
    claimImports,
    claimFunctionTypes,
    claimExports,
    claimSegmentHeaders,
    claimNames,
    claimDefinitions,
  ])
    out.tolerate(() => claim(module));
  out.tolerate(() => table.readTypes());
  out.tolerate(() => table.readElements());
  const relocations = sections.filter(
    ({ id, name }) => id === SectionId.Custom && /^reloc\.(?:CODE|DATA)$/.test(name),
  );
  if (isObject(sections) || (symbols && relocations.length > 0)) {
    for (const section of relocations) out.tolerate(() => linking.readRelocations(section, table));
  } else out.tolerate(() => scanModule(module, table));
  table.linkFunctions();
  if (isObject(sections)) rootGlobals(module.subject);
}

/** `start` is that of the module or component in its image. */
function claimHeaders({ claims }: Anatomy, sections: readonly WasmSection[], start: number): void {
  claims.add(start, HEADER_BYTES, Part.Headers);
  let end = HEADER_BYTES;
  for (const { offset, size } of sections) {
    claims.add(start + end, offset - end, Part.Headers);
    end = offset + size;
  }
}

function claimRest(
  { claims }: Anatomy,
  { id, name, offset, size }: WasmSection,
  start: number,
): void {
  if (id === SectionId.Custom && DWARF.test(name)) return;
  const part =
    id === SectionId.Custom
      ? CUSTOM_PARTS.find(([pattern]) => pattern.test(name))?.[1]
      : Part.Linking;
  if (part !== undefined) claims.add(start + offset, size, part);
}

/** Its modules are images of their own. */
function claimComponent(out: Anatomy, source: ByteSource, start: number, depth: number): void {
  const { sections } = readSections(source, COMPONENT_SECTIONS);
  claimHeaders(out, sections, start);
  for (const section of sections) {
    const { offset, size } = section;
    if (!isNested(section)) claimRest(out, section, start);
    else if (depth < LIMITS.nesting) {
      const inner = subSource(source, offset, size);
      out.tolerate(
        () => isComponent(inner) && claimComponent(out, inner, start + offset, depth + 1),
      );
    }
  }
}
