// What to tell the user when source lines are missing or rough.
import { SymbolType, type Binary, type Findings, type PdbDoubt } from '../../binary';

const FLAGS = '-g (gcc, clang, rustc, swiftc), or debug = true in the Cargo profile';

const PDB_FLAGS = '/Zi or /Z7 (MSVC), -g (clang, rustc), or debug = true in the Cargo profile';
const NO_DATA_LINES = 'A PDB has no lines for data';

export const PDB_DOUBTS: Readonly<Record<PdbDoubt, string>> = {
  folded:
    'Several functions share this code, and the line may be that of another. Link with /OPT:NOICF to keep them apart.',
  variable: `${NO_DATA_LINES}. This is the file that its object was compiled from.`,
};

function hasOnlyPdb({ debugImages }: Binary): boolean {
  return debugImages.every(({ pdb }) => pdb);
}

export function notDescribedNote(binary: Binary, row: number): string {
  const isPdb = hasOnlyPdb(binary);
  if (isPdb && binary.symbols.type[row] !== SymbolType.Function) return `${NO_DATA_LINES}.`;
  return `The debug data does not describe it. Unless the compiler or linker made it, build its file with ${isPdb ? PDB_FLAGS : FLAGS}.`;
}

/** `file` is that of each row. */
export function emptyPdbNote(binary: Binary, file: Uint32Array): string | undefined {
  if (!hasOnlyPdb(binary) || file.some((index) => index > 0)) return undefined;
  return `The PDB has no lines. Build with ${PDB_FLAGS}, and link with /DEBUG:FULL.`;
}

export const ONLY_DECLARED =
  'gcc records only its declaration when that is in a system header. Include the header with -I, not -isystem.';

export function missingDataNote({ format, description, notices }: Binary): string {
  if (format === 'macho' && !/ object\b/.test(description)) {
    return (
      'The file has no dSYM, and no object file of a debug map is at hand. ' +
      `Build with ${FLAGS}, and keep the objects, or run dsymutil before they go.`
    );
  }
  if (format === 'coff' || notices.some(({ code }) => code === 'pdb')) {
    return (
      'The file has no DWARF debug data and no PDB, and CodeView data in objects is not read. ' +
      'Link with /DEBUG and keep the PDB beside the program, or build with -g (MinGW) or -gdwarf (clang).'
    );
  }
  return `The file has no debug data. Build with ${FLAGS}, and do not strip it.`;
}

export function faultNote(fault: string | null): string | undefined {
  return fault === null ? undefined : `Some of the debug data could not be read: ${fault}.`;
}

export function obstacleNote({ fault, isSplit, hasSupplement }: Findings): string | undefined {
  if (fault !== null) return faultNote(fault);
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
