import type { Arguments } from '../arguments';
import { runDemangle } from '../demangle';
import type { Status } from '../errors';
import { printOptionsOf } from '../options';

export function run({ operands, flags }: Arguments): Promise<Status> {
  return runDemangle(operands, {
    ...printOptionsOf(flags),
    types: flags.types,
    stripUnderscore: flags['strip-underscore'],
    noStripUnderscore: flags['no-strip-underscore'],
    mangling: flags.mangling,
    quote: flags.quote,
    json: flags.json,
  });
}
