// Answers for showing sizes in source files.
import { createHash } from 'node:crypto';
import { SymbolType } from '../binary';
import { openTable } from '../node';
import type { LineSize, Params, RecordedLines } from '../protocol';
import { sizesByLine, type SymbolTable } from '../symbols';
import type { Session } from './session';

export const WORKSPACE_HANDLERS = {
  rowsKey: (session: Session): string => rowsKey(session.symbols),
  readLines,
  lineSizes(session: Session, { rows, lines }: Params<'lineSizes'>): LineSize[] {
    return sizesByLine(session.symbols, rows, lines, session.previous && session.diff('previous'));
  },
};

function rowsKey({ binary: { symbols }, count }: SymbolTable): string {
  const hash = createHash('sha256');
  for (const column of [symbols.nameLength, symbols.offset, symbols.size]) {
    hash.update(column.subarray(0, count));
  }
  return hash.digest('hex');
}

async function readLines(_: Session, params: Params<'readLines'>): Promise<RecordedLines> {
  const { path, bytes, ...options } = params.file;
  const table = await openTable(path, options, bytes);
  await table.loadSource();
  const { files, file, line, inferred } = table.source;
  const { symbols, sections } = table.binary;
  // Mach-O and assembly give code no type.
  const isCode = (row: number): boolean =>
    symbols.type[row] === SymbolType.Function ||
    (symbols.type[row] === SymbolType.Label && sections[symbols.section[row]]?.executable);
  return {
    rowsKey: rowsKey(table),
    path: table.binary.path,
    files,
    file,
    line: Uint32Array.from(line, (number, row) => (isCode(row) && !inferred[row] ? number : 0)),
  };
}
