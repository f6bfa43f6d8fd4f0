import { beforeEach, describe, expect, it, vi } from 'vitest';
import { withoutPasswords } from '../../src/diagnostics/passwords.ts';
import { Host } from '../../src/host/host.ts';
import { get } from '../../src/host/http/get.ts';
import { proxyFor } from '../../src/host/http/proxy.ts';
import { ECHO, Folder, isInstalled, textStylesheet } from '../cli/folder.ts';
import { errorOf, eventsOf } from '../xml/events.ts';
import { folderWith } from './folder.ts';
import { startServer } from './servers.ts';

const hostWith = (options = {}) => new Host({ variables: { XML_CATALOG_FILES: '' }, ...options });

beforeEach(() => {
  vi.stubEnv('no_proxy', '*');
  return () => vi.unstubAllEnvs();
});

it('is used only when it is allowed', async () => {
  const { address, requests } = await startServer();
  const at = folderWith({ 'in.xml': `<!DOCTYPE r SYSTEM "${address}/dtd"><r/>` });
  expect(errorOf(() => hostWith().open(`${address}/doc`)).message).toMatch('--allow-net');
  expect(eventsOf(hostWith().openNamed(at('in.xml'), 'input'))).toBe('<r></>');
  expect(requests[0]).toBe(0);
  const resource = hostWith({ allowNet: true }).open(`${address}/moved`);
  expect([resource.uri, eventsOf(resource)]).toEqual([`${address}/doc`, '<r>[é]</>']);
});

it('takes a response only if it is whole and within the limit', async () => {
  const { address } = await startServer();
  const failure = (path, limit) => errorOf(() => get(address + path, {}, limit)).message;
  expect(eventsOf(get(`${address}/gzip`, {}))).toBe(`<r>[${'x'.repeat(5000)}]</>`);
  expect(failure('/none')).toMatch('404');
  expect(failure('/loop')).toMatch('redirects more than 20 times');
  expect(failure('/to?file:///none.xml')).toMatch('redirects to no valid http');
  for (const path of ['/short', '/short-gzip']) expect(failure(path)).toMatch('cut short');
  expect(failure('/huge')).toMatch('larger than the limit of 512 MiB');
  for (const path of ['/gzip', '/chunked']) expect(failure(path, 1024)).toMatch('larger than the limit');
});

describe('a password', () => {
  it('goes to its own server and to no other', async () => {
    const [{ host }, other] = [await startServer(), await startServer()];
    expect(eventsOf(get(`http://me:s%40cret@${host}/to?/user`, {}))).toBe('<r>[me:s@cret]</>');
    expect(eventsOf(get(`http://me:secret@${host}/to?${other.address}/user`, {}))).toBe('<r></>');
  });

  it('is in no error', async () => {
    const { host } = await startServer();
    const address = `http://me:secret@${host}`;
    for (const [options, path] of [
      [{}, '/doc'],
      [{ allowNet: true }, '/none'],
      [{ allowNet: true }, '/broken'],
    ]) {
      const { stack, notes, place } = errorOf(() => eventsOf(hostWith(options).open(address + path)));
      expect(JSON.stringify([stack, notes, place])).toContain(`http://me:***@${host}${path}`);
      expect(JSON.stringify([stack, notes, place])).not.toContain('secret');
    }
    const folder = new Folder({
      'a.xml': `<!DOCTYPE a SYSTEM "${address}/a.dtd"><a/>`,
      'style.xsl': textStylesheet(`<xsl:copy-of select="doc('${address}/doc')"/>`, '', '3.0'),
    });
    const { stderr } = folder.run('a.xml style.xsl --diagnostics pretty');
    expect(stderr).toContain(`doc('http://me:******@${host}`);
    expect(stderr).not.toContain('secret');
  });

  it.each([
    ['at https://a:p@ss@h/x@y now', 'at https://a:***@h/x@y now'],
    ['ftp://a:p#/w@h', 'ftp://a:***@h'],
    ['http://a:1234@h', 'http://a:***@h'],
    ['http://h:80/a@b http://[::1]:80/a@b http://a@h', 'http://h:80/a@b http://[::1]:80/a@b http://a@h'],
  ])('is found in %s', (text, shown) => expect(withoutPasswords(text)).toBe(shown));
});

describe('a proxy', () => {
  it('is asked for the whole address, unless the server is exempt', async () => {
    const [{ address, requests }, proxy] = [await startServer(), await startServer()];
    const variables = { http_proxy: `me:secret@${proxy.host}` };
    expect(eventsOf(get(`${address}/doc?q`, variables))).toBe(`<proxied>[${address}/doc?q me:secret]</>`);
    expect(requests[0]).toBe(0);
    expect(eventsOf(get(`${address}/doc`, { ...variables, NO_PROXY: '127.0.0.1' }))).toBe('<r>[é]</>');
    expect(errorOf(() => get(address, { http_proxy: `socks5://${proxy.host}` })).message).toMatch('the proxy socks5');
  });

  it.runIf(isInstalled('openssl'))('is tunnelled through for https, and the certificate is checked', async () => {
    const folder = new Folder({ 'echo.xsl': ECHO });
    folder.shell(`openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert \\
      -subj /CN=test -addext subjectAltName=IP:127.0.0.1`);
    const { address } = await startServer({ key: folder.read('key'), cert: folder.read('cert') });
    const proxy = await startServer();
    const run = (env) => folder.run(`--allow-net ${address}/doc echo.xsl`, { env });
    const trusting = { NODE_EXTRA_CA_CERTS: folder.path('cert') };
    const https_proxy = `http://me:secret@${proxy.host}`;
    expect([run(trusting).stdout, proxy.requests[0]]).toEqual(['é', 0]);
    expect([run({ ...trusting, https_proxy }).stdout, proxy.requests[0]]).toEqual(['é', 1]);
    expect(run({ https_proxy }).stderr).toMatch(/self-signed certificate\n.*proxy http:..me:\*\*\*@/);
    expect(run({ https_proxy: proxy.host }).stderr).toMatch('the proxy answers 407');
  });

  it.each([
    ['http://a.example.test/', 'x.test, example.test', true],
    ['http://example.test/', '.EXAMPLE.test', true],
    ['http://badexample.test/', 'example.test', false],
    ['http://example.test/', 'example.test:80', true],
    ['http://example.test:81/', 'example.test:80', false],
    ['http://192.0.2.7/', '192.0.2.0/24', true],
    ['http://192.0.2.7/', '2.7,192.0.3.0/24,192.0.2.0/99', false],
    ['http://[::1]:81/', '::1', true],
    ['http://[::1]:81/', '[::1]:81', true],
    ['http://example.test/', '*', true],
  ])('for %s is left out by no_proxy=%s: %s', (address, no_proxy, isExempt) => {
    expect(proxyFor(new URL(address), { HTTP_PROXY: 'p:1', no_proxy })).toBe(isExempt ? undefined : 'http://p:1');
  });
});
