import { countLeading } from './bisect';

interface Span {
  readonly start: number;
  readonly size: number;
}

/** Finds the section that holds an address. */
export class RangeIndex<T extends Span> {
  private readonly spans: readonly T[];

  constructor(spans: readonly T[]) {
    this.spans = spans.filter(({ size }) => size > 0).sort((a, b) => a.start - b.start);
  }

  find(address: number): T | undefined {
    const { spans } = this;
    const count = countLeading(spans.length, (i) => spans[i].start <= address);
    const span = count > 0 ? spans[count - 1] : undefined;
    return span && address < span.start + span.size ? span : undefined;
  }

  /** Shares ascending `addresses` out among the spans, as offsets from their starts. */
  *split(addresses: Float64Array): Generator<[T, Float64Array]> {
    for (let first = 0, end = 1; first < addresses.length; first = end++) {
      const span = this.find(addresses[first]);
      if (!span) continue;
      while (end < addresses.length && addresses[end] < span.start + span.size) end++;
      yield [span, addresses.subarray(first, end).map((address) => address - span.start)];
    }
  }
}
