// Where a variable with static storage is.

import { Attribute, Operation } from './constants';
import type { Entry } from './entry';

interface Storage {
  /** For a thread-local variable, its offset in the thread's block. */
  readonly address: number;
  readonly isThreadLocal: boolean;
}

const WASM_GLOBAL_U32 = 3;

/**
 * location := [wasm-base] (address | constant) (offset | thread-local)* [piece …]
 * Anything else is on the stack, in a register or computed, and has no symbol.
 */
export function storageOf(variable: Entry): Storage | undefined {
  const reader = variable.block(Attribute.Location);
  if (!reader) return undefined;
  const { unit } = variable;
  let address = 0;
  let isAddress = false;
  let isThreadLocal = false;
  while (!reader.done) {
    const operation = reader.u8();
    if (operation === Operation.Piece) break;
    switch (operation) {
      case Operation.Address:
        address += reader.address(unit.addressSize);
        isAddress = true;
        break;
      case Operation.AddressIndex:
      case Operation.GnuAddressIndex:
      case Operation.ConstantIndex:
      case Operation.GnuConstantIndex:
        address += unit.addressAt(reader.uleb());
        isAddress = true;
        break;
      case Operation.Constant4:
      case Operation.Constant8:
        address += reader.address(operation === Operation.Constant4 ? 4 : 8);
        break;
      case Operation.ConstantUnsigned:
      case Operation.PlusConstant:
        address += reader.uleb();
        break;
      case Operation.ThreadLocalAddress:
      case Operation.GnuThreadLocalAddress:
        isThreadLocal = true;
        break;
      case Operation.WasmLocation:
        // The base of the module's memory or of its thread's block, which symbols leave out too.
        if (reader.u8() !== WASM_GLOBAL_U32) return undefined;
        reader.skip(4);
        break;
      case Operation.Plus:
        break;
      default:
        return undefined;
    }
  }
  return isAddress || isThreadLocal ? { address, isThreadLocal } : undefined;
}
