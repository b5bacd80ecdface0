// What a section's name says of its bytes. An image merges these sections into a few, but its debug
// directory may list them still.

import { Part } from '../lists';
import type { CoffImage } from './image';

const PARTS_BY_NAME: readonly (readonly [RegExp, Part])[] = [
  [/^\.(?:debug\$[A-Z]|stab(?:str)?$)/, Part.Debug],
  [/^\.(?:[px]data|sxdata|eh_fram(?:e|e\$.*)?|gcc_except_table.*)(?:\$|$)/, Part.Unwind],
  [
    /^\.(?:idata|edata|didat|reloc|drectve|g(?:fid|iat|ljmp|ehcont)s?|llvm_addrsig|llvm\.call-graph-profile|chks64|voltbl)(?:\$|$)|^\.rdata\$voltmd$/,
    Part.Linking,
  ],
  [/^\.(?:rsrc(?:\$|$)|rdata\$zzzdbg$|buildid$)/, Part.Headers],
];
const LINE_NUMBER_BYTES = 6;

export function partOfSection(name: string): Part | undefined {
  return name.startsWith('.debug_')
    ? Part.Debug
    : PARTS_BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
}

export function isInitializerList(name: string): boolean {
  return /^\.(?:CRT(?:\$|$)|[cd]tors(?:\.|$))/.test(name);
}

/** Comes after the claims for the entries in them. DWARF has a reader of its own. */
export function claimSections({ sections, out, file }: CoffImage): void {
  for (const { name, offset, fileSize, lineNumbers } of sections) {
    const part = partOfSection(name);
    if (part !== undefined && !name.startsWith('.debug_')) out.claims.add(offset, fileSize, part);
    if (!lineNumbers) continue;
    const size = lineNumbers.count * LINE_NUMBER_BYTES;
    if (lineNumbers.offset + size <= file.source.size)
      out.claims.add(lineNumbers.offset, size, Part.Debug);
  }
}
