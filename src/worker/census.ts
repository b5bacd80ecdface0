// Questions about the open file as a whole.
import {
  describeSections,
  fileByPart,
  isDebugFile,
  strippable,
  usualMeasure,
  type FieldName,
  type Measure,
  type Program,
} from '../analysis';
import type { Census, DiffInfo, FileInfo, Params, SectionChange } from '../protocol';
import { sectionBytes, stableSection, summarizeSections } from '../symbols';
import { cached, selectRows, type Rows } from '../table';
import { isCounted, type Session } from './session';
import type { Waiting } from './waiting';

export function malformedRows(table: Program): Rows {
  const { ids } = table.categories('malformed');
  return selectRows(table, table.all(), (row) => ids[row] === 1);
}

export function fileInfo({ symbols: table, previous }: Session): FileInfo {
  const { format, description, fileSize, otherSliceBytes, architectures, architecture, debugFile } =
    table.binary;
  const languages = table.categories('language');
  return {
    ...{ format, description, fileSize, otherSliceBytes, architectures, architecture, debugFile },
    symbolCount: table.count,
    malformedCount: malformedRows(table).length,
    hasCrates: table.categories('crate').dictionary.count > 1,
    hasRust: languages.ids.some((id) => languages.dictionary.value(id) === 'rust'),
    isDebugFile: isDebugFile(table),
    notices: [...table.binary.notices, ...table.notices],
    sections: summarizeSections(table),
    growth: previous ? sectionBytes(table) - sectionBytes(previous) : null,
    census: isCounted(table) ? censusOf(table, previous) : null,
  };
}

function censusOf(table: Program, previous: Program | undefined): Census {
  const memory = table.found('memory');
  const { isFirmware, from, path, regions, flash, ram } = memory;
  const byPart = fileByPart(table);
  const growthOf = (older: Program): Record<Measure, number> => {
    const before = totalsByMeasure(older, fileByPart(older));
    const after = totalsByMeasure(table, byPart);
    const measures = Object.keys(after) as Measure[];
    return Object.fromEntries(measures.map((it) => [it, after[it] - before[it]])) as typeof after;
  };
  return {
    byPart,
    usualMeasure: usualMeasure(table),
    usualKeys: usualKeysOf(table),
    memory: { isFirmware, from, path, regions, flash, ram },
    sections: describeSections(table, memory),
    needs: table.found('imports').needs,
    growth: previous && isCounted(previous) ? growthOf(previous) : null,
  };
}

function totalsByMeasure(table: Program, byPart: number[]): Record<Measure, number> {
  const file = byPart.reduce((a, b) => a + b);
  const { flash, ram } = table.found('memory');
  return { symbols: sectionBytes(table), file, shipped: file - strippable(byPart), flash, ram };
}

/** Reading every symbol's source from more debug data than this would hold up the first screen. */
const QUICK_DEBUG_BYTES = 32 << 20;

/** C has no namespaces, so its files stand in. */
function usualKeysOf(table: Program): FieldName[] {
  const shareWith = (field: string): number => {
    const { ids, dictionary } = table.categories(field);
    const sized = selectRows(table, table.all(), (row) => table.sizes.counted[row] > 0);
    return (
      selectRows(table, sized, (row) => dictionary.value(ids[row]) !== null).length / sized.length
    );
  };
  const outer: FieldName[] = shareWith('component') > 0 ? ['component'] : [];
  if (shareWith('crate') > 0.2) return [...outer, 'namespace'];
  const debugBytes = table.binary.debugImages.reduce((sum, { size }) => sum + size, 0);
  if (debugBytes > 0 && debugBytes < QUICK_DEBUG_BYTES) return [...outer, 'file'];
  if (shareWith('object') > 0.5) return [...outer, 'object'];
  return shareWith('crate') > 0 ? [...outer, 'namespace'] : outer;
}

export function* diffInfo(
  session: Session,
  { baseline, measure }: Params<'diffInfo'>,
): Waiting<DiffInfo> {
  const { summary, older, newer } = yield* session.changes(baseline, measure);
  const [was, is] = [older, newer].map(
    (side) => (side as Program).hasFound('memory') && (side as Program).found('memory'),
  );
  const sections = new Map<string, { -readonly [K in keyof SectionChange]: SectionChange[K] }>();
  [older, newer].forEach(({ binary }, side) => {
    for (const section of binary.sections) {
      const name = stableSection(section.name);
      cached(sections, name, () => ({ name, before: 0, after: 0 }))[
        side === 0 ? 'before' : 'after'
      ] += section.size;
    }
  });
  return {
    ...summary,
    memory:
      was && is && was.isFirmware && is.isFirmware
        ? { flash: is.flash - was.flash, ram: is.ram - was.ram }
        : null,
    sections: [...sections.values()].filter(({ before, after }) => before + after > 0),
  };
}
