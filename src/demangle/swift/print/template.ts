// The text of a form is a template over its node's children:
//   {0}                           child 0
//   {(0)}                         child 0, in parentheses unless it is a simple type
//   {before|0|after|otherwise}    child 0 between two texts; the last if it is absent or empty
//   {{ and }}                     braces
import { write } from '../../core/output';
import { childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { FORMS } from '../grammar/forms';
import { Kind, optionalChild } from '../kinds';
import { printOperand } from './types';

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

/** By row of `FORMS`; each is compiled when it is first used. */
const compiled = new Array<readonly Piece[] | undefined>(FORMS.length).fill(undefined);

function compile(template: string): readonly Piece[] {
  return Array.from(template.matchAll(PIECE), ([, text, field = '-1']): Piece => {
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
}

function isAbsent(node: Node): boolean {
  return node === NONE || (kindOf(node) === Kind.List && childCount(node) === 0);
}

export function printForm(node: Node): void {
  const row = valueOf(node);
  const pieces = (compiled[row] ??= compile(FORMS[row].text));
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    write(piece.text);
    if (piece.child < 0) return;
    const operand = optionalChild(node, piece.child);
    if (isAbsent(operand)) {
      write(piece.otherwise);
    } else {
      write(piece.before);
      printOperand(operand, piece.parenthesized);
      write(piece.after);
    }
  }
}
