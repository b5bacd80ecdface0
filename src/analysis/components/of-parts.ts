import { Part, type Anatomy } from '../../binary';
import { identity } from '../../table';
import { NO_OFFSET, NO_OWNER, type Parts } from '../parts/model';
import { From, type ComponentField, type Components, type Origin } from './model';

/** For each of the `entries` of `parts`, its ids in the dictionaries of `components`. */
export function componentsOfParts(
  components: Components,
  anatomy: Anatomy,
  parts: Parts,
  entries = identity(parts.count),
): Record<ComponentField, Uint32Array> {
  const { owner, unit } = parts;
  const column = (field: ComponentField): Uint32Array => {
    const [ids, ofRows] = [new Uint32Array(entries.length), components[field].ids];
    for (let i = 0; i < entries.length; i++) {
      if (owner[entries[i]] !== NO_OWNER) ids[i] = ofRows[owner[entries[i]]];
    }
    return ids;
  };
  const component = column('component');
  const componentFrom = column('componentFrom');
  const library = column('library');
  const object = column('object');
  const ofUnits = anatomy.units.map((path) => components.originOfUnit(path));
  for (let i = 0; i < entries.length; i++) {
    if (component[i] !== 0) continue;
    const entry = entries[i];
    const origin =
      components.originOfMember(parts.member[entry]) ??
      (unit[entry] >= 0 ? ofUnits[unit[entry]] : originOfNameless(components, parts, entry));
    if (!origin) continue;
    component[i] = origin.component;
    componentFrom[i] ||= origin.componentFrom;
    library[i] ||= origin.library;
    object[i] ||= origin.object;
  }
  return { component, componentFrom, library, object };
}

/** The linker's record is a fact, but its sharers' names may be finer, as crates are. */
function originOfNameless(components: Components, parts: Parts, i: number): Origin | undefined {
  const isRange = parts.part[i] <= Part.Literal && parts.offset[i] !== NO_OFFSET;
  const linked = isRange
    ? components.originAt(parts.section[i], parts.offset[i], parts.size[i])
    : undefined;
  const component = agreed(components.component.ids, parts, i);
  if (component === 0) return linked;
  let weakest: number = From.Name;
  for (let at = parts.sharersStart[i]; at < parts.sharersStart[i + 1]; at++) {
    weakest = Math.max(weakest, components.componentFrom.ids[parts.sharers[at]]);
  }
  return {
    component,
    componentFrom: weakest,
    library: linked?.library ?? agreed(components.library.ids, parts, i),
    object: linked?.object ?? agreed(components.object.ids, parts, i),
  };
}

/** The id that all the sharers of an entry have; 0 if they differ, or if it has none. */
function agreed(ids: Uint32Array, { sharers, sharersStart }: Parts, entry: number): number {
  const start = sharersStart[entry];
  const end = sharersStart[entry + 1];
  if (start === end) return 0;
  const id = ids[sharers[start]];
  for (let at = start + 1; at < end; at++) if (ids[sharers[at]] !== id) return 0;
  return id;
}
