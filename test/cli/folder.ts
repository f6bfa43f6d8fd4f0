import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { onTestFinished, vi } from 'vitest';

export const PROJECT = resolve(import.meta.dirname, '../..');
const { WINDOWS_NODE, WINEPREFIX, WINEDEBUG } = process.env;
/** Set by scripts/test-under-wine.mjs. The tests and their shell stay on Linux, and the command runs on Windows. */
export const UNDER_WINE = WINDOWS_NODE !== undefined;
export const COMMAND = join(PROJECT, UNDER_WINE ? 'test/cli/wine/xslt-run' : 'bin/xslt-run.js');

/** A stylesheet with text output and one template for the document node. */
export function textStylesheet(body, declarations = '', version = '1.0') {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f" xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl">
<xsl:output method="text"/>${declarations}
<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;
}

export const ECHO = textStylesheet('<xsl:value-of select="."/>');

/** Whether a test that drives another program can run. Where none may be skipped, as in CI, a missing one is an error. */
export function isInstalled(program) {
  const isThere = spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;
  if (!isThere && process.env.XSLT_RUN_SKIP_NOTHING) throw new Error(`${program} is not installed`);
  return isThere;
}

/** A temporary folder in which a test runs the built command as a user would, with a home of its own. */
export class Folder {
  constructor(files = {}) {
    this.home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'xslt-run-')));
    this.root = join(this.home, 'work');
    const bin = join(this.home, 'bin');
    for (const folder of [this.root, bin]) fs.mkdirSync(folder);
    fs.symlinkSync(COMMAND, join(bin, 'xslt-run'));
    this.env = { HOME: this.home, PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter) };
    if (UNDER_WINE) Object.assign(this.env, { WINDOWS_NODE, WINEPREFIX, WINEDEBUG, LANG: 'C.UTF-8' });
    this.write(files);
    // Under Wine a command that has been stopped may go on writing for a moment.
    onTestFinished(() => vi.waitFor(() => fs.rmSync(this.home, { recursive: true, force: true }), 10_000));
  }

  path(name) {
    return resolve(this.root, name);
  }

  /** The path in the URI that the command gives this folder. Wine has Linux's files on drive Z. */
  get uriPath() {
    return `${UNDER_WINE ? '/Z:' : ''}${this.root}`;
  }

  /** A file's path as the command's own system spells it. */
  nativePath(name) {
    return UNDER_WINE ? `Z:${this.path(name)}`.replaceAll('/', '\\') : this.path(name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  /** The files under a folder, hidden ones too. */
  list(folder = '.') {
    const names = fs.readdirSync(this.path(folder), { recursive: true });
    return names
      .filter((name) => fs.statSync(join(this.path(folder), name), { throwIfNoEntry: false })?.isFile())
      .sort();
  }

  /** Runs a shell command in which `xslt-run` is on the path. */
  shell(line, { env = {}, input = '' } = {}) {
    const options = { cwd: this.root, env: { ...this.env, ...env }, input, encoding: 'utf8', maxBuffer: 1 << 28 };
    const { status, stdout, stderr } = spawnSync('bash', ['--norc', '-c', line], { ...options, timeout: 55_000 });
    return { status, stdout, stderr };
  }

  run(words, options = {}) {
    return this.shell(`xslt-run ${words}`, options);
  }

  /** Starts the command, gathering what it prints. It is stopped when the test ends. */
  start(...words) {
    const child = spawn(COMMAND, words, { cwd: this.root, env: this.env });
    const started = { child, stdout: '', stderr: '', ended: once(child, 'close') };
    for (const name of ['stdout', 'stderr']) {
      child[name].on('data', (chunk) => {
        started[name] += chunk;
      });
    }
    child.stdin.on('error', () => {});
    onTestFinished(() => void child.kill('SIGKILL'));
    return started;
  }
}
