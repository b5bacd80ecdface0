// C types, in the shape of their Itanium mangling.

/** A fault of the input. Its message names the cause. */
export class KcfiError extends Error {}

export const MAX_DEPTH = 200;

export interface CType {
  readonly kind: 'builtin' | 'tag' | 'qualified' | 'array' | 'function' | 'other';
  /** What comes before the parts: `i`, `5inode`, `VK`, `A4_`, `F`, `P`. */
  readonly code: string;
  readonly parts: readonly CType[];
  readonly id: number;
  readonly depth: number;
  /** Why it has no mangled name. That matters only if it is still there once parameters decay. */
  readonly problem?: string;
}

/** Makes types. Equal types are one object, which is how a substitution is recognised. */
export class Types {
  private readonly known = new Map<string, CType>();
  private count = 0;

  make(kind: CType['kind'], code: string, ...parts: CType[]): CType {
    const key = keyOf(code, parts);
    let type = this.known.get(key);
    if (!type) this.known.set(key, (type = this.unique(kind, code, parts)));
    return type;
  }

  /** A type that equals no other, as each variable-length array does. */
  unique(kind: CType['kind'], code: string, parts: CType[], problem?: string): CType {
    const depth = parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0) + 1;
    if (depth > MAX_DEPTH) throw tooDeep();
    return { kind, code, parts, id: this.count++, depth, problem };
  }

  builtin(code: string): CType {
    return this.make('builtin', code);
  }

  tag(name: string): CType {
    return this.make('tag', `${new TextEncoder().encode(name).length}${name}`);
  }

  pointer(target: CType): CType {
    return this.make('other', 'P', target);
  }

  /** An array of variable-length arrays has a variable length itself. */
  array(element: CType, length: bigint | 'variable' | ''): CType {
    const varies = length === 'variable' || (element.kind === 'array' && this.isUnique(element));
    return varies
      ? this.unique('array', 'A_', [element])
      : this.make('array', `A${length}_`, element);
  }

  atomic(type: CType): CType {
    if (type.kind === 'qualified') return this.qualified(this.atomic(type.parts[0]), type.code);
    return type.code === 'U7_Atomic' ? type : this.make('other', 'U7_Atomic', type);
  }

  /** `qualifiers` has the letters r, V and K in any order. Those of an array go to its elements. */
  qualified(type: CType, qualifiers: string): CType {
    if (qualifiers === '' || type.kind === 'function') return type;
    if (type.kind === 'qualified') return this.qualified(type.parts[0], type.code + qualifiers);
    if (type.kind === 'array') {
      const element = this.qualified(type.parts[0], qualifiers);
      return this.isUnique(type)
        ? this.unique('array', type.code, [element], type.problem)
        : this.make('array', type.code, element);
    }
    const code = ['r', 'V', 'K'].filter((letter) => qualifiers.includes(letter)).join('');
    return this.make('qualified', code, type);
  }

  /** An array or a function decays to a pointer, and the parameter's own qualifiers do not count. */
  parameter(type: CType): CType {
    if (type.kind === 'array') return this.pointer(type.parts[0]);
    if (type.kind === 'function') return this.pointer(type);
    return unqualified(type);
  }

  private isUnique(type: CType): boolean {
    return this.known.get(keyOf(type.code, type.parts)) !== type;
  }
}

function keyOf(code: string, parts: readonly CType[]): string {
  return `${code} ${parts.map((part) => part.id).join()}`;
}

export function unqualified(type: CType): CType {
  return type.kind === 'qualified' ? type.parts[0] : type;
}

export function tooDeep(): KcfiError {
  return new KcfiError(`the type is nested more than ${MAX_DEPTH} levels deep`);
}
