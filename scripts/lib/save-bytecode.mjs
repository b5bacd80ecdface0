// Preloaded into a command's warm-up run. At its end, saves the bytecode of the command's bundle.
import { readFileSync, writeFileSync } from 'node:fs';
import v8 from 'node:v8';
import vm from 'node:vm';

// V8 takes a cache only under the flags that made it, and a command loads before it sets any.
v8.setFlagsFromString = () => undefined;

vm.Script = class extends vm.Script {
  constructor(source, { filename }) {
    super(source, { filename });
    const hash = readFileSync(filename, 'latin1').slice(-64);
    const { version, platform, arch } = process;
    const key = Buffer.from(`${version} ${platform} ${arch} ${hash}`.padEnd(128));
    process.on('exit', () => {
      writeFileSync(`${filename}.cache`, Buffer.concat([key, this.createCachedData()]));
    });
  }
};
