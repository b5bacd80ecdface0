// Where the loader starts a linked file. Lists of pointers are seen to with the fixups.

import {
  CPU_ARM,
  CPU_ARM64,
  CPU_X86,
  CPU_X86_64,
  Command,
  SectionType,
} from '../../macho/constants';
import type { Fields } from '../../io/bytes';
import type { MachoImage } from './image';
import type { Pointers } from './pointers';

/** Which register of a thread's state is the program counter. On PowerPC it is the first. */
const PROGRAM_COUNTER: Partial<Record<number, number>> = {
  [CPU_X86]: 10,
  [CPU_X86_64]: 16,
  [CPU_ARM]: 15,
  [CPU_ARM64]: 32,
};

/** Swift's runtime finds these tables of functions by their sections' names. */
const SWIFT_HOOKS = /^__(?:swift5\d*_hooks|s\d*_async_hook)$/;

export function findRoots(macho: MachoImage, pointers: Pointers): void {
  const { file, out, word } = macho;
  const placeIn = (command: Fields, at: number): number =>
    macho.placeOf(Number(command.address(at, file.wide) - file.base));
  const main = file.commands.get(Command.Main);
  if (main) out.roots['entry point'].add(macho.placeOf(main.word(8, true)));
  const thread = file.commands.get(Command.UnixThread);
  if (thread)
    out.roots['entry point'].add(placeIn(thread, 16 + word * (PROGRAM_COUNTER[file.cpu] ?? 0)));
  const routines = file.commands.get(file.wide ? Command.Routines64 : Command.Routines);
  if (routines) out.roots.initialiser.add(placeIn(routines, 8));
  for (const { name, place } of macho.sections) {
    if (SWIFT_HOOKS.test(name)) out.roots['runtime data'].add(place);
  }
  for (const { type, inFile, address, offset, size } of macho.sections) {
    if (type !== SectionType.InitializerOffsets || !inFile) continue;
    macho.budget.spend(size / 4);
    for (let at = 0; at + 4 <= size; at += 4)
      pointers.add(address + at, macho.placeOf(macho.bytes.u32(offset + at)), 4);
  }
}
