// A field's one entry: what it is, and how its column is made. Its values' type follows from that.
import type { Field, FieldType, Traits } from './schema';

interface Values {
  string: string;
  address: string;
  bytes: number;
  integer: number;
  boolean: boolean;
}

/** With `?`, a value may be null. */
type Written = FieldType | `${FieldType}?`;

type ValueOf<T extends Written, More> =
  | (More extends { values: readonly (infer V)[] }
      ? NonNullable<V>
      : Values[T extends `${infer Base extends FieldType}?` ? Base : T & FieldType])
  | (T extends FieldType ? never : null);

export type Entry<V, Make> = Field & { readonly column: Make; readonly example?: V };

export type ValuesOf<Entries> = {
  -readonly [F in keyof Entries]: Entries[F] extends Entry<infer V, unknown> ? V : never;
};

/** Gives the function that writes entries whose columns are made by a `Make`. */
export function definer<Make, Extra = unknown>() {
  return <T extends Written, const More extends Traits & Extra>(
    type: T,
    title: string,
    description: string,
    column: Make,
    more?: More,
  ): Entry<ValueOf<T, More>, Make> & Partial<Extra> => {
    const [plain, mark] = type.split('?') as [FieldType, string?];
    return { ...more!, type: plain, nullable: mark !== undefined, title, description, column };
  };
}
