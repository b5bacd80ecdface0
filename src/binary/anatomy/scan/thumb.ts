// Encodings are from the ARMv7-A and ARMv7-M architecture reference manuals.

import { thumbHalf } from '../common/arm-immediates';
import type { ArmValues } from './arm-values';
import { signed } from './model';
import type { Scan } from './scan';

const PC = 15;

export function scanThumb(scan: Scan, values: ArmValues, start: number, end: number): void {
  const { view, origin } = scan;
  const { pool } = values;
  for (let at = start + ((origin + start) & 1); at + 2 <= end;) {
    if (((origin + at) & 3) === 0 && pool.has(at)) {
      at += 4;
      continue;
    }
    const first = view.getUint16(at, true);
    // Literals count from the PC rounded down to a word.
    const base = at + 4 - ((origin + at) & 2);
    if (first < 0xe800) {
      narrow(scan, values, at, base, first);
      at += 2;
      continue;
    }
    if (at + 4 > end) return;
    const second = view.getUint16(at + 2, true);
    // TBB or TBH, from the PC.
    if (first === 0xe8df && (second & 0xffe0) === 0xf000) {
      at = skipTable(view, at + 4, end, second & 0x10 ? 2 : 1);
      continue;
    }
    if (first >> 11 !== 0x1e) wideAccess(values, at, base, first, second);
    else if (second & 0x8000) wideBranch(scan, values, at, base, first, second);
    else wideImmediate(scan, values, at, base, first, second);
    at += 4;
  }
}

function narrow(scan: Scan, values: ArmValues, at: number, base: number, half: number): void {
  const [low, middle, high] = [half & 7, (half >> 3) & 7, (half >> 8) & 7];
  const group = half >> 11;
  // An access at the sum of two registers, or either form of ADD of two.
  if (half >> 12 === 5 || half >> 9 === 0x0c) values.combine(middle, (half >> 6) & 7);
  else if (half >> 8 === 0x44) values.combine(low | ((half >> 4) & 8), (half >> 3) & 15);
  if (group === 0x09) {
    // LDR of a literal
    values.loadWord(at, base + 4 * (half & 0xff), high);
  } else if (group === 0x14) {
    // ADR
    scan.address(at, scan.origin + base + 4 * (half & 0xff));
    values.forget(high);
  } else if (group === 0x1c) {
    // B
    scan.branch(at, at + 4 + 2 * signed(half, 11), false);
  } else if (half >= 0xd000 && half < 0xde00) {
    // B with a condition
    scan.branch(at, at + 4 + 2 * signed(half, 8), false);
  } else if (half >> 10 === 0x11) {
    // On any of the 16 registers: 0 is ADD, 1 CMP, 2 MOV, and 3 BX or BLX.
    const [target, source] = [low | ((half >> 4) & 8), (half >> 3) & 15];
    const operation = (half >> 8) & 3;
    if (operation === 0 && source === PC) values.addPc(at, target, target, at + 4);
    // A veneer's `add pc, ip`.
    else if (operation === 0 && target === PC) values.addPc(at, target, source, at + 4);
    else if (operation === 0) values.forget(target);
    else if (operation === 2) values.copy(target, source);
    else if (operation === 3 && half & 0x80) values.call();
  } else if (group >= 0x0c && group <= 0x11) {
    // STR, LDR, STRB, LDRB, STRH and LDRH, at an offset
    const width = group < 0x0e ? 4 : group < 0x10 ? 1 : 2;
    values.offset(at, middle, width * ((half >> 6) & 31));
    if (group & 1) values.forget(low);
  } else if (half >> 6 === 0) {
    // MOVS
    values.copy(low, middle);
  } else if (half < 0x2000) {
    // Shifts, SUBS and ADDS, of which 0x0e adds an immediate
    if (half >> 9 === 0x0e) values.offset(at, middle, (half >> 6) & 7);
    values.forget(low);
  } else if (half < 0x4000) {
    // MOVS, CMP (0x05), ADDS (0x06) and SUBS of a byte
    if (group === 0x06) values.offset(at, high, half & 0xff);
    if (group !== 0x05) values.forget(high);
  } else if (half < 0x4400 || (half >= 0x5600 && half < 0x6000) || half >> 8 === 0xb2) {
    // Arithmetic on two registers, of which 0x42 has the comparisons; indexed loads; extensions
    if (half >> 8 !== 0x42) values.forget(low);
  } else if (group === 0x13 || group === 0x15 || half >> 12 === 0xc) {
    // LDR and ADD from the SP, STM and LDM
    values.forget(high);
  }
}

