import type { WasmModule } from './module';
export function findPointers(...a: unknown[]): void {}
