import { hasText, isDamage } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { LIMITS, checkLimit } from '../limits';
import type { BinaryBuilder } from '../reading/builder';
import { type Image, type Reader, debugImageOf, partOf } from '../reading/reader';
import { COMPONENT_SECTIONS, isComponent, isNested } from './component';
import { addSection, readModule } from './module';
import { readModuleName } from './names';
import { MAGIC, cursorOn, customSection, readSections } from './sections';

export const wasmReader: Reader = {
  recognizes: (head) => hasText(head, MAGIC),
  async read(image, out) {
    if (!isComponent(image.source)) {
      return { format: 'wasm', description: `WebAssembly ${readModule(image, out)}` };
    }
    const whole = { start: image.offset, modules: 0 };
    await readComponent(image, out, whole, 1);
    const modules = `${whole.modules} core ${whole.modules === 1 ? 'module' : 'modules'}`;
    return { format: 'wasm', description: `WebAssembly component with ${modules}` };
  },
};

/** Each core module, however deeply it is nested, becomes a member. */
async function readComponent(
  image: Image,
  out: BinaryBuilder,
  whole: { readonly start: number; modules: number },
  depth: number,
): Promise<void> {
  checkLimit(depth, LIMITS.nesting, 'levels of nested components');
  const { sections, damage } = readSections(image.source, COMPONENT_SECTIONS);
  if (damage) out.forgive(damage);
  for (const section of sections) {
    if (!isNested(section)) {
      const fileOffset = image.offset - whole.start + section.offset;
      out.updateSection(addSection(section, out), { fileOffset });
      continue;
    }
    const inner = partOf(image, section.offset, section.size);
    try {
      if (isComponent(inner.source)) {
        await readComponent(inner, out, whole, depth + 1);
      } else {
        const name = memberName(inner.source, whole.modules++);
        await out.inMember(name, () => readMember(inner, out, inner.offset - whole.start));
      }
    } catch (error) {
      out.forgive(error);
    }
  }
}

function readMember(image: Image, out: BinaryBuilder, base: number): void {
  const [firstSection, firstRow] = [out.sections.length, out.symbols.count];
  readModule(image, out, base);
  const ends = { sectionEnd: out.sections.length, rowEnd: out.symbols.count };
  out.images.push({ ...debugImageOf(image, out), format: 'wasm', firstSection, firstRow, ...ends });
}

function memberName(source: ByteSource, index: number): string {
  const names = customSection(readSections(source).sections, 'name');
  try {
    return (names && readModuleName(cursorOn(source, names))) || `module[${index}]`;
  } catch (error) {
    // Reading the module reports the damage.
    if (!isDamage(error)) throw error;
    return `module[${index}]`;
  }
}
