const LARGE_BLOCK = 1 << 23;

/**
 * glibc hands freed memory back to the system, so each function that V8 optimises pays for fresh
 * pages again. Once a large block has been freed, it keeps up to twice that size for reuse. This
 * block is never touched, and goes at the first collection.
 */
export function keepFreedMemory(): void {
  Buffer.allocUnsafeSlow(LARGE_BLOCK);
}
