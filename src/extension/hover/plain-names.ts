// Names that are not mangled, where their place shows that they are symbols.
import { type Position, Range, type TextDocument } from 'vscode';
import { complaintIn } from '../demangler';
import { type DocumentName, nameAt } from '../document-names';
import { isMapHeading, mapWordAt } from './map-words';

/** A map that has another ending shows what it is within this many lines. */
const HEADING_LINES = 12;

/** The name in a linker's or loader's message. */
export function undefinedNameAt(
  document: TextDocument,
  position: Position,
): DocumentName | undefined {
  const { line, character } = document.validatePosition(position);
  const { text } = document.lineAt(line);
  const found = complaintIn(text);
  if (!found || character < found.start || character > found.end || nameAt(document, position))
    return undefined;
  // The search learns from the whole message what wants the name.
  return { name: text, malformed: false, range: new Range(line, found.start, line, found.end) };
}

/** A C name in a linker's map. */
export function mappedNameAt(document: TextDocument, position: Position): DocumentName | undefined {
  if (!isMap(document) || nameAt(document, position)) return undefined;
  const { line, character } = document.validatePosition(position);
  const found = mapWordAt(document.lineAt(line).text, character);
  return (
    found && {
      name: found.name,
      malformed: false,
      range: new Range(line, found.start, line, found.end),
    }
  );
}

function isMap(document: TextDocument): boolean {
  if (/\.map$/i.test(document.uri.path)) return true;
  const lines = Math.min(HEADING_LINES, document.lineCount);
  return Array.from({ length: lines }, (_, line) => document.lineAt(line).text).some(isMapHeading);
}
