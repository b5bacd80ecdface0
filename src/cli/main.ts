import { version } from '../../package.json';
import { keepFreedMemory } from './allocator';
import { parseArguments } from './arguments';
import { COMMANDS } from './commands';
import { preferQuickOptimisation } from './engine-flags';
import { causeOf, Status, tell } from './errors';
import { print } from './print';

async function show(text: string): Promise<Status> {
  await print([text]);
  return Status.Ok;
}

async function main([name = '', ...rest]: string[]): Promise<Status> {
  if (name === '--version' || name === '-V') return show(`${version}\n`);
  if (name === 'help' && rest.length > 0) return main([rest[0], '--help']);
  if (name === '--help' || name === '-h' || name === 'help') {
    return show((await import('./commands/help')).overview(COMMANDS));
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    const problem = name === '' ? 'a command is needed' : `"${name}" is not a command`;
    throw new Error(`${problem}: use ${Object.keys(COMMANDS).join(', ')} or --help`);
  }
  const command = COMMANDS[name];
  const args = parseArguments(name, command, rest);
  if (args.flags.help) return show((await import('./commands/help')).commandHelp(name, command));
  if (args.flags.version) return main(['--version']);
  keepFreedMemory();
  const { run } = await command.load();
  preferQuickOptimisation();
  return run(args);
}

// Once all is written, nothing is gained by waiting for V8's compilers and freeing its heap.
process.once('beforeExit', () => process.exit());

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    tell(causeOf(error));
    process.exitCode = Status.Error;
  },
);
