// The PLT: each stub belongs to the symbol of the slot that it jumps through.
import { Machine } from '../../elf/constants';
import { viewOf } from '../../io/bytes';
import { rotated } from '../common/arm-immediates';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { ElfImage, Table } from './image';

export const PLT = /^\.i?plt(?:\.(?:got|sec|bnd))?$/;
const LONGEST_STUB = 32;

interface Code {
  readonly view: DataView;
  readonly address: number;
  /** What 32-bit x86 code keeps in ebx. */
  readonly got: number;
  readonly isWide: boolean;
  /** A stub starts at `start`, and jumps through the slot at an address. */
  found(start: number, slot: number): boolean;
  /** A stub that only asks the loader to bind the slot of a relocation. */
  foundLazy(start: number, relocation: number): void;
}

const DECODERS: Partial<Record<number, (code: Code) => void>> = {
  [Machine.X86]: decodeX86,
  [Machine.X86_64]: decodeX86,
  [Machine.AArch64]: decodeAArch64,
  [Machine.Arm]: decodeArm,
  [Machine.RiscV]: decodeRiscV,
};

/** `lazySlots` are the places that the PLT's relocations patch. */
export function claimStubs(
  image: ElfImage,
  table: Table,
  got: number,
  lazySlots: readonly number[],
): void {
  const { claims, references, places, binary } = image.out;
  const stubs: { start: number; slot: number }[] = [];
  const add = (start: number, slot = NOWHERE): boolean => {
    const isNew = image.pointees.has(slot) && start > (stubs.at(-1)?.start ?? -1);
    if (isNew) stubs.push({ start, slot });
    return isNew;
  };
  DECODERS[image.elf.machine]?.({
    view: viewOf(image.read(table)),
    address: image.addressOf(binary.sections[places.sectionAt(table.place)].address),
    got,
    isWide: image.elf.machine === Machine.X86_64,
    found: (start, slot) => add(start, image.memory.placeOf(image.elf.wide ? slot : slot >>> 0)),
    foundLazy: (start, relocation) => add(start, lazySlots[relocation]),
  });
  stubs.forEach(({ start, slot }, i) => {
    const end = Math.min(stubs[i + 1]?.start ?? table.size, start + LONGEST_STUB);
    claims.add(table.offset + start, end - start, Part.Linking, slot);
    references.add(table.place + start, slot, Use.Address);
  });
}

const isBranchTarget = (word: number): boolean => (word | 0x01000000) >>> 0 === 0xfb1e0ff3;

/** stub := [endbr] ... (jmp *slot(%rip) | jmp *slot | jmp *slot(%ebx)) | endbr push number */
function decodeX86(code: Code): void {
  const { view, address, got, isWide } = code;
  for (let at = 0; at + 6 <= view.byteLength; at++) {
    const line = at - (at % 16);
    const isMarked = isBranchTarget(view.getUint32(line, true));
    const operation = view.getUint16(at, false);
    if (isMarked && at === line + 4 && operation >> 8 === 0x68) {
      code.foundLazy(line, view.getUint32(at + 1, true) / (isWide ? 1 : 8));
    }
    if (operation !== 0xff25 && operation !== 0xffa3) continue;
    const base = operation === 0xffa3 ? got : isWide ? address + at + 6 : 0;
    if (code.found(isMarked ? line : at - (at % 8), base + view.getInt32(at + 2, true))) at += 5;
  }
}

/** stub := [bti c] adrp x16, page; ldr x17, [x16, offset] ... */
function decodeAArch64(code: Code): void {
  const { view, address } = code;
  for (let at = 0; at + 8 <= view.byteLength; at += 4) {
    const [page, load] = [view.getInt32(at, true), view.getUint32(at + 4, true)];
    if ((page & 0x9f00001f) !== (0x90000010 | 0) || load >>> 22 !== 0x3e5) continue;
    const pages = ((page << 8) >> 13) * 4 + ((page >> 29) & 3);
    const slot = (Math.floor((address + at) / 4096) + pages) * 4096 + 8 * ((load >> 10) & 0xfff);
    code.found(at >= 4 && view.getUint32(at - 4, true) === 0xd503245f ? at - 4 : at, slot);
  }
}

/** stub := [bx pc; nop] (add ip, pc, n; (add ip, ip, n)* ldr pc, [ip, n]! | ldr ip, L; add ip, ip, pc; ldr pc, [ip]; L) */
function decodeArm(code: Code): void {
  const { view, address } = code;
  const wordAt = (at: number): number =>
    at >= 0 && at + 4 <= view.byteLength ? view.getUint32(at, true) : 0;
  for (let at = 0; at < view.byteLength; at += 4) {
    const start = (wordAt(at - 4) & 0xffff) === 0x4778 ? at - 4 : at;
    if (wordAt(at) === 0xe59fc004) code.found(start, address + at + 12 + wordAt(at + 12));
    if (wordAt(at) >>> 12 !== 0xe28fc) continue;
    let slot = address + at + 8 + rotated(wordAt(at));
    while (wordAt(at + 4) >>> 12 === 0xe28cc) slot += rotated(wordAt((at += 4)));
    if (wordAt(at + 4) >>> 12 === 0xe5bcf) code.found(start, slot + (wordAt(at + 4) & 0xfff));
  }
}

/** stub := auipc t3, high; load t3, low(t3) ... */
function decodeRiscV(code: Code): void {
  const { view, address } = code;
  for (let at = 0; at + 8 <= view.byteLength; at += 4) {
    const [high, low] = [view.getInt32(at, true), view.getInt32(at + 4, true)];
    if ((high & 0xfff) !== 0xe17 || (low & 0xf8fff) !== 0xe0e03) continue;
    code.found(at, address + at + (high & ~0xfff) + (low >> 20));
  }
}
