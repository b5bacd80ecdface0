import { setFlagsFromString } from 'node:v8';

/** V8 complains on standard error about a flag that it lacks, so only known versions get these. */
const NEWEST_KNOWN_V8 = 13;

const FLAGS = [
  '--max-inlined-bytecode-size=60',
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-turbo-loop-peeling',
];

/**
 * A command ends within a second, much of which it spends in slow code while V8 optimises the
 * parsers. With less inlining the optimised code comes sooner, and is nearly as fast.
 */
export function preferQuickOptimisation(): void {
  if (parseInt(process.versions.v8) > NEWEST_KNOWN_V8) return;
  // With other flags than its own, Node compiles its built-in modules anew. So these load first.
  void process.stdout;
  for (const flag of FLAGS) setFlagsFromString(flag);
}
