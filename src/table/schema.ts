// What a table says about its rows. The filter, sorting, grouping and the exports go by it alone.

export type Value = string | number | boolean | null;

/** `bytes` is an integer that people read as a size; `address` is hexadecimal text. */
export type FieldType = 'string' | 'bytes' | 'integer' | 'boolean' | 'address';

export interface Traits {
  /** Its only values. In a filter, any other is a slip and not an empty result. */
  readonly values?: readonly (string | null)[];
  /** A path, whose groups open level by level. */
  readonly isPath?: boolean;
  /** The fields whose value a path's first level repeats, so that it is not shown inside them. */
  readonly startsWith?: readonly string[];
  /** A name of the row. Sorting by it orders groups by their own names. */
  readonly isName?: boolean;
  /** An amount of which a group has the sum. */
  readonly isSummed?: boolean;
  /** A change, which shows its sign and sorts by its magnitude. */
  readonly isSigned?: boolean;
}

export interface Field extends Traits {
  readonly type: FieldType;
  readonly nullable: boolean;
  readonly title: string;
  readonly description: string;
}

export interface Schema {
  /** Of the rows in an export, as in `symbols`. */
  readonly name: string;
  /** For one row in a sentence. */
  readonly noun: string;
  readonly fields: Readonly<Record<string, Field>>;
  /** The field that totals sum. In a table of changes it is `after` less `before`. */
  readonly amount: string;
  /** The field that people read as a row's amount. */
  readonly shownAmount: string;
  /** The text fields in which a filter's plain words are looked for. */
  readonly searched: readonly string[];
  /** The field to suggest for a plain word that was meant as a pattern. */
  patternField(word: string): string;
  /** Fields of related tables, so that a filter splits into the same terms for them all. */
  readonly related: Readonly<Record<string, Field>>;
  /** Ends the sentence "There is no field x" for one of those. */
  whereNot(field: string): string;
}

export function isChange({ fields, amount }: Schema): boolean {
  return fields[amount].isSigned === true;
}

/** The key of `fields` that is `word` in any case of letters. */
export function findField<F extends string>(
  word: string,
  fields: Readonly<Record<F, Field>>,
): F | undefined {
  return (Object.keys(fields) as F[]).find((name) => name.toLowerCase() === word.toLowerCase());
}
