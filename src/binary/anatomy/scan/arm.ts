import { countUpTo } from '../../lookup/bisect';
import { armHalf, rotated } from '../common/arm-immediates';
import { Mode, guessMode, readMapping } from './arm-mapping';
import { ArmValues } from './arm-values';
import { Kind } from './extents';
import { type Scanner, signed } from './model';
import type { Scan } from './scan';
import { scanThumb } from './thumb';

const PC = 15;

/** For 32-bit ARM, whose functions may be in either instruction set and hold data. */
export class ArmScanner implements Scanner {
  private readonly mapping: Float64Array;
  private readonly values: ArmValues;

  constructor(private readonly scan: Scan) {
    this.mapping = readMapping(scan);
    this.values = new ArmValues(scan);
  }

  scanSpan(): void {
    const { scan, mapping, values } = this;
    const { start, end, place, kind } = scan;
    const data: number[] = [];
    values.reset();
    let mark = countUpTo(mapping, 4 * (place + start) + 3) - 1;
    const offsetOf = (index: number): number => Math.floor(mapping[index] / 4) - place;
    let mode: Mode = mark >= 0 ? mapping[mark] % 4 : guessMode(scan);
    // Strings that follow code have no mark of their own, and nor has all code that follows data.
    if (mark >= 0 && offsetOf(mark) < start) {
      if (kind === Kind.Gap && scan.extents.hasLocalFunctions) mode = Mode.Data;
      else if (kind === Kind.Function && mode === Mode.Data) mode = guessMode(scan);
    }
    for (let at = start; at < end; mode = mapping[mark] % 4) {
      const next = ++mark < mapping.length ? Math.min(end, offsetOf(mark)) : end;
      if (mode === Mode.Thumb) scanThumb(scan, values, at, next);
      else if (mode === Mode.Arm) this.scanArm(at, next);
      else if (kind === Kind.Function) data.push(at, next);
      at = next;
    }
    for (let i = 0; i < data.length; i += 2) {
      for (let at = this.aligned(data[i]); at + 4 <= data[i + 1]; at += 4) values.loose(at);
    }
    values.finish();
  }

  private aligned(at: number): number {
    return at + (-(this.scan.origin + at) & 3);
  }

  private scanArm(start: number, end: number): void {
    const { scan, values } = this;
    for (let at = this.aligned(start); at + 4 <= end; at += 4) {
      if (values.pool.has(at)) continue;
      const word = scan.view.getInt32(at, true);
      const isUnconditional = word >>> 28 === 15;
      const group = (word >> 25) & 7;
      if (group === 5) {
        // B, BL or BLX. The last goes to Thumb code, which may lie on a half word.
        const half = isUnconditional ? (word >> 23) & 2 : 0;
        const isCall = isUnconditional || (word & 0x01000000) !== 0;
        const to = at + 8 + 4 * signed(word, 24) + half;
        scan.branch(at, to, isCall);
        if (isCall) values.call(to);
      } else if (isUnconditional) continue;
      else if (group < 2) this.compute(at, word, end);
      else this.access(at, word);
    }
  }

  private compute(at: number, word: number, end: number): void {
    const { scan, values } = this;
    const [source, target, second] = [(word >> 16) & 15, (word >> 12) & 15, word & 15];
    const operation = (word >> 20) & 0xff;
    const isPlain = (word & 0xff0) === 0;
    // MOVW, MOVT, MOV of a register, and ADD of the PC and a register
    if (operation === 0x30) return values.moveLow(at, target, armHalf(word));
    if (operation === 0x34) return values.moveHigh(at, target, armHalf(word));
    if (operation === 0x1a && isPlain) return values.copy(target, second);
    if (operation === 0x08 && isPlain && (source === PC || second === PC)) {
      return values.addPc(at, target, source === PC ? second : source, at + 8);
    }
    // ADD, and accesses to half words and pairs, with two registers.
    if ((operation === 0x08 && isPlain) || (word & 0x0fc00f90) === 0x01800090) {
      values.combine(source, second);
    }
    if (source === PC && (operation === 0x28 || operation === 0x24)) {
      // ADR, forwards or backwards
      const address = scan.origin + at + 8 + (operation === 0x28 ? 1 : -1) * rotated(word);
      if (!this.stub(at, address, end)) scan.address(at, scan.numbers.pointee(address));
    } else if (operation === 0x28) {
      // ADD of an immediate
      values.offset(at, source, rotated(word));
    } else if ((word & 0x0ffffff0) === 0x012fff30) {
      // BLX through a register
      values.call();
    } else if ((word & 0x0f400090) === 0x01400090 && (word & 0x60) !== 0) {
      // Half words and pairs.
      const distance = (word & 0x800000 ? 1 : -1) * (((word >> 4) & 0xf0) | second);
      if (source === PC) values.literal(at, at + 8 + distance, (word & 0x100060) === 0x40 ? 8 : 2);
      else values.offset(at, source, distance);
    }
    // Comparisons write nothing.
    if ((operation & 0x19) !== 0x11) values.forget(target);
  }

  private access(at: number, word: number): void {
    const { values } = this;
    const [source, target] = [(word >> 16) & 15, (word >> 12) & 15];
    const direction = word & 0x800000 ? 1 : -1;
    if ((word & 0x0f7f0000) === 0x051f0000) {
      // LDR of a literal
      return values.loadWord(at, at + 8 + direction * (word & 0xfff), target);
    }
    if ((word & 0x0faf0ff0) === 0x078f0000) {
      // An access at the PC plus a register
      const [isLoad, width] = [word & 0x100000, word & 0x400000 ? 1 : 4];
      return values.addPc(at, isLoad ? target : PC, word & 15, at + 8, width);
    }
    // MRC of TPIDRURO
    if ((word & 0x0fff0fff) === 0x0e1d0f70) return values.threadPointer(target);
    // An access at the sum of two registers
    if ((word & 0x0f800ff0) === 0x07800000) values.combine(source, word & 15);
    if ((word & 0x0f200e00) === 0x0d000a00) {
      // VLDR and VSTR
      const distance = 4 * direction * (word & 0xff);
      if (source === PC) values.literal(at, at + 8 + distance, word & 0x100 ? 8 : 4);
      else values.offset(at, source, distance);
    } else if ((word & 0x0f000000) === 0x05000000) {
      // An access to a word or a byte, at an offset
      values.offset(at, source, direction * (word & 0xfff));
    }
    // LDR and LDRB
    if ((word & 0x0c100000) === 0x04100000) values.forget(target);
  }

  /** An entry of the PLT: `add ip, pc, #a`, then `add ip, ip, #b` once or twice, `ldr pc, [ip, #c]!`. */
  private stub(first: number, start: number, end: number): boolean {
    const { scan } = this;
    let address = start;
    for (let at = first + 4; at + 4 <= end && at <= first + 12; at += 4) {
      const word = scan.view.getUint32(at, true);
      if (word >>> 12 === 0xe5bcf) scan.address(first, address + (word & 0xfff), 4);
      if (word >>> 12 !== 0xe28cc) return word >>> 12 === 0xe5bcf;
      address += rotated(word);
    }
    return false;
  }
}
