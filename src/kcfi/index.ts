// Kernel CFI. An indirect call checks a 32-bit id: the hash of the function type's `_ZTS` name.
import xxhash, { type XXHashAPI } from 'xxhash-wasm';
import { tryDemangle } from '../demangle';
import { parseType } from './declarations';
import { mangle, PREFIX, unmangle } from './mangling';
import { KcfiError, unqualified, type CType } from './types';

export { KcfiError };

interface TypeId {
  /** The `_ZTS` name that is hashed. */
  readonly name: string;
  /** `0x` and eight digits. */
  readonly id: string;
}

interface KcfiIds {
  readonly clang: TypeId;
  /** Null for a name that is not of a C type. */
  readonly gcc: TypeId | null;
}

const LONGEST_INPUT = 1 << 16;

/**
 * The ids of a C type or prototype, with any typedefs beside it, or of a `_ZTS` name. A pointer to
 * a function, written in C, stands for that function. Bad input rejects with a `KcfiError`.
 */
export async function kcfiIds(input: string): Promise<KcfiIds> {
  if (input.length > LONGEST_INPUT) {
    throw new KcfiError(`the text is longer than ${LONGEST_INPUT} characters`);
  }
  const name = /^_?(_ZTS\S*)$/.exec(input.trim())?.[1];
  if (name === undefined) return idsOf(calledType(parseType(input)));
  const type = unmangle(name);
  if (type) return idsOf(type);
  const result = tryDemangle(name);
  if (result.status === 'ok') return { clang: await clangId(name), gcc: null };
  const reason =
    result.status === 'malformed'
      ? `: at offset ${result.offset}, expected ${result.expected}`
      : '';
  throw new KcfiError(`not a valid ${PREFIX} name${reason}`);
}

function calledType(type: CType): CType {
  const { code, parts } = unqualified(type);
  return code === 'P' && parts[0].kind === 'function' ? parts[0] : type;
}

async function idsOf(type: CType): Promise<KcfiIds> {
  return {
    clang: await clangId(mangle(type, { substitute: true })),
    gcc: gccId(mangle(type, { substitute: false })),
  };
}

let hasher: Promise<XXHashAPI> | undefined;

/** The low 32 bits of xxHash64. */
async function clangId(name: string): Promise<TypeId> {
  const { h64 } = await (hasher ??= xxhash());
  return typeId(name, Number(BigInt.asUintN(32, h64(name))));
}

/** 32-bit FNV-1a. */
function gccId(name: string): TypeId {
  const bytes = new TextEncoder().encode(name);
  return typeId(
    name,
    bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5),
  );
}

function typeId(name: string, hash: number): TypeId {
  return { name, id: `0x${(hash >>> 0).toString(16).padStart(8, '0')}` };
}
