// The tree and the sections as sheets.
import { isMostlyGuessed, PieceTable } from '../analysis';
import type { Selection, View } from '../protocol';
import {
  isChange,
  totalsOf,
  weightOf,
  type CellValue,
  type Sheet,
  type SheetColumn,
} from '../table';
import { guessed } from '../text';
import { diffInfo, fileInfo } from './census';
import type { Session } from './session';
import type { ViewCache } from './view-cache';
import { finish } from './waiting';

const column = (name: string, type: SheetColumn['type']): SheetColumn => ({
  name,
  type,
  nullable: true,
});

/** The lines as the view shows them: in its order, and with its open groups open. */
export function outlineSheet(views: ViewCache, view: View): Sheet {
  const { table } = views;
  const outline = views.outline(view);
  const all = views.filter(view.filter);
  const amount = isChange(table.schema) ? column('delta', 'delta') : column('size', 'bytes');
  return {
    name: 'totals',
    columns: [
      column('name', 'string'),
      amount,
      column('share', 'share'),
      column('count', 'integer'),
    ],
    *rows() {
      for (const { item, level, depth } of outline.lines(0, outline.lineCount)) {
        const isGroup = typeof item !== 'number';
        const rows = isGroup ? item.rows : level.leaves.rowsOf(item);
        const { size, count } = totalsOf(table, rows);
        let name: CellValue;
        if (!isGroup) {
          const label = table instanceof PieceTable ? table.labelOf(item) : undefined;
          name = label === undefined ? table.peek('demangled', item) : `(${label})`;
        } else if (item.label === null)
          name = `(no ${table.schema.fields[item.block.field].title.toLowerCase()})`;
        else
          name =
            item.block.field === 'component' && isMostlyGuessed(table, rows)
              ? guessed(item.label)
              : item.label;
        yield [
          '· '.repeat(depth) + name,
          size,
          weightOf(table, rows) / all.weight || 0,
          isGroup ? count : null,
        ];
      }
    },
    totals: [null, all.totals.size, all.weight > 0 ? 1 : 0, all.totals.count],
  };
}

export async function sectionSheet(
  session: Session,
  { baseline }: Pick<Selection, 'baseline'>,
): Promise<Sheet> {
  if (baseline) {
    const { sections } = await finish(diffInfo(session, { baseline }));
    return {
      name: 'sections',
      columns: [
        column('section', 'string'),
        column('before', 'bytes'),
        column('after', 'bytes'),
        column('delta', 'delta'),
      ],
      rows: () => sections.map(({ name, before, after }) => [name, before, after, after - before]),
    };
  }
  await session.count();
  const fields = [
    ...(['size', 'fileBytes', 'memoryBytes', 'counted', 'remainder'] as const).map(
      (name) => [name, 'bytes'] as const,
    ),
    ...([
      ['symbolCount', 'integer'],
      ['address', 'address'],
      ['loadAddress', 'address'],
      ['region', 'string'],
    ] as const),
  ];
  const { sections } = fileInfo(session).census!;
  return {
    name: 'sections',
    columns: [column('section', 'string'), ...fields.map(([name, type]) => column(name, type))],
    rows: () => sections.map((section) => [section.name, ...fields.map(([name]) => section[name])]),
  };
}
