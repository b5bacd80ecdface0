import { kcfiIds } from '../../kcfi';
import { printable, toJson } from '../../text';
import type { Arguments } from '../arguments';
import { Status } from '../errors';
import { print } from '../print';

export async function run({ operands, flags }: Arguments): Promise<Status> {
  // Several arguments are the words of one type, or its typedefs and then the type.
  const text = operands.map((it) => (/^typedef\s/.test(it) ? `;${it};` : it)).join(' ');
  const ids = await kcfiIds(text);
  const lines = Object.entries(ids).map(([compiler, it]) =>
    it ? `${compiler.padEnd(5)}  ${it.id}  ${printable(it.name)}\n` : '',
  );
  await print([flags.json ? `${toJson(ids)}\n` : lines.join('')]);
  return Status.Ok;
}
