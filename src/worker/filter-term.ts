import type { Params } from '../protocol';
import { trailOf, writeTerm, type Table, type Value } from '../table';
import type { Session } from './session';
import type { Waiting } from './waiting';

/** The language has no "not both", so excluding a group excludes its own value everywhere. */
export function* filterTerm(
  session: Session,
  { target, exclude }: Params<'filterTerm'>,
): Waiting<string> {
  if ('field' in target) return (exclude ? '-' : '') + writeTerm(target.field, target.value);
  const { table } = yield* session.views(target.view);
  const terms = trailOf(target.key).map(([field, value], index, trail) =>
    writeTerm(field, value, index === trail.length - 1 ? separatorsBelow(table, field, value) : []),
  );
  return exclude && terms.length > 0 ? `-${terms.at(-1)}` : terms.join(' ');
}

/** What joins the path `value` to the paths inside it. */
function separatorsBelow(table: Table, field: string, value: Value): Set<string> {
  const separators = new Set<string>();
  if (!table.schema.fields[field].isPath || value === null) return separators;
  const { ids, dictionary } = table.categories(field);
  const { tree } = dictionary;
  const seen = new Uint8Array(dictionary.count);
  for (let id of ids) {
    for (; tree && id !== 0 && !seen[id]; id = tree.parent(id)) {
      seen[id] = 1;
      if (dictionary.value(tree.parent(id)) === value) separators.add(tree.separator(id));
    }
  }
  return separators;
}
