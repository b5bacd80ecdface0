import { hasText } from '../../io/bytes';
import { isMacho } from '../../macho/headers';
import { openCoff } from './coff';
import type { Container, ImageContext } from './container';
import { openElf } from './elf';
import { openMacho } from './macho';
import { openWasm } from './wasm';

export async function openContainer(context: ImageContext): Promise<Container> {
  const head = context.source.read(0, Math.min(4, context.source.size));
  if (hasText(head, '\x7fELF')) return openElf(context);
  if (hasText(head, '\0asm')) return openWasm(context);
  return isMacho(head) ? openMacho(context) : openCoff(context);
}
