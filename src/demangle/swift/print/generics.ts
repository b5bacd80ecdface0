import { Char } from '../../core/chars';
import { spend } from '../../core/failure';
import { write, writeByte, writeNumber } from '../../core/output';
import { Style } from '../../core/scheme';
import { child, childCount, kindOf, NONE, valueOf, type Node } from '../../core/tree';
import { Kind, Parameter } from '../kinds';
import { printBetween, printNode, style } from './node';

const LETTERS = 26;
const MOST_PARAMETERS_SHOWN = 128;

/** By `Relation`: the text after the subject, and after the constraint. */
const RELATIONS = [
  [': ', ''],
  [' == ', ''],
  ['.shape == ', '.shape'],
];

/** The index in letters, least significant first, and then the depth unless it is 0. */
export function printParameter(value: number): void {
  let index = value & Parameter.IndexMask;
  do writeByte(Char.A + (index % LETTERS));
  while ((index = Math.floor(index / LETTERS)) > 0);
  if (value > Parameter.IndexMask) writeNumber(value >> Parameter.DepthShift);
}

export function printRequirement(requirement: Node): void {
  const relation = RELATIONS[valueOf(requirement)];
  printNode(child(requirement, 0));
  printBetween(relation[0], child(requirement, 1), relation[1]);
}

/** The marker that makes `parameter` a pack or a value, or NONE. */
function markerOf(signature: Node, parameter: number): Node {
  spend(childCount(signature) >> 2);
  for (let i = valueOf(signature); i < childCount(signature); i++) {
    const marker = child(signature, i);
    if (kindOf(marker) === Kind.Requirement) continue;
    if (valueOf(child(marker, 0)) === parameter) return marker;
  }
  return NONE;
}

function printParameters(signature: Node, depth: number): void {
  for (let index = 0; index < valueOf(child(signature, depth)); index++) {
    if (index > 0) write(', ');
    if (index === MOST_PARAMETERS_SHOWN) return write('...');
    const parameter = (Math.min(depth, Parameter.MaxDepth) << Parameter.DepthShift) | index;
    const marker = markerOf(signature, parameter);
    if (marker !== NONE) write(kindOf(marker) === Kind.PackMarker ? 'each ' : 'let ');
    printParameter(parameter);
    if (kindOf(marker) === Kind.ValueMarker) printBetween(': ', child(marker, 1), '');
  }
}

export function printSignature(signature: Node): void {
  if (style & Style.NoTemplateArgs) return;
  const depths = valueOf(signature);
  writeByte(Char.Less);
  for (let depth = 0; depth < depths; depth++) {
    if (depth > 0) write('><');
    printParameters(signature, depth);
  }
  spend(childCount(signature) >> 2);
  for (let i = depths, separator = ' where '; i < childCount(signature); i++) {
    if (kindOf(child(signature, i)) !== Kind.Requirement) continue;
    printBetween(separator, child(signature, i), '');
    separator = ', ';
  }
  writeByte(Char.Greater);
}
