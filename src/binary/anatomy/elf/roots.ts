// What a linked file keeps although nothing in it need refer to that.
import { DynamicTag, Machine, SectionFlag } from '../../elf/constants';
import { DynamicSection } from '../../elf/dynamic';
import { SymbolType } from '../../model';
import type { RootKind } from '../anatomy';
import type { ElfImage } from './image';
import type { Landmarks } from './landmarks';

const VECTOR_SECTION =
  /^\.?(?:isr_|exception_|irq_|trap_)?vectors?(?:_table)?(?:\.|$)|^\.intvec|^\.reset/i;
const VECTOR_SYMBOL =
  /^_*(?:g_pfn|isr_|interrupt_|irq_|trap_)?vectors?(?:_?table)?$|^__vector_\d+$|^__(?:RESET_VECTOR|EXCEPTIONS|INTERRUPTS)$/i;
/** A linker makes `__start_NAME` for such a section, by which code walks through it. */
const WALKED_SECTION = /^[a-z_]\w*$/i;
const START_SECTION = /^\.(?:init|fini)\d?$/;
const ARRAYS = ['__preinit_array', '__init_array', '__fini_array'];
/** Cortex-M has 16 exceptions and up to 496 interrupts. */
const MOST_VECTORS = 512;

export function addRoots(image: ElfImage, landmarks: Landmarks): void {
  const { elf, out, segments } = image;
  const add = (place: number, kind: RootKind): void => {
    if (out.places.rowAt(place) < 0) out.roots[kind].add(place);
  };
  const entry = image.addressOf(elf.fields(24, image.word, 'the ELF header').address(0, elf.wide));
  if (elf.type === 'exec' || (entry !== 0 && !image.isObject))
    add(image.placeOfCode(entry), 'entry point');
  addKeptSections(image, landmarks, add);
  if (image.isObject) return;
  const dynamic = DynamicSection.of(elf, segments);
  for (const tag of [DynamicTag.Init, DynamicTag.Fini]) {
    add(image.placeOfCode(dynamic?.number(tag) ?? NaN), 'initialiser');
  }
  // Firmware has no loader, and its linker script may put these tables into any section.
  if (dynamic || elf.type !== 'exec') return;
  for (const [name, place] of landmarks.named)
    if (VECTOR_SYMBOL.test(name)) add(place, 'vector table');
  for (const name of ARRAYS) {
    const [start, end] = [landmarks.placeOf(`${name}_start`), landmarks.placeOf(`${name}_end`)];
    const area = image.memory.areas.find(({ index }) => index === out.places.sectionAt(start));
    if (!area) continue;
    const last = Math.min(end - area.place, area.section.fileBytes) - image.word;
    for (let at = start - area.place; at <= last; at += image.word) {
      add(image.placeOfCode(image.storedAt(area.start + at)), 'initialiser');
    }
  }
  if (elf.machine === Machine.Arm) addCortexVectors(image, entry, add);
}

type Add = (place: number, kind: RootKind) => void;

function addKeptSections(image: ElfImage, landmarks: Landmarks, add: Add): void {
  const { binary } = image.out;
  const kinds = new Map<number, RootKind>();
  image.elf.sections.forEach(({ name, flags, allocated, executable, size }, index) => {
    if (!allocated || size === 0) return;
    // A linked section has the flag if any of its inputs had.
    const isKept =
      (image.isObject && flags & SectionFlag.Retain) || (WALKED_SECTION.test(name) && !executable);
    const kind = VECTOR_SECTION.test(name)
      ? 'vector table'
      : START_SECTION.test(name)
        ? 'initialiser'
        : isKept && 'runtime data';
    if (!kind) return;
    kinds.set(image.sectionOf[index], kind);
    add(image.placeIn(index, 0), kind);
  });
  const { firstRow, rowEnd } = image.subject.image;
  for (let row = firstRow; kinds.size > 0 && row < rowEnd; row++) {
    const kind = kinds.get(binary.symbols.section[row]);
    const isEnd = binary.symbols.type[row] === SymbolType.Label && binary.symbols.size[row] === 0;
    if (kind && !isEnd) add(landmarks.placeOfRow(row), kind);
  }
}

/** table := stack-top reset (handler | 0)*, at the start of a section. A handler's address is odd. */
function addCortexVectors(image: ElfImage, entry: number, add: Add): void {
  const { memory } = image;
  const isHandler = (address: number): boolean =>
    address % 2 === 1 && memory.areaAt(address)?.section.executable === true;
  const table = memory.areas.find(({ start, section }) => {
    if (section.fileBytes < 16) return false;
    const [stack, reset, fault] = [0, 4, 12].map((at) => memory.peek(start + at, 4) >>> 0);
    const isNamed = VECTOR_SECTION.test(section.name);
    return (
      stack % 4 === 0 &&
      isHandler(reset) &&
      (isNamed || reset === entry || isHandler(fault)) &&
      !isHandler(stack)
    );
  });
  if (!table) return;
  add(table.place, 'vector table');
  for (let i = 1; i < MOST_VECTORS && table.start + 4 * i < table.end; i++) {
    const address = memory.peek(table.start + 4 * i, 4) >>> 0;
    if (isHandler(address)) add(image.placeOfCode(address), 'vector table');
    // Some makers keep a checksum in a reserved entry.
    else if (address !== 0 && i >= 16) break;
  }
}
