import { FileType } from '../../macho/constants';
import { MachoFile } from '../../macho/headers';
import { openGnuCompressed } from './compression';
import {
  type Container,
  type ImageContext,
  debugSections,
  partOfFile,
  realAddresses,
} from './container';

/** An object's sections have distinct addresses, which its DWARF already holds: no relocating. */
export function openMacho(context: ImageContext): Container {
  const { source, pause } = context;
  const file = new MachoFile(source);
  const groups = debugSections(file.sections);
  return {
    ...realAddresses(context, file.fileType !== FileType.Object),
    little: file.little,
    names: new Set(groups.keys()),
    open(wanted) {
      const [{ name, offset, size }] = groups.get(wanted)!;
      return openGnuCompressed(partOfFile(source, name, offset, size), name, pause);
    },
  };
}
