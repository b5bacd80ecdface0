// Chromium probes a public address as it starts, whatever its flags. A network namespace stops it.
import { spawnSync } from 'node:child_process';

/** Brings up `lo` (SIOCSIFFLAGS; IFF_UP | IFF_RUNNING) without iproute2, and runs the arguments. */
const BRING_UP_AND_RUN = `
import fcntl, os, socket, struct, sys
fcntl.ioctl(socket.socket(), 0x8914, struct.pack("16sH22x", b"lo", 0x41))
os.execvp(sys.argv[1], sys.argv[1:])`;

/** `command`, in a network namespace that has only loopback where the system permits one. */
export function loopbackOnly(command) {
  for (const flags of [['--net'], ['--net', '--map-root-user']]) {
    const wrapper = [...flags, 'python3', '-c', BRING_UP_AND_RUN];
    if (spawnSync('unshare', [...wrapper, 'true']).status === 0) {
      return ['unshare', ...wrapper, ...command];
    }
  }
  console.log('A network namespace is not permitted here; the browser runs without one.');
  return command;
}
