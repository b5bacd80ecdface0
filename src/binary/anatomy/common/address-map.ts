import { countUpTo } from '../../lookup/bisect';
import { NOWHERE } from '../places';

/** Some memory, and the place of its first byte. */
export interface Stretch {
  readonly address: number;
  readonly size: number;
  readonly place: number;
}

/** Turns addresses into places. */
export class AddressMap<T extends Stretch> {
  readonly stretches: readonly T[];
  private readonly addresses: Float64Array;
  private last: T | undefined;

  constructor(stretches: readonly T[]) {
    this.stretches = stretches.filter(({ size }) => size > 0).sort((a, b) => a.address - b.address);
    this.addresses = Float64Array.from(this.stretches, ({ address }) => address);
  }

  find(address: number): T | undefined {
    const { last } = this;
    if (last && address >= last.address && address < last.address + last.size) return last;
    const index = countUpTo(this.addresses, address) - 1;
    if (index < 0) return undefined;
    const found = this.stretches[index];
    return address < found.address + found.size ? (this.last = found) : undefined;
  }

  placeOf(address: number): number {
    const found = this.find(address);
    return found ? found.place + address - found.address : NOWHERE;
  }
}

export function isAmong(values: ArrayLike<number>, value: number): boolean {
  const count = countUpTo(values, value);
  return count > 0 && values[count - 1] === value;
}
