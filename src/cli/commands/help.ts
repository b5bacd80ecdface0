import { CATALOG, fieldsOf } from '../../analysis';
import type { Command } from '../arguments';
import { FORMATS } from '../formats';
import { longNamesOf, OPTIONS, type Option, type OptionName } from '../options';

const WIDTH = 96;

const FILTER_HELP = `Filter terms, all of which must hold:
  text  "a phrase"  /regex/  field:value  field:a,b  field:glob*  size>4k  -term`;

function twoColumns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function indented(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}`).join('\n');
}

function wrapped(text: string): string[] {
  return text.match(new RegExp(`\\S.{0,${WIDTH - 3}}(?= |$)`, 'g')) ?? [];
}

function optionRow(name: OptionName): [string, string] {
  const { short, value, help }: Option = OPTIONS[name];
  const usage = `${short ? `-${short},` : '   '} --${longNamesOf(name)[0]}${value ? ` ${value}` : ''}`;
  const formats = Object.keys(FORMATS).join(', ').replace('ascii', 'ascii (or table)');
  return [usage, name === 'format' ? `${help} ${formats}` : help];
}

export function overview(all: Readonly<Record<string, Command>>): string {
  const commands = Object.entries(all);
  return `Symscope shows what is in a binary and what makes it big, and demangles names.

Usage: symscope COMMAND [OPTIONS]

Commands:
${twoColumns(commands.map(([name, it]) => [`${name} ${it.operands}`, it.summary]))}

Examples:
${indented(commands.map(([, command]) => command.examples[0]))}

"symscope COMMAND --help" lists a command's options, and "symscope --version" gives the version.
Exit status: 0; 1 for a finding (over budget, a name that fails check, or one not found); 2 for an error.
`;
}

export function commandHelp(name: string, command: Command): string {
  const { summary, operands, details, options, examples } = command;
  const fields = name === 'diff' ? fieldsOf(CATALOG.changes) : fieldsOf(CATALOG.symbols);
  const paragraphs = [
    `${summary}.`,
    `Usage: symscope ${name} ${operands} [OPTIONS]`,
    details,
    `Options:\n${twoColumns([...options, 'help' as const].map(optionRow))}`,
    ...(options.includes('where')
      ? [`Fields:\n${indented(wrapped(fields.join(', ')))}`, FILTER_HELP]
      : []),
    `Examples:\n${indented(examples)}`,
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
