// What the DWARF reader needs from a file format.

import { checkRange } from '../../io/bytes';
import { type ByteSource, subSource } from '../../io/source';
import { countLeading } from '../../lookup/bisect';
import { RangeIndex } from '../../lookup/range-index';
import { type Binary, type Section, SymbolType } from '../../model';
import { addressOf } from '../section';

/** A file, slice or member with DWARF, and the table whose symbols it describes. */
export interface ImageContext {
  readonly source: ByteSource;
  readonly binary: Binary;
  readonly member: number;
  /** To be called during long work. */
  readonly pause: () => void;
}

export interface Container {
  readonly little: boolean;
  /** Whether a linker has been at work, so that some entries may describe what it discarded. */
  readonly isLinked: boolean;
  /** Its debug sections, each by what follows `.debug_`. */
  readonly names: ReadonlySet<string>;
  /** One of `names`, unpacked and relocated. */
  open(name: string): ByteSource;
  /** The address by which the DWARF knows a defined symbol. */
  addressOf(row: number): number;
  holdsCode(address: number): boolean;
  /** Drops a bit that only picks the instruction set. */
  codeAddress(address: number): number;
}

type Addresses = Pick<Container, 'isLinked' | 'addressOf' | 'holdsCode' | 'codeAddress'>;

/** Groups the debug sections by the part of their name that all formats share. */
export function debugSections<T extends { name: string }>(
  sections: readonly T[],
): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const section of sections) {
    // Mach-O cuts names at 16 characters.
    const name = /^(?:\.|__)z?debug_(\w+)$/
      .exec(section.name)?.[1]
      .replace(/^str_offs?$/, 'str_offsets');
    if (name && !groups.get(name)?.push(section)) groups.set(name, [section]);
  }
  return groups;
}

export function partOfFile(
  source: ByteSource,
  name: string,
  offset: number,
  size: number,
): ByteSource {
  checkRange(source, offset, size, `section ${name}`);
  return subSource(source, offset, size);
}

/** For a file whose symbols and DWARF both have real addresses. */
export function realAddresses(context: ImageContext, isLinked: boolean): Addresses {
  const { addressLow, addressHigh, type, section, offset } = context.binary.symbols;
  const { first, sections } = sectionsOf(context);
  const spans = sections.map(({ address, size, executable }) => ({
    start: Number(BigInt.asIntN(64, address)),
    size,
    executable,
  }));
  const code = new RangeIndex(spans.filter(({ executable }) => executable));
  return {
    isLinked,
    // On 64-bit PowerPC a function's address may be that of its descriptor, but not its offset.
    addressOf: (row) =>
      type[row] === SymbolType.Function
        ? spans[section[row] - first].start + offset[row]
        : addressOf(addressLow[row], addressHigh[row]),
    holdsCode: (address) => code.find(address) !== undefined,
    codeAddress: (address) => address,
  };
}

/** The member's sections, and the index of the first. Members come in order. */
export function sectionsOf({ binary, member }: ImageContext): {
  first: number;
  sections: Section[];
} {
  const { sections } = binary;
  const first = countLeading(sections.length, (i) => sections[i].member < member);
  let end = first;
  while (sections[end]?.member === member) end++;
  return { first, sections: sections.slice(first, end) };
}
