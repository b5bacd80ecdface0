// Between a C type and its `_ZTS` name.
import { KcfiError, MAX_DEPTH, Types, type CType } from './types';

export const PREFIX = '_ZTS';
/** Without substitutions, a few typedefs can stand for an enormous name. */
const LONGEST_NAME = 1 << 16;

export function mangle(root: CType, { substitute }: { substitute: boolean }): string {
  const candidates = new Map<CType, number>();
  let name = PREFIX;
  function write(type: CType): void {
    if (type.problem) throw new KcfiError(type.problem);
    if (name.length > LONGEST_NAME) {
      throw new KcfiError(`the mangled name is longer than ${LONGEST_NAME} characters`);
    }
    const index = candidates.get(type);
    if (index !== undefined) {
      // <substitution> ::= S_ | S <seq-id> _
      name += index === 0 ? 'S_' : `S${(index - 1).toString(36).toUpperCase()}_`;
      return;
    }
    name += type.code;
    type.parts.forEach(write);
    if (type.kind === 'function') name += 'E';
    if (substitute && type.kind !== 'builtin') candidates.set(type, candidates.size);
  }
  write(root);
  return name;
}

const TOKEN =
  /(?<builtin>[vbcahstijlmxynofdegz]|Dh|DF\d+[_b])|(?<bitInt>D[BU]\d+_)|(?<length>[1-9]\d*)|S(?<sequence>[0-9A-Z]*)_|(?<qualifiers>r?V?K|r?V|r)|(?<array>A\d*_)|P|C|U7_Atomic|F/y;

/** The type that a name stands for; undefined when the name is not that of a C type. */
export function unmangle(name: string): CType | undefined {
  const types = new Types();
  const candidates: CType[] = [];
  let at = PREFIX.length;

  function read(depth: number): CType | undefined {
    TOKEN.lastIndex = at;
    const match = depth < MAX_DEPTH ? TOKEN.exec(name) : null;
    if (!match) return undefined;
    at = TOKEN.lastIndex;
    const { builtin, sequence } = match.groups!;
    if (builtin) return types.builtin(builtin);
    if (sequence !== undefined) return candidates[sequence ? parseInt(sequence, 36) + 1 : 0];
    const type = compound(match[0], match.groups!, depth + 1);
    if (type) candidates.push(type);
    return type;
  }

  function compound(
    code: string,
    groups: Record<string, string>,
    depth: number,
  ): CType | undefined {
    if (groups.bitInt) return types.make('other', code);
    if (groups.length) return types.tag(name.slice(at, (at += Number(code))));
    const parts: CType[] = [];
    do {
      const part = read(depth);
      if (!part) return undefined;
      parts.push(part);
    } while (code === 'F' && name[at] !== 'E');
    if (code === 'F') {
      at++;
      return types.make('function', code, ...parts);
    }
    // An `A_` that is spelled out again, where it could be a substitution, has a variable length.
    if (code === 'A_') return types.unique('array', code, parts);
    const kind = groups.array ? 'array' : groups.qualifiers ? 'qualified' : 'other';
    return types.make(kind, code, ...parts);
  }

  const type = read(0);
  return at === name.length ? type : undefined;
}
