import {
  Char,
  Outcome,
  outputLength,
  outputText,
  outputView,
  parseName,
  printName,
  scanNames,
  styleOf,
  type Accept,
  type Style,
} from '../../demangle';
import { bracedEscape, replaceInvisible } from '../../text';
import { copyPrintable } from './controls';
import { acceptedBy, type DemangleFlags } from './flags';

/** Up to this many bytes, a loop copies faster than a call does. */
const SHORT_SPAN = 64;

const QUOTE = Uint8Array.of(Char.Quote);

function isQuoted(bytes: Uint8Array, start: number, end: number): boolean {
  return bytes[start - 1] === Char.Quote && bytes[end] === Char.Quote;
}

/** Replaces names in bytes. Each result is valid until the next call, which reuses its buffer. */
export class NameFilter {
  private readonly style: Style;
  private readonly accept: Accept;
  private readonly quotes: boolean;
  private buffer = new Uint8Array(1 << 18);
  private view = new DataView(this.buffer.buffer);
  private length = 0;

  constructor(flags: DemangleFlags) {
    this.style = styleOf(flags);
    this.accept = acceptedBy(flags);
    this.quotes = flags.quote === true;
  }

  /** The text with its names replaced, and all other bytes as they were. */
  text(bytes: Uint8Array): Uint8Array {
    let copied = 0;
    this.length = 0;
    scanNames(bytes, this.accept, (start, end, malformed) => {
      if (malformed) return;
      this.append(bytes, copied, start);
      this.appendName(this.quotes && !isQuoted(bytes, start, end));
      copied = end;
    });
    this.append(bytes, copied, bytes.length);
    return this.buffer.subarray(0, this.length);
  }

  /** A line for one argument: a name of any form, or else text that holds names. */
  argument(name: string): Uint8Array {
    const bytes = Buffer.from(`${name}\n`);
    const end = bytes.length - 1;
    if (parseName(bytes, 0, end, this.accept) !== Outcome.Parsed) return this.text(bytes);
    this.length = 0;
    this.appendName(this.quotes);
    this.append(bytes, end, bytes.length);
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.buffer.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.buffer.subarray(0, this.length));
      this.buffer = larger;
      this.view = new DataView(larger.buffer);
    }
    return this.buffer;
  }

  private append(bytes: Uint8Array, start: number, end: number): void {
    const buffer = this.reserve(end - start);
    let at = this.length;
    this.length += end - start;
    if (end - start > SHORT_SPAN) buffer.set(bytes.subarray(start, end), at);
    else for (let i = start; i < end; i++) buffer[at++] = bytes[i];
  }

  private appendName(inQuotes: boolean): void {
    if (inQuotes) this.append(QUOTE, 0, 1);
    printName(this.style);
    this.reserve(outputLength);
    if (copyPrintable(outputView, outputLength, this.view, this.length))
      this.length += outputLength;
    else this.appendEscapedName();
    if (inQuotes) this.append(QUOTE, 0, 1);
  }

  private appendEscapedName(): void {
    const bytes = Buffer.from(replaceInvisible(outputText(), bracedEscape));
    this.append(bytes, 0, bytes.length);
  }
}
