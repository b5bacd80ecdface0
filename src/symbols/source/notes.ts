// What to tell the user when source lines are missing or rough.
import type { Binary } from '../../binary';
import type { Findings } from '../../binary/dwarf';

const FLAGS = '-g (gcc, clang, rustc, swiftc), or debug = true in the Cargo profile';

export const NOT_DESCRIBED = `The debug data does not describe it. Unless the compiler or linker made it, build its file with ${FLAGS}.`;

export const ONLY_DECLARED =
  'gcc records only its declaration when that is in a system header. Include the header with -I, not -isystem.';

export function missingDataNote({ format, description, notices }: Binary): string {
  if (format === 'macho' && !/ object\b/.test(description)) {
    return (
      `The file has no dSYM. Build with ${FLAGS}, then run dsymutil on it: ` +
      'the linker leaves only a debug map, which is not followed to the object files.'
    );
  }
  if (format === 'coff' || notices.some(({ code }) => code === 'pdb')) {
    return (
      'The file has no DWARF debug data, and PDB and CodeView data are not read. ' +
      'Build with -g (MinGW) or -gdwarf (clang).'
    );
  }
  return `The file has no debug data. Build with ${FLAGS}, and do not strip it.`;
}

export function obstacleNote({ fault, isSplit, hasSupplement }: Findings): string | undefined {
  if (fault !== null) return `Some of the debug data could not be read: ${fault}.`;
  if (isSplit) {
    return (
      'Part of the debug data is in .dwo or .dwp files, which are not read, so variables have no ' +
      'line and functions have that of their first instruction. Build without -gsplit-dwarf.'
    );
  }
  if (hasSupplement) {
    return (
      'Part of the debug data is in a supplementary file made by dwz, which is not read, so some ' +
      'variables have no line and some functions have that of their first instruction.'
    );
  }
  return undefined;
}
