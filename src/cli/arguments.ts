import { parseArgs } from 'node:util';
import { expandArgumentFiles } from './argument-files';
import type { Status } from './errors';
import { longNamesOf, OPTIONS, type Flags, type Option, type OptionName } from './options';

export interface Arguments {
  readonly operands: string[];
  readonly flags: Flags;
}

export interface Command {
  readonly summary: string;
  /** As in the usage line: `[X]` may be left out, and `X...` may repeat. */
  readonly operands: string;
  readonly options: readonly OptionName[];
  /** Takes `@FILE` and shortened long options, as GNU's tools do. */
  readonly gnuArguments?: boolean;
  readonly details: string;
  readonly examples: readonly string[];
  /** A command is a bundle of its own, which is read only when it runs. */
  load(): Promise<{ run(args: Arguments): Promise<Status> }>;
}

export function parseArguments(name: string, command: Command, given: string[]): Arguments {
  const fail = (problem: string): never => {
    throw new Error(`${problem}; see "symscope ${name} --help"`);
  };
  const known: OptionName[] = [...command.options, 'help'];
  const args = command.gnuArguments ? expandArgumentFiles(given) : given;
  const spellings = new Map(known.flatMap((key) => longNamesOf(key).map((long) => [long, key])));
  if (command.gnuArguments) addAbbreviations(spellings, args);
  const options = Object.fromEntries(
    [...spellings].map(([long, key]) => [long, configOf(OPTIONS[key])]),
  );
  // The strict mode would refuse a value that starts with a minus, as in `--sort -size`.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });

  const flags: Record<string, string | true | undefined> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const key = spellings.get(token.name);
    if (!key) return fail(`unknown option ${args[token.index]}`);
    const { value, join, undoes }: Option = OPTIONS[key];
    const swallowed = !token.inlineValue && token.value?.startsWith('--');
    if (value && (token.value === undefined || swallowed)) fail(`${token.rawName} needs ${value}`);
    if (!value && token.value !== undefined) fail(`${token.rawName} takes no value`);
    const earlier = join && key in flags ? flags[key] + join : '';
    flags[key] = token.value === undefined ? true : earlier + token.value;
    if (undoes) flags[undoes] = undefined;
  }
  if (flags.help) return { operands: positionals, flags };

  const wanted = command.operands.split(' ');
  const missing = wanted.slice(positionals.length).find((operand) => !operand.startsWith('['));
  if (missing) fail(`${name} needs ${missing.replace('...', '')}`);
  if (positionals.length > wanted.length && !command.operands.includes('...')) {
    fail(`unexpected argument "${positionals[wanted.length]}"`);
  }
  return { operands: positionals, flags };
}

/** Adds the starts of long names that `args` use, when only one option starts so. */
function addAbbreviations(spellings: Map<string, OptionName>, args: readonly string[]): void {
  const whole = [...spellings];
  for (const arg of args) {
    const start = /^--([^=]{2,})/.exec(arg)?.[1];
    if (start === undefined) continue;
    const owners = whole.filter(([long]) => long.startsWith(start)).map(([, key]) => key);
    if (new Set(owners).size === 1) spellings.set(start, owners[0]);
  }
}

function configOf({ value, short }: Option): { type: 'string' | 'boolean'; short?: string } {
  return { type: value ? 'string' : 'boolean', ...(short && { short }) };
}
