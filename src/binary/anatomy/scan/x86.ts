import { Kind } from './extents';
import type { Scanner } from './model';
import type { Scan } from './scan';
import { NO_BASE, RIP, X86Decoder } from './x86-decoder';
import { X86Base } from './x86-base';
import { X86Data } from './x86-data';
import { X86Shortcuts } from './x86-shortcuts';
import { X86Threads } from './x86-threads';

const [LEA, MOVSXD, CALL, JMP, JMP_SHORT] = [0x8d, 0x63, 0xe8, 0xe9, 0xeb];
/** The operations of opcode 81 that are done with an address: ADD, SUB and CMP. */
const ON_ADDRESSES = (1 << 0) | (1 << 5) | (1 << 7);

export class X86Scanner implements Scanner {
  private readonly is64: boolean;
  private readonly hasNumbers: boolean;
  private readonly decoder: X86Decoder;
  private readonly base: X86Base;
  private readonly data: X86Data;
  private readonly threads: X86Threads | undefined;
  /** The addresses that the span takes, of which some may be jump tables. */
  private readonly taken: number[] = [];
  /** Whether the span reads a table of offsets or jumps to a register, and whether it uses the thread's segment. */
  private readsOffsets = false;
  private usesThreads = false;
  private readonly shortcuts: X86Shortcuts | undefined;

  constructor(private readonly scan: Scan) {
    this.is64 = scan.code.machine === 'x86-64';
    this.hasNumbers = scan.code.isFixed || scan.code.relocated !== undefined;
    this.decoder = new X86Decoder(this.is64);
    this.data = new X86Data(scan);
    this.base = new X86Base(scan, this.decoder, this.data);
    this.shortcuts = this.is64 ? new X86Shortcuts(scan) : undefined;
    this.threads = scan.code.threads && new X86Threads(scan, scan.code.threads, this.decoder);
  }

  scanSpan(): void {
    const { scan, data, shortcuts, taken } = this;
    const { end } = scan;
    this.readsOffsets = this.usesThreads = false;
    if (taken.length > 0) taken.length = 0;
    this.base.reset();
    data.reset();
    for (let at = scan.start; at < end;) {
      if (shortcuts) at = shortcuts.run(at, Math.min(end, data.next));
      if (at < end) at = this.readInstruction(at);
    }
    if (this.readsOffsets) for (const address of taken) scan.table(address, address);
    if (this.usesThreads || scan.moduleUses.length > 0)
      this.threads?.scanSpan(this.usesThreads, shortcuts);
  }

  /** Gives where to go on. */
  private readInstruction(at: number): number {
    const { scan, decoder, data, threads } = this;
    const { view, end } = scan;
    const next = decoder.decode(scan.bytes, at);
    if (next > data.next) return Math.max(at + 1, data.skipTables());
    if (next > end) return end;
    const { opcode, immediateAt, modrm } = decoder;
    if (data.isNotCode[opcode] === 1) return data.skipUnknown(next);
    if (decoder.displacementAt >= 0) this.memoryOperand(at, next);
    if (decoder.segment !== 0 && decoder.segment === threads?.segment) {
      this.usesThreads ||= threads.leadsToVariables();
    }
    if (!this.is64) this.base.track(at, next);
    if (next - immediateAt >= 4) {
      if (opcode === CALL || opcode === JMP || opcode >> 4 === 0x18) {
        const distance = view.getInt32(immediateAt, true);
        // A call of the next instruction only fetches its address.
        if (distance !== 0 || next === end) scan.branch(at, next + distance, opcode === CALL);
      } else if (this.hasNumbers) this.immediate(at, next);
    } else if (opcode === JMP_SHORT || opcode >> 4 === 7) {
      scan.branch(at, next + view.getInt8(immediateAt), false);
    }
    if (opcode === MOVSXD && modrm < 0xc0 && (modrm & 7) === 4) {
      this.readsOffsets ||= decoder.scale > 0;
    } else if (opcode === 0xff && modrm >> 3 === 0x1c) this.readsOffsets = true;
    else this.shortcuts?.learn(decoder, at, next);
    return next;
  }

  private memoryOperand(at: number, next: number): void {
    const { scan, decoder } = this;
    const { opcode, base, scale, displacementAt } = decoder;
    // The long NOPs, and the hints among them.
    if (opcode >= 0x119 && opcode <= 0x11f) return;
    const displacement = scan.view.getInt32(displacementAt, true);
    if (base === RIP) {
      const address = scan.origin + next + displacement;
      scan.address(at, address, decoder.width);
      if (opcode !== LEA) return;
      this.taken.push(address);
      this.base.noteTaken(address);
    } else if (decoder.segment === 0 && !this.base.resolve(at, displacement) && this.hasNumbers) {
      const address = scan.wrap(displacement);
      const isPlain = base === NO_BASE && scale === 0;
      if (!isPlain && !scan.memory.areaAt(address)) return;
      const target = isPlain ? address : this.indexed(address, scale);
      if (!scan.isAddress(displacementAt, target, base === NO_BASE && opcode !== LEA)) return;
      scan.address(at, target, isPlain ? decoder.width : 0);
      const { wordBytes } = scan.memory;
      if (scale !== wordBytes || base !== NO_BASE) return;
      scan.table(address, 0, wordBytes);
      if (!this.is64) this.data.noteTable(at, address, 0);
    }
  }

  /** A compiler folds the 1 of `table[i - 1]` into the address, which then lies before the table. */
  private indexed(address: number, scale: number): number {
    const { extents, memory } = this.scan;
    const place = memory.placeOf(address);
    const before = extents.index.find(place);
    if (extents.starts[before] === place || extents.kinds[before + 1] !== Kind.Data) return address;
    const distance = extents.starts[before + 1] - place;
    return distance === Math.max(scale, 1) ? address + distance : address;
  }

  private immediate(at: number, next: number): void {
    const { scan, decoder, is64 } = this;
    const { opcode, immediateAt, modrm } = decoder;
    const isOffset = opcode >= 0xa0 && opcode <= 0xa3;
    const isMove = (opcode >= 0xb8 && opcode <= 0xbf) || opcode === 0x68;
    if (!isOffset && !isMove) {
      const operation = opcode === 0x81 ? (modrm >> 3) & 7 : opcode < 0x40 ? opcode >> 3 : -1;
      if (opcode !== 0xc7 && !(operation >= 0 && (ON_ADDRESSES >> operation) & 1)) return;
      // A pointer is stored and compared whole.
      if (is64 && !decoder.isWide) return;
    }
    if (isOffset && decoder.segment !== 0) return;
    const low = scan.view.getInt32(immediateAt, true);
    const isSigned = is64 && (decoder.isWide || opcode === 0x68);
    const value =
      next - immediateAt === 8
        ? scan.memory.wordIn(scan.view, immediateAt)
        : isSigned
          ? low
          : low >>> 0;
    if (scan.isAddress(immediateAt, value, isOffset)) scan.address(at, value);
  }
}