function wideBranch(
  scan: Scan,
  values: ArmValues,
  at: number,
  base: number,
  first: number,
  second: number,
): void {
  const [sign, j1, j2] = [(first >> 10) & 1, (second >> 13) & 1, (second >> 11) & 1];
  const low = (second & 0x7ff) << 1;
  if ((second & 0x5000) === 0) {
    // The conditions 14 and 15 are system instructions.
    if ((first & 0x380) === 0x380) return;
    const distance = (sign << 20) | (j2 << 19) | (j1 << 18) | ((first & 0x3f) << 12) | low;
    return scan.branch(at, at + 4 + signed(distance, 21), false);
  }
  const top = (sign << 24) | ((j1 ^ sign ^ 1) << 23) | ((j2 ^ sign ^ 1) << 22);
  const distance = signed(top | ((first & 0x3ff) << 12) | low, 25);
  const isCall = (second & 0x4000) !== 0;
  // BLX goes to ARM code, which lies on a word.
  const to = (second & 0x1000 ? at + 4 : base) + distance;
  scan.branch(at, to, isCall);
  if (isCall) values.call(to);
}

function wideImmediate(
  scan: Scan,
  values: ArmValues,
  at: number,
  base: number,
  first: number,
  second: number,
): void {
  const [source, target] = [first & 15, (second >> 8) & 15];
  const immediate = thumbHalf(first, second) & 0xfff;
  const operation = first & 0xfbf0;
  // MOVW and MOVT
  if (operation === 0xf240) return values.moveLow(at, target, thumbHalf(first, second));
  if (operation === 0xf2c0) return values.moveHigh(at, target, thumbHalf(first, second));
  if (source === PC && (operation === 0xf200 || operation === 0xf2a0)) {
    // ADR, forwards or backwards
    const address = scan.origin + base + (operation === 0xf200 ? immediate : -immediate);
    scan.address(at, scan.numbers.pointee(address));
  } else if (operation === 0xf200) {
    // ADDW
    values.offset(at, source, immediate);
  } else if (operation === 0xf100 && (immediate < 0x100 || immediate >= 0x400)) {
    // ADD.W of a byte, plain or rotated. The immediates between repeat a byte, and are no offsets.
    const rotated = (0x80 | (immediate & 0x7f)) << (32 - (immediate >> 7));
    values.offset(at, source, immediate < 0x100 ? immediate : rotated);
  }
  values.forget(target);
}

function wideAccess(
  values: ArmValues,
  at: number,
  base: number,
  first: number,
  second: number,
): void {
  const [source, target] = [first & 15, second >> 12];
  const direction = first & 0x80 ? 1 : -1;
  const isLoad = (first & 0x10) !== 0;
  const isPair = (first & 0xff40) === 0xe940;
  // MRC of TPIDRURO
  if (first === 0xee1d && (second & 0xfff) === 0xf70) return values.threadPointer(target);
  const isIndexed = (first & 0xfe80) === 0xf800 && (second & 0xff0) === 0 && source !== PC;
  const isSum = (first & 0xffe0) === 0xeb00 && (second & 0x70f0) === 0;
  if (isIndexed || isSum) values.combine(source, second & 15);
  if (first >> 9 === 0x7c) {
    // A load or a store of one register
    const width = 1 << ((first >> 5) & 3);
    const distance = direction * (second & 0xfff);
    if (source === PC && isLoad && width === 4) return values.loadWord(at, base + distance, target);
    if (source !== PC && direction > 0) values.offset(at, source, distance);
    if (isLoad) values.forget(target);
  } else if (isPair || ((first & 0xff20) === 0xed00 && (second & 0xe00) === 0xa00)) {
    // LDRD and STRD, or VLDR and VSTR
    const distance = 4 * direction * (second & 0xff);
    if (source === PC) values.literal(at, base + distance, isPair || second & 0x100 ? 8 : 4);
    else values.offset(at, source, distance);
    if (isPair) values.offset(at, source, distance + 4);
    if (isPair && isLoad)
      for (const register of [target, (second >> 8) & 15]) values.forget(register);
  } else if (first >> 9 === 0x75 || first >> 9 === 0x7d) {
    // Arithmetic on registers
    values.forget((second >> 8) & 15);
  }
}

/** The table of TBB or TBH follows it, and ends at the latest where its nearest case starts. */
function skipTable(view: DataView, table: number, end: number, width: number): number {
  let at = table;
  for (let nearest = end; at + width <= nearest; at += width) {
    const target = table + 2 * (width === 1 ? view.getUint8(at) : view.getUint16(at, true));
    if (target > at) nearest = Math.min(nearest, target);
  }
  return at + ((at - table) & 1);
}
