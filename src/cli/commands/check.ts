import type { SymbolTable } from '../../symbols';
import { valueAt } from '../../table';
import { plural, printable } from '../../text';
import type { Arguments } from '../arguments';
import { causeOf, Status, tell } from '../errors';
import { openInput } from '../input';
import { print } from '../print';
import { clearProgress } from '../terminal';

/** A file that cannot be read does not keep the others from being checked. */
export async function run({ operands, flags }: Arguments): Promise<Status> {
  let status = Status.Ok;
  for (const path of operands) {
    const table = await openInput(path, flags).catch((error: unknown) => tell(causeOf(error)));
    status = Math.max(status, table ? await check(path, table) : Status.Error);
  }
  return status;
}

async function check(path: string, table: SymbolTable): Promise<Status> {
  const malformed = table.column('malformed');
  const lines = new Set<string>();
  for (let row = 0; row < table.count; row++) {
    const failure = valueAt(malformed, row) && table.names.failure(row);
    if (!failure) continue;
    const reason = `at offset ${failure.offset}, expected ${failure.expected}`;
    lines.add(`${printable(`${path}: ${table.value('name', row)}: ${reason}`)}\n`);
  }
  clearProgress();
  await print(lines);
  if (process.stderr.isTTY) {
    tell(`${path}: ${plural(lines.size, 'malformed name')} among ${plural(table.count, 'symbol')}`);
  }
  return lines.size > 0 ? Status.Finding : Status.Ok;
}
