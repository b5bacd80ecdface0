import { Char } from '../../core/chars';
import { enter, leave } from '../../core/failure';
import { textIsAt } from '../../core/input';
import { write, writeByte, writeText } from '../../core/output';
import { Style } from '../../core/scheme';
import { child, childCount, hasText, kindOf, NONE, textStart, type Node } from '../../core/tree';
import { Kind } from './kinds';

export function printLegacy(node: Node, style: Style): void {
  if (hasText(node)) return writeText(node);
  enter();
  switch (kindOf(node)) {
    case Kind.Symbol:
      printSymbol(node, style);
      break;
    case Kind.Path:
      printList(node, 0, '::', style);
      break;
    case Kind.Generic:
      printLegacy(child(node, 0), style);
      if (style & Style.NoTemplateArgs) break;
      writeByte(Char.Less);
      printList(node, 1, ',', style);
      writeByte(Char.Greater);
      break;
    case Kind.Qualified:
      writeByte(Char.Less);
      printLegacy(child(node, 0), style);
      if (child(node, 1) !== NONE) {
        write(' as ');
        printLegacy(child(node, 1), style);
      }
      writeByte(Char.Greater);
      break;
    case Kind.Impl:
      write('<impl ');
      if (child(node, 1) !== NONE) {
        printLegacy(child(node, 1), style);
        write(' for ');
      }
      printLegacy(child(node, 0), style);
      writeByte(Char.Greater);
      break;
    case Kind.Shim:
    case Kind.Compound:
      printList(node, 0, '', style);
  }
  leave();
}

function printList(node: Node, start: number, separator: string, style: Style): void {
  for (let i = start; i < childCount(node); i++) {
    if (i > start) write(separator);
    printLegacy(child(node, i), style);
  }
}

function printSymbol(node: Node, style: Style): void {
  const hash = child(node, 1);
  const suffix = child(node, 2);
  const showsHashes = (style & Style.Verbose) !== 0 && !(style & Style.Stable);
  printLegacy(child(node, 0), style);
  if (showsHashes && hash !== NONE) {
    write('::');
    writeText(hash);
  }
  if (suffix === NONE || style & Style.NoClones) return;
  if (showsHashes || !textIsAt(textStart(suffix), '.llvm.')) writeText(suffix);
}
