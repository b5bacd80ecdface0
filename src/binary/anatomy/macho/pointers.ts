// What follows from a pointer, whichever table says that it is one.

import { SectionType } from '../../macho/constants';
import type { RootKind } from '../anatomy';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { MachoImage, PlacedSection } from './image';

export const SYMBOL_POINTER_TYPES: readonly number[] = [
  SectionType.SymbolPointers,
  SectionType.LazySymbolPointers,
  SectionType.LazyLibraryPointers,
  SectionType.ThreadVariablePointers,
];
const INITIALIZER_TYPES: readonly number[] = [
  SectionType.Initializers,
  SectionType.Terminators,
  SectionType.ThreadInitializers,
];
/** The lists that the runtimes of Objective-C and Swift go through. */
const RUNTIME_LISTS =
  /^__(?:objc_(?:classlist|nlclslist|catlist2?|nlcatlist|protolist)|swift5_(?:types2?|protos?))$/;

/** For a list whose entries exist only to keep what they point to: why they do. */
export function rootKindOf({ type, name }: PlacedSection): RootKind | undefined {
  if (INITIALIZER_TYPES.includes(type) || type === SectionType.InitializerOffsets)
    return 'initialiser';
  return type === SectionType.Interposing || RUNTIME_LISTS.test(name) ? 'runtime data' : undefined;
}

export class Pointers {
  private section?: PlacedSection;
  private root?: RootKind;
  private isSlot = false;

  constructor(private readonly macho: MachoImage) {}

  /** The field at `address` points to the place `target`. Gives the owner of its fixup. */
  add(address: number, target: number, size = this.macho.word): number {
    const { out, memory } = this.macho;
    const section = memory.find(address);
    if (!section) return NOWHERE;
    const offset = address - section.address;
    if (target === NOWHERE) return section.place + offset;
    if (section !== this.section) {
      this.section = section;
      this.root = rootKindOf(section);
      this.isSlot = SYMBOL_POINTER_TYPES.includes(section.type);
    }
    out.references.add(section.place + offset, target, Use.Pointer);
    if (this.root) out.roots[this.root].add(target);
    if ((this.root ?? this.isSlot) && section.inFile) {
      const stored = Math.min(size, section.size - offset);
      out.claims.add(section.offset + offset, stored, Part.Linking, target);
      return target;
    }
    return section.place + offset;
  }

  /** For a pointer that holds its target's address as it is. */
  addStored(address: number): number {
    const { macho } = this;
    const offset = macho.offsetOf(address, macho.word);
    return this.add(address, offset < 0 ? NOWHERE : macho.placeOf(macho.pointerAt(offset)));
  }
}
