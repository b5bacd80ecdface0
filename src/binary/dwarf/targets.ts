// The symbols whose source is wanted, and the best answer so far for each.

import { decodeText } from '../io/text';
import { countLeading } from '../lookup/bisect';
import { type Binary, SymbolFlag, SymbolType } from '../model';
import type { Container } from './images/container';
import { type Budget, DWARF_LIMITS } from './limits';

/** How good an answer is. A better one replaces a worse one, and the first of equals stays. */
export enum Match {
  None,
  /** The line table has the address. */
  Line,
  /** Code was inlined at the address, and this is the call. */
  Call,
  /** Something is defined at the address under another name: an alias, or folded code. */
  Address,
  Name,
}

export interface Target {
  readonly row: number;
  /** As the DWARF would state it; NaN if only its name can find it. */
  readonly address: number;
  readonly isCode: boolean;
  readonly isThreadLocal: boolean;
  /** Such as `__bss_start`, which is not the variable that happens to follow it. */
  readonly isMarker: boolean;
  match: Match;
  file: string;
  /** 0 if it is not known. */
  line: number;
  /** Whether the debug data only suggests the file. */
  isGuess: boolean;
}

/** Targets in the order of their addresses. */
class AddressList {
  private readonly targets: readonly Target[];
  private readonly addresses: Float64Array;

  constructor(
    targets: readonly Target[],
    private readonly budget: Budget,
  ) {
    this.targets = targets
      .filter(({ address }) => !Number.isNaN(address))
      .sort((a, b) => a.address - b.address);
    this.addresses = Float64Array.from(this.targets, ({ address }) => address);
  }

  within(start: number, end: number): readonly Target[] {
    const { addresses } = this;
    const first = countLeading(addresses.length, (i) => addresses[i] < start);
    let last = first;
    while (last < addresses.length && addresses[last] < end) last++;
    if (last === first) return NONE;
    this.budget.spend(last - first);
    return this.targets.slice(first, last);
  }
}

const NONE: readonly Target[] = [];
/** These kinds are wasm's own, and DWARF does not describe them. */
const UNDESCRIBED = [SymbolType.Global, SymbolType.Table, SymbolType.Memory, SymbolType.Tag];

export function isDescribable({ symbols }: Binary, row: number): boolean {
  return symbols.section[row] >= 0 && !UNDESCRIBED.includes(symbols.type[row]);
}

export class Targets {
  readonly all: readonly Target[];
  readonly code: AddressList;
  readonly data: AddressList;
  readonly threadLocal: AddressList;
  /** Those whose address the DWARF may state in another way: thread-local and common symbols. */
  readonly byName = new Map<string, Target>();
  private rowsAtZero: number[] | undefined;

  constructor(
    private readonly binary: Binary,
    rows: readonly number[],
    container: Container,
    private readonly budget: Budget,
  ) {
    const { symbols, sections } = binary;
    const [code, data, threadLocal]: Target[][] = [[], [], []];
    this.all = rows.map((row) => {
      const type = symbols.type[row];
      const section = sections[symbols.section[row]];
      const isThreadLocal = type === SymbolType.ThreadLocal;
      const isCode =
        type === SymbolType.Function || (type === SymbolType.Label && section.executable);
      const isCommon = section.name === '*COM*';
      const target = {
        row,
        address: isCommon ? NaN : container.addressOf(row),
        isCode,
        isThreadLocal,
        // The data rows of a linked wasm module are whole segments.
        isMarker: !isCode && (type === SymbolType.Label || section.name === 'DATA'),
        match: Match.None,
        file: '',
        line: 0,
        isGuess: false,
      };
      (isCode ? code : isThreadLocal ? threadLocal : data).push(target);
      if (isCommon || isThreadLocal) this.byName.set(this.nameOf(row), target);
      return target;
    });
    this.code = new AddressList(code, budget);
    this.data = new AddressList(data, budget);
    this.threadLocal = new AddressList(threadLocal, budget);
  }

  /** Whether the symbol is what DWARF calls `name`, or a part, a copy or a variant of that. */
  isNamed(row: number, name: string): boolean {
    const symbol = this.nameOf(row);
    this.budget.spend(symbol.length >> 3);
    if (symbol === name) return true;
    if (name === '') return false;
    // `f.cold` and `count.0` from gcc; `f.count` from clang; `f(int)` from wasm-ld.
    if (symbol.startsWith(name) && /[.(]/.test(symbol[name.length])) return true;
    if (symbol.endsWith(`.${name}`)) return true;
    return symbol.length === name.length && withoutVariants(symbol) === withoutVariants(name);
  }

  /** Whether a symbol at address 0 has the name, be it a target or not. */
  isAtZero(name: string): boolean {
    const { count, addressLow, addressHigh, section } = this.binary.symbols;
    if (!this.rowsAtZero) {
      this.rowsAtZero = [];
      for (let row = 0; row < count; row++) {
        if ((addressLow[row] | addressHigh[row]) === 0 && section[row] >= 0)
          this.rowsAtZero.push(row);
      }
    }
    this.budget.spend(this.rowsAtZero.length);
    return this.rowsAtZero.some((row) => this.isNamed(row, name));
  }

  private nameOf(row: number): string {
    const { names, nameStart, nameLength, flags } = this.binary.symbols;
    const start = nameStart[row] + (flags[row] & SymbolFlag.Underscore ? 1 : 0);
    const end = Math.min(nameStart[row] + nameLength[row], start + DWARF_LIMITS.textBytes);
    return decodeText(names, start, end);
  }
}

/** The variants of a C++ constructor or destructor, `C1` and `C2` say, are one piece of source. */
function withoutVariants(name: string): string {
  return name.startsWith('_Z') ? name.replace(/([CD])[0-5](?=[EIB])/g, '$1') : name;
}

/** Tells whether the answer was taken. */
export function offer(target: Target, match: Match, file: string, line: number): boolean {
  if (match <= target.match || file === '') return false;
  target.match = match;
  target.file = file;
  target.line = Number.isSafeInteger(line) && line > 0 ? line : 0;
  target.isGuess = false;
  return true;
}
