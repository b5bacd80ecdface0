// An image's exception table (.pdata), and the unwind data (.xdata) that its entries point to.

import { Directory, Machine } from '../../coff/constants';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import { HandlerData } from './handlers';
import type { PeImage } from './image';

/** In the first byte of x86-64 unwind data. */
const HAS_HANDLER = 0x18;
const CHAINED = 0x20;
const MOST_CHAINED = 32;
/** On ARM: the first bits of the counts of epilogues and codes. */
const ARM_LAYOUTS: Partial<Record<number, readonly [number, number]>> = {
  [Machine.Arm64]: [22, 27],
  [Machine.Thumb]: [23, 28],
};
/** What a handler of an unknown kind reads is taken to end at the next unwind data, if that is near. */
const LONGEST_HANDLER_DATA = 1 << 14;

export function claimUnwindData(pe: PeImage): void {
  const directory = pe.directory(Directory.Exceptions);
  const arm = ARM_LAYOUTS[pe.file.machine];
  if (!directory || (!arm && pe.file.machine !== Machine.X64)) return;
  const step = arm ? 8 : 12;
  const table = pe.tables.fields(directory.start, directory.size, 'the exception table');
  /** By the address of unwind data: its function's place. A linker folds data that is the same. */
  const owners = new Map<number, number>();
  /** Each function that has a handler, and its unwind data, in turn. */
  const handled: number[] = [];
  for (let at = 0; at + step <= table.length; at += step) {
    const [start, data] = [table.u32(at), table.u32(at + step - 4)];
    if (start === 0) continue;
    const owner = pe.placeOf(arm ? start : firstEntry(pe, start, data));
    pe.claim(directory.start + at, step, Part.Unwind, owner);
    if (owner === pe.placeOf(start)) pe.out.boundaries.add(owner);
    else pe.refer(owner, start);
    if (data & 3) continue;
    owners.set(data, (owners.get(data) ?? owner) === owner ? owner : NOWHERE);
    if (arm ? pe.u32(data) & (1 << 20) : pe.u8(data) & HAS_HANDLER) handled.push(owner, data);
  }
  const sizeAt = (data: number): number => (arm ? armSize(pe, data, arm) : x64Size(pe, data));
  const handlers = new HandlerData(pe);
  for (let i = 0; i < handled.length; i += 2)
    handlers.read(handled[i], handled[i + 1] + sizeAt(handled[i + 1]));
  const addresses = Float64Array.from(owners.keys()).sort();
  for (const data of addresses) pe.claim(data, sizeAt(data), Part.Unwind, owners.get(data));
  handlers.claim();
  const hasHandler = new Set(handled.filter((_, i) => i % 2 === 1));
  addresses.forEach((data, i) => {
    const room = addresses[i + 1] - data;
    if (hasHandler.has(data) && room < LONGEST_HANDLER_DATA)
      pe.claim(data, room, Part.Unwind, owners.get(data));
  });
}

/** A function that saves registers late, or has a cold part, has entries that lead to its first. */
function firstEntry(pe: PeImage, start: number, data: number): number {
  for (let steps = 0; steps < MOST_CHAINED && (data & 1 || pe.u8(data) & CHAINED); steps++) {
    const entry = data & 1 ? data - 1 : data + x64Size(pe, data) - 12;
    [start, data] = [pe.u32(entry), pe.u32(entry + 8)];
  }
  return start;
}

/** data := flags(1) prologue(1) count(1) frame(1) code(2)* [entry | handler(4)], with an even count */
function x64Size(pe: PeImage, data: number): number {
  const flags = pe.u8(data);
  const codes = 4 + 4 * Math.ceil(pe.u8(data + 2) / 2);
  return codes + (flags & CHAINED ? 12 : flags & HAS_HANDLER ? 4 : 0);
}

/** data := header [larger-counts] epilogue* code-word* [handler] */
function armSize(pe: PeImage, data: number, [epiloguesAt, codesAt]: readonly number[]): number {
  const header = pe.u32(data);
  const isExtended = header >>> epiloguesAt === 0;
  const epilogues = isExtended ? pe.u16(data + 4) : (header >>> epiloguesAt) & 31;
  const codes = isExtended ? pe.u8(data + 6) : header >>> codesAt;
  const [hasHandler, isEpiloguePacked] = [(header >>> 20) & 1, (header >>> 21) & 1];
  return 4 * (1 + Number(isExtended) + (isEpiloguePacked ? 0 : epilogues) + codes + hasHandler);
}
