import { beginList, endList, push, type Node } from '../../core/tree';
import { CodeIndex } from './code-index';
import type { Form } from './form';
import { METADATA_FORMS } from './metadata-forms';
import { THUNK_FORMS } from './thunk-forms';
import { TYPE_FORMS } from './type-forms';

/** The value of a form's node indexes this. */
export const FORMS: readonly Form[] = [...METADATA_FORMS, ...THUNK_FORMS, ...TYPE_FORMS];

export const FORM_CODES = new CodeIndex(FORMS);

let rowsByCode: Map<string, number> | undefined;

export function formRow(code: string): number {
  rowsByCode ??= new Map(FORMS.map((form, row) => [form.code, row]));
  const row = rowsByCode.get(code);
  if (row === undefined) throw new Error(`no Swift form has the code "${code}"`);
  return row;
}

/** The node of a form whose operands the caller has read. */
export function formNode(code: string, ...operands: Node[]): Node {
  const row = formRow(code);
  const mark = beginList();
  for (const operand of operands) push(operand);
  return endList(FORMS[row].kind, row, mark);
}
