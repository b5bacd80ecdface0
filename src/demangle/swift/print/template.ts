// The text of a form is a template over its node's children:
//   {0}                           child 0
//   {(0)}                         child 0, in parentheses unless it is a simple type
//   {before|0|after|otherwise}    child 0 between two texts; the last if it is absent or empty
//   {{ and }}                     braces
import { write } from '../../core/output';
import { childCount, kindOf, NONE, type Node } from '../../core/tree';
import { Kind, optionalChild } from '../kinds';

interface Piece {
  /** Comes first in any case. */
  readonly text: string;
  /** -1 in the last piece. */
  readonly child: number;
  readonly parenthesized: boolean;
  readonly before: string;
  readonly after: string;
  readonly otherwise: string;
}

const PIECE = /((?:[^{}]|\{\{|\}\})*)(?:\{([^{}]+)\}|$)/gy;

const compiled = new Map<string, readonly Piece[]>();

function compile(template: string): readonly Piece[] {
  const pieces = Array.from(template.matchAll(PIECE), ([, text, field = '-1']): Piece => {
    const [before, place, after = '', otherwise = ''] = field.includes('|')
      ? field.split('|')
      : ['', field];
    const parenthesized = place.startsWith('(');
    const child = Number(parenthesized ? place[1] : place);
    return {
      text: text.replace(/([{}])\1/g, '$1'),
      child,
      parenthesized,
      before,
      after,
      otherwise,
    };
  }).filter(({ text, child }) => text !== '' || child >= 0);
  compiled.set(template, pieces);
  return pieces;
}

export function isAbsent(node: Node): boolean {
  return node === NONE || (kindOf(node) === Kind.List && childCount(node) === 0);
}

export function writeTemplate(
  template: string,
  node: Node,
  writeChild: (child: Node, parenthesized: boolean) => void,
): void {
  const pieces = compiled.get(template) ?? compile(template);
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    write(piece.text);
    if (piece.child < 0) return;
    const operand = optionalChild(node, piece.child);
    if (isAbsent(operand)) {
      write(piece.otherwise);
    } else {
      write(piece.before);
      writeChild(operand, piece.parenthesized);
      write(piece.after);
    }
  }
}
