// Most of the grammar is a list of productions that differ only in their letters, operands and
// wording. Each is a form: one row that drives the parser, the printer and the facts.
import { SymbolKind } from '../../core/facts';
import type { Kind } from '../kinds';

export enum Operand {
  // These precede the form's code, and are taken from the stack.
  Type,
  /** A type, if something else lies beneath it. */
  SecondType,
  /** type* with nothing between them in the text */
  Types,
  /** type* with commas between them in the text */
  TypeRun,
  /** type '_' type* | 'y' */
  TypeList,
  GenericArguments,
  Protocol,
  Module,
  Context,
  Global,
  OptionalGlobal,
  Identifier,
  DeclName,
  OptionalDiscriminator,
  OptionalSignature,
  Requirements,
  AssociatedName,
  /** assoc-type-list, or a generic parameter in its place */
  AssociatedPath,
  /** (decl-name '_')+ */
  Variables,
  Conformance,
  ConformanceReference,
  ConformancePath,
  ConformancePaths,

  // These follow the code, and are read from the name.
  Index,
  /** An index that is shown counting from 1. */
  Ordinal,
  /** An index that counts from 2; 1 stands for unknown. */
  ConformanceIndex,
  /** NATURAL '_' */
  Width,
  /** INDEX-SUBSET and the letter that ends it */
  IndexSet,
  /** bridge-spec */
  Bridge,
  /** 'q'? */
  Serialized,
  /** 'r'? */
  ReadOnly,
}

export interface Form {
  /** The operator's letters. With a leading space it is a key for a form that has none. */
  readonly code: string;
  readonly kind: Kind;
  /** They become the node's children, in this order. */
  readonly operands: readonly Operand[];
  /** See print/template.ts. */
  readonly text: string;
  /** Whether a substitution can refer to the result. */
  readonly substitutable: boolean;
  /** The operand whose path and crate it takes, or -1. */
  readonly subject: number;
  /** A segment to add to that path, or empty; or the operand whose base name is that segment. */
  readonly base: string | number;
  /** With `Unknown`, it is the subject's. */
  readonly symbolKind: SymbolKind;
}

type Shared = Pick<Form, 'kind' | 'operands'> & Partial<Form>;
export type Row = readonly [code: string, text: string, base?: string | number];

/** Forms that have all but their code, text and base in common. */
export function forms(shared: Shared, rows: readonly Row[]): Form[] {
  const { kind, operands, substitutable = false, symbolKind = SymbolKind.Unknown } = shared;
  const subject = shared.subject ?? (operands.length > 0 ? 0 : -1);
  return rows.map(([code, text, base = '']) => {
    return { code, kind, operands, text, substitutable, subject, base, symbolKind };
  });
}
