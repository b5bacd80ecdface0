import { Part, type Anatomy } from '../../binary';
import { NO_OWNER, type Parts } from '../parts/model';
import { From, type ComponentField, type Components, type Origin } from './model';

const FIELDS = ['component', 'componentFrom', 'library', 'object'] as const;

/** For each entry of `parts`, its ids in the dictionaries of `components`. */
export function componentsOfParts(
  components: Components,
  anatomy: Anatomy,
  parts: Parts,
): Record<ComponentField, Uint32Array> {
  const { count, owner, unit } = parts;
  const column = (field: ComponentField): Uint32Array => {
    const [ids, ofRows] = [new Uint32Array(count), components[field].ids];
    for (let i = 0; i < count; i++) if (owner[i] !== NO_OWNER) ids[i] = ofRows[owner[i]];
    return ids;
  };
  const result = {
    component: column('component'),
    componentFrom: column('componentFrom'),
    library: column('library'),
    object: column('object'),
  };
  const ofUnits = anatomy.units.map((path) => components.originOfUnit(path));
  for (let i = 0; i < count; i++) {
    if (result.component[i] !== 0) continue;
    const origin =
      components.originOfMember(parts.member[i]) ??
      (unit[i] >= 0 ? ofUnits[unit[i]] : originOfNameless(components, parts, i));
    if (origin) for (const field of FIELDS) result[field][i] ||= origin[field];
  }
  return result;
}

/** The linker's record is a fact, but its sharers' names may be finer, as crates are. */
function originOfNameless(components: Components, parts: Parts, i: number): Origin | undefined {
  const isRange = parts.part[i] <= Part.Literal && !Number.isNaN(parts.offset[i]);
  const linked = isRange
    ? components.originAt(parts.section[i], parts.offset[i], parts.size[i])
    : undefined;
  const sharers = parts.sharers.subarray(parts.sharersStart[i], parts.sharersStart[i + 1]);
  if (sharers.length === 0) return linked;
  const agreed = (field: ComponentField): number => {
    const { ids } = components[field];
    return sharers.every((row) => ids[row] === ids[sharers[0]]) ? ids[sharers[0]] : 0;
  };
  const component = agreed('component');
  if (component === 0) return linked;
  const weakest = sharers.reduce(
    (from, row) => Math.max(from, components.componentFrom.ids[row]),
    From.Name,
  );
  return {
    component,
    componentFrom: weakest,
    library: linked?.library ?? agreed('library'),
    object: linked?.object ?? agreed('object'),
  };
}
