import { Use } from '../lists';
import { Kind } from './extents';
import { Flow, STOP } from './flow';
import type { Scanner } from './model';
import { Likeness } from './numbers';
import { Control, Opcode, RiscVDecoder } from './riscv-decoder';
import type { Scan } from './scan';

const [RA, SP, GP, TP, A0] = [1, 2, 3, 4, 10];
/** s0 to s11 survive a call. */
const KEPT = 0x0ffc0300;
const GLOBAL_POINTER = '__global_pointer$';

/** What the register that is being followed holds. */
enum Holding {
  /** The upper part of an address, from AUIPC. */
  Relative,
  /** The upper part of an address or of any number, from LUI. */
  Upper,
  /** That, plus an index. */
  Indexed,
  /** A complete address, from which neighbouring variables may be reached. */
  Whole,
  /** From LUI where no number is an address: perhaps the upper part of a thread-local offset. */
  UpperOffset,
  /** A number that is such an offset if the thread pointer is added to it. */
  Offset,
  /** The thread pointer plus an upper part. */
  Thread,
  /** The address of a thread-local variable. */
  Variable,
}

export class RiscVScanner extends Flow implements Scanner {
  private readonly decoder: RiscVDecoder;
  /** NaN without its symbol, until the code that sets it is found. */
  private globalPointer: number;
  /** Whether variables lie at known offsets from the thread pointer. */
  private readonly hasOffsets: boolean;
  private holding = Holding.Relative;
  /** Values still to be followed: where from, the register, the value and what it is. */
  private readonly queue: number[] = [];
  /** The addresses that the span takes, of which some may be jump tables. */
  private readonly taken: number[] = [];

  constructor(scan: Scan) {
    super(scan);
    this.decoder = new RiscVDecoder(scan.code.machine === 'riscv64');
    this.globalPointer = scan.addressNamed(GLOBAL_POINTER);
    this.hasOffsets = scan.code.threads?.pointer === 0;
  }

  scanSpan(): void {
    const { scan, decoder, queue, taken } = this;
    const { view, end, origin } = scan;
    // Firmware keeps its constants among its functions, and no mark tells them apart.
    if (scan.kind === Kind.Gap && scan.extents.hasLocalFunctions) return;
    let jumpsIndirectly = false;
    this.startSpan();
    taken.length = 0;
    for (
      let at = scan.start + ((origin + scan.start) & 1), next: number;
      at + 2 <= end;
      at = next
    ) {
      next = decoder.decode(view, at, end);
      const { control, opcode, target, immediate } = decoder;
      if (control === Control.IndirectJump) jumpsIndirectly = true;
      else if (control >= Control.Branch && control <= Control.Call) {
        scan.branch(at, at + immediate, control === Control.Call);
      } else if (opcode === Opcode.Auipc) {
        queue.push(next, target, origin + at + immediate, Holding.Relative);
      } else if (opcode === Opcode.Lui && scan.code.isFixed) {
        queue.push(next, target, immediate, Holding.Upper);
      } else if (decoder.source === GP && target !== GP && !Number.isNaN(this.globalPointer)) {
        this.holding = Holding.Relative;
        this.complete(at, next, this.globalPointer);
      } else if (this.hasOffsets) this.startOffset(at, next);
      for (let i = 0; i < queue.length; i += 4) {
        this.holding = queue[i + 3];
        if (queue[i + 1] !== 0) this.follow(queue[i], queue[i + 1], queue[i + 2]);
      }
      queue.length = 0;
    }
    for (const address of jumpsIndirectly ? taken : []) {
      scan.table(address, address);
      if (scan.code.isFixed) scan.table(address, 0);
    }
  }

  protected step(at: number, register: number): number {
    const { decoder, scan, holding, value } = this;
    const next = decoder.decode(scan.view, at, scan.end);
    const { control, opcode, target, source, second, immediate } = decoder;
    if (opcode === Opcode.Register) {
      const other = source === register ? second : second === register ? source : -1;
      if (other === 0) this.fork(next, target);
      else if (other === TP) this.addThreadPointer(at, next);
      else if (other > 0 && other !== SP && holding === Holding.Upper) {
        this.queue.push(next, target, value, Holding.Indexed);
      }
    } else if (source === register) this.complete(at, next, value);
    switch (control) {
      case Control.Branch:
        this.fork(at + immediate, register);
        return next;
      case Control.Jump:
        return at + immediate;
      case Control.IndirectJump:
        if (holding === Holding.Upper && source !== register) this.forkToCases(register);
        return STOP;
      case Control.End:
        return STOP;
      case Control.None:
        return target === register ? STOP : next;
      default:
        // A call that links through another register is to the routines that save registers.
        return target !== register && (target !== RA || (KEPT >> register) & 1) ? next : STOP;
    }
  }

