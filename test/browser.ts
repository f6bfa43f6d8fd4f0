import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';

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

const chromiumPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/**
 * A suite whose tests share one headless Chromium. Without one on the PATH it is skipped, and says so.
 * `define` is given a function that opens a page with Playwright's options. The page's `problems` are its uncaught
 * errors and the errors on its console.
 */
export function describeInBrowser(name, define) {
  if (!chromiumPath) console.warn(`Skipped "${name}": there is no chromium on the PATH.`);
  describe.skipIf(!chromiumPath)(name, () => {
    let browser = null;
    beforeAll(async () => {
      const { chromium } = await import('playwright-core');
      browser = await chromium.launch({ executablePath: chromiumPath, args: OFFLINE });
    }, 180_000);
    afterAll(() => browser?.close(), 180_000);
    define(async (options) => {
      const page = await browser.newPage(options);
      const problems = [];
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      return Object.assign(page, { problems });
    });
  });
}
