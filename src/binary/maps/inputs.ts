import { LIMITS, checkLimit } from '../limits';
import type { LinkInput, LinkRanges } from './model';

export const NO_INPUT = 0;

/** The distinct inputs of a link. */
export class InputList {
  readonly inputs: LinkInput[] = [{ library: '', object: '' }];
  private readonly indexes = new Map<string, number>();

  /** Takes `main.o` or `libz.a(deflate.o)`. */
  indexOf(text: string): number {
    return this.indexes.get(text) ?? this.add(text, splitInput(text));
  }

  indexOfPair(input: LinkInput): number {
    const key = `${input.library}\0${input.object}`;
    return this.indexes.get(key) ?? this.add(key, input);
  }

  private add(key: string, input: LinkInput): number {
    checkLimit(this.inputs.length, LIMITS.labels, 'inputs of the linker');
    this.indexes.set(key, this.inputs.length);
    return this.inputs.push(input) - 1;
  }
}

/** What ThinLTO makes of a member: `app.lto.libz.a(deflate.o at 1234).o`. */
const THIN_LTO_MEMBER = /\.o at \d+\)(?:\.o)?$/;

/** Folders and members may have brackets too: `C:\Program Files (x86)\libc.a(a (1).o)`. */
export function splitInput(recorded: string): LinkInput {
  const isThinLto = THIN_LTO_MEMBER.test(recorded);
  const text = isThinLto
    ? recorded.replace(THIN_LTO_MEMBER, '.o)').replace(/^.*?\.lto\./, '')
    : // Apple's newer linker numbers the members: `libz.a[3](deflate.o)`.
      recorded.replace(/\[\d+\]\(/, '(');
  for (let at = text.length - 1, depth = 0; text.endsWith(')') && at > 0; at--) {
    if (text[at] === ')') depth++;
    else if (text[at] === '(' && --depth === 0) {
      return { library: text.slice(0, at), object: text.slice(at + 1, -1) };
    }
  }
  return { library: '', object: text };
}

/** Collects ranges in any order. */
export class RangeList {
  private readonly section: number[] = [];
  private readonly offset: number[] = [];
  private readonly size: number[] = [];
  private readonly input: number[] = [];

  add(section: number, offset: number, size: number, input: number): void {
    if (!(size > 0 && offset >= 0)) return;
    checkLimit(this.section.length + 1, LIMITS.symbols, 'ranges in the map');
    this.section.push(section);
    this.offset.push(offset);
    this.size.push(size);
    this.input.push(input);
  }

  /** Takes the range that was added last from its input, if `test` holds for its size. */
  disownLast(test: (size: number) => boolean): void {
    const last = this.size.length - 1;
    if (last >= 0 && test(this.size[last])) this.input[last] = NO_INPUT;
  }

  /**
   * `sectionOf` gives the binary's section for a number that `add` was told, or -1. A range ends where
   * the next starts: GNU ld lists strings that it has merged away with the size that they once had.
   */
  finish(sectionOf: (listed: number) => number, sizeOf: (section: number) => number): LinkRanges {
    const { offset, size, input } = this;
    const section = this.section.map(sectionOf);
    const order = [...section.keys()]
      .filter((i) => section[i] >= 0)
      .sort((a, b) => section[a] - section[b] || offset[a] - offset[b]);
    const ranges = {
      count: 0,
      section: new Int32Array(order.length),
      offset: new Float64Array(order.length),
      size: new Float64Array(order.length),
      input: new Uint32Array(order.length),
    };
    order.forEach((i, turn) => {
      const next = order[turn + 1];
      const limit = Math.min(
        sizeOf(section[i]),
        section[next] === section[i] ? offset[next] : Infinity,
      );
      const kept = Math.min(size[i], limit - offset[i]);
      if (kept <= 0 || input[i] === NO_INPUT) return;
      ranges.section[ranges.count] = section[i];
      ranges.offset[ranges.count] = offset[i];
      ranges.size[ranges.count] = kept;
      ranges.input[ranges.count++] = input[i];
    });
    return ranges;
  }
}
