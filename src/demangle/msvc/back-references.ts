// A digit stands for one of the first ten names, or in a parameter list for one of the first ten
// parameter types. Each template argument list counts both afresh.
import { Char } from '../core/chars';
import { fail } from '../core/failure';
import { advance, isSameText, peek, position, seek } from '../core/input';
import { Limit } from '../core/limits';
import type { Node } from '../core/tree';

const EARLIER_NAME = 'the number of an earlier name';
const PER_SCOPE = 10;
const CAPACITY = PER_SCOPE * (Limit.Depth + 2);

const names = new Int32Array(CAPACITY);
const nameStarts = new Int32Array(CAPACITY);
const nameLengths = new Int32Array(CAPACITY);
const types = new Int32Array(CAPACITY);
let nameBase = 0;
let nameTop = 0;
let typeBase = 0;
let typeTop = 0;
/** Where a digit was one too high, which a second reading may put right (see `symbolName`). */
let overshoot = 0;

export function resetBackReferences(): void {
  nameBase = nameTop = typeBase = typeTop = overshoot = 0;
}

/** Gives what `closeScope` needs to return to the present scope. */
export function openScope(): number {
  const outer = (nameBase << 16) | typeBase;
  nameBase = nameTop;
  typeBase = typeTop;
  return outer;
}

export function closeScope(outer: number): void {
  nameTop = nameBase;
  typeTop = typeBase;
  nameBase = outer >> 16;
  typeBase = outer & 0xffff;
}

/** Numbers the name that runs from `start` to the cursor, unless it has a number. */
export function rememberName(name: Node, start: number): void {
  if (nameTop - nameBase === PER_SCOPE) return;
  const length = position - start;
  for (let i = nameBase; i < nameTop; i++) {
    if (nameLengths[i] === length && isSameText(nameStarts[i], start, length)) return;
  }
  names[nameTop] = name;
  nameStarts[nameTop] = start;
  nameLengths[nameTop++] = length;
}

export function rememberType(type: Node): void {
  if (typeTop - typeBase < PER_SCOPE) types[typeTop++] = type;
}

export function recallName(): Node {
  const index = nameBase + peek() - Char._0;
  if (index > nameTop || nameTop === nameBase) fail(EARLIER_NAME);
  if (index === nameTop) overshoot ||= position;
  advance(1);
  return names[Math.min(index, nameTop - 1)];
}

/** Fails unless every digit of the finished name stood for something. */
export function checkBackReferences(): void {
  if (overshoot === 0) return;
  seek(overshoot);
  fail(EARLIER_NAME);
}

/** Gives what `rewind` needs to forget all that is read from here on. */
export function checkpoint(): number {
  return (nameTop << 16) | typeTop;
}

export function rewind(saved: number, offset: number): void {
  nameTop = saved >> 16;
  typeTop = saved & 0xffff;
  if (overshoot >= offset) overshoot = 0;
  seek(offset);
}

export function recallType(): Node {
  const index = typeBase + peek() - Char._0;
  if (index >= typeTop) fail('the number of an earlier parameter type');
  advance(1);
  return types[index];
}
