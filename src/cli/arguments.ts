import { parseArgs } from 'node:util';
import type { Command } from './commands';
import { OPTIONS, type Flags, type Option, type OptionName } from './options';

export interface Arguments {
  readonly operands: string[];
  readonly flags: Flags;
}

export function parseArguments(name: string, command: Command, args: string[]): Arguments {
  const fail = (problem: string): never => {
    throw new Error(`${problem}; see "symscope ${name} --help"`);
  };
  const known: OptionName[] = [...command.options, 'help'];
  const options = Object.fromEntries(known.map((option) => [option, configOf(OPTIONS[option])]));
  // The strict mode would refuse a value that starts with a minus, as in `--sort -size`.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });

  const flags: Record<string, string | true> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(options, token.name)) fail(`unknown option ${args[token.index]}`);
    const { value, join }: Option = OPTIONS[token.name as OptionName];
    const swallowed = !token.inlineValue && token.value?.startsWith('--');
    if (value && (token.value === undefined || swallowed)) fail(`${token.rawName} needs ${value}`);
    if (!value && token.value !== undefined) fail(`${token.rawName} takes no value`);
    const earlier = join && token.name in flags ? flags[token.name] + join : '';
    flags[token.name] = token.value === undefined ? true : earlier + token.value;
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

function configOf({ value, short }: Option): { type: 'string' | 'boolean'; short?: string } {
  return { type: value ? 'string' : 'boolean', ...(short && { short }) };
}
