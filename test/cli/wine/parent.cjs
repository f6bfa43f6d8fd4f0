// Runs under Wine, and starts a script with Windows pipes: Node there cannot use all the descriptors that Linux hands it.
const { spawn } = require('node:child_process');
const { createReadStream, writeSync } = require('node:fs');

// Node's streams look at these two, and opening them is what fails.
for (const name of ['stdout', 'stderr']) Object.defineProperty(process, name, { value: undefined });

const { TEST_HOME } = process.env;
const env = { ...process.env, USERPROFILE: TEST_HOME, LOCALAPPDATA: `${TEST_HOME}/.cache` };
const child = spawn(process.execPath, process.argv.slice(2), { env });

function relay(stream, descriptor) {
  stream.on('data', (bytes) => {
    try {
      for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
    } catch {
      stream.destroy();
    }
  });
}

createReadStream('', { fd: 0 })
  .on('error', () => child.stdin.end())
  .on('data', (bytes) => child.stdin.write(bytes))
  .on('end', () => child.stdin.end());
child.stdin.on('error', () => {});
relay(child.stdout, 1);
relay(child.stderr, 2);
child.on('close', (status) => process.exit(status));
