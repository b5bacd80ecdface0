// Gives dense ids to repeated values without making strings or objects.
import { decodeText, doubled } from '../../binary';

/** One step of FNV-1a. */
export function extendHash(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

/** Open addressing over ids. Id 0 is never given out, and stands for none. */
abstract class Slots {
  count = 1;
  protected slots: Int32Array = new Int32Array(512);
  protected hashes: Int32Array = new Int32Array(256);

  protected add(slot: number, hash: number): number {
    const id = this.count++;
    this.slots[slot] = id;
    this.hashes[id] = hash;
    if (this.count === this.hashes.length) this.grow();
    return id;
  }

  protected grow(): void {
    this.hashes = doubled(this.hashes);
    const slots = (this.slots = new Int32Array(this.hashes.length * 2));
    const mask = slots.length - 1;
    for (let id = 1; id < this.count; id++) {
      let slot = this.hashes[id] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id;
    }
  }
}

/** Runs of bytes. The empty run is 0. */
export class ByteInterner extends Slots {
  private bytes = new Uint8Array(4096);
  /** Run `id` ends at `ends[id]`, and starts where the one before it ends. */
  private ends: Int32Array = new Int32Array(256);

  intern(from: Uint8Array, start: number, end: number): number {
    if (start === end) return 0;
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = extendHash(hash, from[i]);
    hash ^= hash >>> 15;
    const mask = this.slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const id = this.slots[slot];
      if (id === 0) {
        this.store(from, start, end);
        return this.add(slot, hash);
      }
      if (this.hashes[id] === hash && this.holds(id, from, start, end)) return id;
    }
  }

  text(id: number): string {
    return id === 0 ? '' : decodeText(this.bytes, this.ends[id - 1], this.ends[id]);
  }

  /** Continues `hash` over the bytes of a run. */
  extendHash(hash: number, id: number): number {
    if (id === 0) return hash;
    for (let i = this.ends[id - 1]; i < this.ends[id]; i++) hash = extendHash(hash, this.bytes[i]);
    return hash;
  }

  private holds(id: number, from: Uint8Array, start: number, end: number): boolean {
    const { bytes } = this;
    let at = this.ends[id - 1];
    if (this.ends[id] - at !== end - start) return false;
    for (let i = start; i < end; i++) if (bytes[at++] !== from[i]) return false;
    return true;
  }

  private store(from: Uint8Array, start: number, end: number): void {
    let at = this.ends[this.count - 1];
    if (at + end - start > this.bytes.length) {
      const larger = new Uint8Array(2 * (at + end - start));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const { bytes } = this;
    for (let i = start; i < end; i++) bytes[at++] = from[i];
    this.ends[this.count] = at;
  }

  protected override grow(): void {
    super.grow();
    this.ends = doubled(this.ends);
  }
}

/** Pairs of 32-bit numbers. */
export class PairInterner extends Slots {
  firsts: Int32Array = new Int32Array(256);
  seconds: Int32Array = new Int32Array(256);

  intern(first: number, second: number): number {
    let hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    hash ^= hash >>> 15;
    const mask = this.slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const id = this.slots[slot];
      if (id === 0) {
        this.firsts[this.count] = first;
        this.seconds[this.count] = second;
        return this.add(slot, hash);
      }
      if (this.firsts[id] === first && this.seconds[id] === second) return id;
    }
  }

  protected override grow(): void {
    super.grow();
    this.firsts = doubled(this.firsts);
    this.seconds = doubled(this.seconds);
  }
}