  protected findOrphans(): number[] {
    const { decoder } = this;
    const { view, start, end } = this.scan;
    const orphans = new Set<number>();
    const targets: number[] = [];
    for (let at = start, next: number; at + 2 <= end; at = next) {
      next = decoder.decode(view, at, end);
      const { control } = decoder;
      if (control === Control.Branch || control === Control.Jump)
        targets.push(at + decoder.immediate);
      if (control === Control.Jump || control === Control.IndirectJump || control === Control.End) {
        orphans.add(next);
      }
    }
    for (const target of targets) orphans.delete(target);
    return [...orphans];
  }

  private startOffset(at: number, next: number): void {
    const { opcode, source, target, immediate, isCompressed } = this.decoder;
    if (opcode === Opcode.Lui) {
      // The lower part is signed, so the upper may lie just past the block.
      const lowest = Math.max(0, immediate - 0x800);
      if (immediate < 0 || this.scan.code.threads!.placeOf(lowest) < 0) return;
      this.queue.push(next, target, immediate, Holding.UpperOffset);
    } else if (source === TP) {
      this.holding = Holding.Thread;
      this.complete(at, next, 0);
    } else if (opcode === Opcode.Immediate && source === 0 && target === A0 && !isCompressed) {
      // What a linker leaves of the call of a descriptor.
      this.queue.push(next, target, immediate, Holding.Offset);
    }
  }

  private addThreadPointer(at: number, next: number): void {
    const { holding, value, decoder } = this;
    if (!this.hasOffsets) return;
    if (holding === Holding.Offset) this.scan.threadLocal(at, value);
    else if (holding === Holding.Upper || holding === Holding.UpperOffset) {
      this.queue.push(next, decoder.target, value, Holding.Thread);
    }
  }

  /** The decoded instruction adds its immediate to a register that holds `value`. */
  private complete(at: number, next: number, value: number): void {
    const { scan, holding } = this;
    const { opcode, target, immediate, width, isCompressed } = this.decoder;
    // `Load`, `LoadFloat`, `Store` or `StoreFloat`.
    const isAccess = (opcode & 0x5b) === 3;
    if (!isAccess && opcode !== Opcode.Immediate && opcode !== Opcode.Jalr) return;
    if (holding === Holding.Whole) return scan.neighbour(at, value, immediate);
    if (holding === Holding.Variable) {
      return void scan.threadLocal(at, value + immediate, Use.Possible);
    }
    // A linker fills in only full instructions, so a compressed one works on a plain number.
    if (isCompressed || holding === Holding.Offset) return;
    if (holding === Holding.Thread) {
      if (!scan.threadLocal(at, value + immediate) || isAccess) return;
      return void this.queue.push(next, target, value + immediate, Holding.Variable);
    }
    const isUpper = holding === Holding.Upper || holding === Holding.UpperOffset;
    if (isUpper && this.hasOffsets && target === A0 && opcode === Opcode.Immediate) {
      this.queue.push(next, target, value + immediate, Holding.Offset);
    }
    if (holding === Holding.UpperOffset) return;
    const address = scan.wrap(value + immediate);
    if (opcode === Opcode.Jalr) return scan.branch(at, address - scan.origin, target !== 0);
    if (target === GP && !isAccess) {
      if (Number.isNaN(this.globalPointer)) this.globalPointer = address;
      return;
    }
    if (holding === Holding.Upper && !scan.isAddress(at, address, isAccess)) return;
    if (holding === Holding.Indexed && scan.numbers.judge(address) !== Likeness.Strong) return;
    scan.address(at, address, isAccess && holding !== Holding.Indexed ? width : 0);
    if (opcode === Opcode.Load && scan.code.threads?.zeroSlots.has(address)) {
      this.queue.push(next, target, 0, Holding.Offset);
    }
    if (isAccess || scan.isFunction(address)) return;
    this.taken.push(address);
    this.queue.push(next, target, address, Holding.Whole);
  }
}
