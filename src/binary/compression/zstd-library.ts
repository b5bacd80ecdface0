// The reference zstd decoder, as the WebAssembly module in zstddec. That package's own loop neither
// notices an error nor frees a stream that is left half read, so the module is driven from here.

import { ZSTDDecoder } from 'zstddec/stream';
import { BinaryError } from '../io/source';
import { INPUT_STEP, OUTPUT_STEP } from './decoder';

interface Exports {
  readonly memory: WebAssembly.Memory;
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): number;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

/** buffer := address size position, which is the layout of ZSTD_inBuffer and ZSTD_outBuffer. */
const BUFFER_BYTES = 12;
const SIZE = 4;
const POSITION = 8;

let compiled: WebAssembly.Module | undefined;

class Loader extends ZSTDDecoder {
  override _init(result: WebAssembly.WebAssemblyInstantiatedSource): void {
    compiled = result.module;
  }
}

/** Must have settled before a `ZstdInstance` is made. */
export async function loadZstd(): Promise<void> {
  try {
    await new Loader().init();
  } catch (error) {
    cannotStart(error);
  }
}

/** WebAssembly reserves gigabytes of addresses, which `ulimit -v` may deny. */
function cannotStart(error: unknown): never {
  throw new BinaryError('limit', `the zstd decoder cannot start: ${(error as Error).message}`);
}

function instantiate(): Exports {
  const env = { emscripten_notify_memory_growth: (): void => undefined };
  try {
    return new WebAssembly.Instance(compiled!, { env }).exports as unknown as Exports;
  } catch (error) {
    return cannotStart(error);
  }
}

/** Decodes one stream at a time, in a memory of its own that is collected with it. */
export class ZstdInstance {
  private readonly library = instantiate();
  private readonly input: number;
  private readonly output: number;
  private context = 0;

  constructor() {
    this.input = this.makeBuffer(INPUT_STEP);
    this.output = this.makeBuffer(OUTPUT_STEP);
  }

  get memoryBytes(): number {
    return this.library.memory.buffer.byteLength;
  }

  get needsInput(): boolean {
    return this.get(this.input + POSITION) === this.get(this.input + SIZE);
  }

  reset(): void {
    this.library.ZSTD_freeDCtx(this.context);
    this.context = this.library.ZSTD_createDCtx();
    this.supply(new Uint8Array(0));
  }

  supply(bytes: Uint8Array): void {
    new Uint8Array(this.library.memory.buffer).set(bytes, this.input + BUFFER_BYTES);
    this.set(this.input + SIZE, bytes.length);
    this.set(this.input + POSITION, 0);
  }

  /** `status` is 0 at the end of a frame, above 0 inside one, and else an error's number, negated. */
  step(): { status: number; chunk: Uint8Array } {
    const { library, output } = this;
    this.set(output + POSITION, 0);
    const status = library.ZSTD_decompressStream(this.context, output, this.input);
    const length = this.get(output + POSITION);
    return { status, chunk: new Uint8Array(library.memory.buffer, output + BUFFER_BYTES, length) };
  }

  private makeBuffer(size: number): number {
    const buffer = this.library.malloc(BUFFER_BYTES + size);
    this.set(buffer, buffer + BUFFER_BYTES);
    this.set(buffer + SIZE, size);
    return buffer;
  }

  private get(address: number): number {
    return new DataView(this.library.memory.buffer).getUint32(address, true);
  }

  private set(address: number, value: number): void {
    new DataView(this.library.memory.buffer).setUint32(address, value, true);
  }
}
