import { readFileSync, statSync } from 'node:fs';

/** On Linux this small file names the processor's model and features, and is far quicker than `os.cpus()`. */
const LINUX_PROCESSOR = '/sys/devices/system/cpu/modalias';

function processor(): string {
  try {
    return readFileSync(LINUX_PROCESSOR, 'latin1');
  } catch {
    const { cpus }: typeof import('node:os') = require('node:os');
    return cpus()[0]?.model ?? '';
  }
}

let identity: string | undefined;

/**
 * Identifies this build of Node on this kind of processor. It must be in the key of anything that holds V8's cached
 * code: V8 checks only its own version, which several releases of Node share, and crashes on another release's code.
 */
export function nodeIdentity(): string {
  if (identity === undefined) {
    const { execPath, versions, platform, arch } = process;
    const program = statSync(execPath, { throwIfNoEntry: false });
    const build = [versions.node, versions.v8, platform, arch, execPath, program?.size, program?.mtimeMs];
    identity = `${build.join(' ')} ${processor()}`;
  }
  return identity;
}

/** The environment, whether or not the stylesheet may see it. */
export function processVariables(): Readonly<Record<string, string | undefined>> {
  return process.env;
}
