// Why some symbols are in the file, and what would go with them.
import { CATALOG, type Program } from '../../analysis';
import { RECORD_FIELDS } from '../../symbols';
import { sum, type Sheet } from '../../table';
import { plural, toJson } from '../../text';
import type { Arguments } from '../arguments';
import { Status } from '../errors';
import { openInput, titleOf } from '../input';
import { filterOf, selectRows } from '../query';
import { Report } from '../report';

const USUAL_LIMIT = 10;

export async function run(args: Arguments): Promise<Status> {
  const { flags } = args;
  const [path, ...terms] = args.operands;
  const report = new Report(args);
  const text = terms.join(' ');
  const filter = filterOf({ where: text }, CATALOG.symbols, 'the filter');
  if (filter.terms.length === 0)
    throw new Error('the filter is empty: name a symbol, or a set such as component:regex');
  const program = await openInput(path, flags);
  program.onlyShipped = true;
  const rows = await selectRows(program, path, flags, filter, ['retained', 'footprint']);
  if (rows.length === 0) throw new Error(`${path}: no symbol matches ${text}`);

  const graph = program.found('graph');
  if (!graph.hasReferences) throw new Error(`${path}: what keeps its symbols cannot be told`);
  const retained = graph.retainedBy(rows);
  const chain = graph.keptBy(rows);
  const referrers = Array.from(graph.referrers(rows));
  const limit = report.limit(report.isDocument, USUAL_LIMIT);
  const shown = referrers.slice(0, limit);
  const steps = chain?.path ?? [];

  if (report.format.startsWith('json')) {
    const records = (some: number[]): unknown[] =>
      some.map((row) =>
        Object.fromEntries(RECORD_FIELDS.map((field) => [field, program.peek(field, row)])),
      );
    const answer = {
      retained: retained.bytes,
      path: records(steps),
      referrers: records(shown),
      root: chain?.root ?? null,
    };
    await report.text(`${toJson(answer)}\n`);
    return Status.Ok;
  }
  const tables = [
    symbolSheet(program, 'kept by', steps),
    symbolSheet(program, 'referred to by', shown),
  ];
  if (!report.isDocument) {
    await report.sheet({
      name: 'why',
      columns: [
        { name: 'list', type: 'string', nullable: false },
        tables[0].columns[0],
        { name: 'demangled', type: 'string', nullable: false },
      ],
      rows: () => [
        ['retained', retained.bytes, text],
        ...['path', 'referrers'].flatMap((list, i) =>
          Array.from(tables[i].rows(), (row) => [list, ...row]),
        ),
      ],
    });
    return Status.Ok;
  }
  const own = report.size(sum(program.numbers('footprint'), rows, 0, rows.length));
  const others = retained.rows.length - rows.length;
  const notes = [
    `${plural(rows.length, 'symbol')} (${own} shipped) ${rows.length === 1 ? 'matches' : 'match'} ${text}.`,
    `If nothing referred to ${rows.length === 1 ? 'it' : 'them'}, ${report.size(retained.bytes)} would go${others > 0 ? `, with ${plural(others, 'more symbol')}` : ''}.`,
    chain
      ? `The chain is the shortest from a root. It starts at ${/^[aeiou]/.test(chain.root) ? 'an' : 'a'} ${chain.root}.`
      : 'No root reaches this. Either the linker kept unused code, or a reference was missed, such as a computed address.',
    ...steps.flatMap((row, i) =>
      chain?.possible[i]
        ? `The step to ${program.peek('generic', row)} is inferred: an indirect call, or an offset from a neighbouring variable.`
        : [],
    ),
    ...(referrers.length > shown.length
      ? [
          `Not shown: ${plural(referrers.length - shown.length, 'more referrer')}. --limit 0 shows all.`,
        ]
      : []),
  ];
  const filled = tables.filter((_, i) => [steps, shown][i].length > 0);
  await report.tables(
    { title: titleOf(path, program), notes },
    filled.length > 0 ? filled : [{ ...tables[0], columns: [] }],
  );
  return Status.Ok;
}

function symbolSheet(program: Program, heading: string, rows: readonly number[]): Sheet {
  return {
    name: 'why',
    columns: [
      { name: 'retained', type: 'bytes', nullable: false },
      { name: heading, type: 'string', nullable: false },
    ],
    rows: () => rows.map((row) => [program.peek('retained', row), program.peek('demangled', row)]),
  };
}
