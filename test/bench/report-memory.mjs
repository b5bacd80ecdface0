// Loaded into a measured process: prints its peak resident kibibytes when it ends.
import { readFileSync } from 'node:fs';

function peak() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  // Linux's maxRSS starts at what the parent had when it forked.
  return /^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))[1];
}

process.on('exit', () => console.error(`\n${peak()}`));
