// Headless Chromium and a server on loopback, for the tests of pages and for the scripts that compare and measure.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
/** Without these, Chromium calls on its maker's services as it starts. */
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css' };

/** Takes away `XSLTProcessor` and the native handling of `xml-stylesheet`. */
export const WITHOUT_XSLT = ['--disable-blink-features=XSLT'];

export const chromiumPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export async function launchChromium(args = []) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: chromiumPath, args: [...OFFLINE, ...args] });
}

function fileAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined;
}

/**
 * Serves `files` by their paths, each a body or `{ body, status, headers }`, and whatever else lies in `folder`.
 * The built bundles are under /dist/. `requests` are the paths that were asked for.
 */
export async function serve(files, folder) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://host').pathname);
    const root = path.startsWith('/dist/') ? '.' : folder;
    const found = files[path] ?? (root && fileAt(join(root, path)));
    const {
      body,
      status = body === undefined ? 404 : 200,
      headers,
    } = found?.body === undefined ? { body: found } : found;
    requests.push(path);
    response.writeHead(status, { 'content-type': TYPES[extname(path)] ?? 'application/xml', ...headers }).end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const close = () => server.close().closeAllConnections();
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, close };
}

/** Has a page load an address, so that `processors` holds the native `XSLTProcessor` and the polyfill's. */
export async function loadBothProcessors(page, url) {
  await page.goto(url);
  await page.evaluate(() => {
    if (!window.XSLTProcessor) throw new Error('this Chromium has no XSLTProcessor of its own');
    window.processors = { native: XSLTProcessor };
    delete window.XSLTProcessor;
  });
  await page.addScriptTag({ url: '/dist/browser/polyfill.js' });
  await page.evaluate(() => Object.assign(processors, { polyfill: XSLTProcessor }) && null);
  return page;
}
