import { afterAll, beforeAll, describe } from 'vitest';
import { chromiumPath, launchChromium } from './chromium.mjs';

/**
 * A suite whose tests share one headless Chromium. Without one on the PATH it is skipped, and says so,
 * unless nothing may be skipped.
 * `define` is given a function that opens a page with Playwright's options. The page's `problems` are its uncaught
 * errors and the errors on its console.
 */
export function describeInBrowser(name, define, flags = []) {
  if (!chromiumPath && process.env.XSLT_RUN_SKIP_NOTHING) throw new Error('chromium is not installed');
  if (!chromiumPath) console.warn(`Skipped "${name}": there is no chromium on the PATH.`);
  describe.skipIf(!chromiumPath)(name, () => {
    let browser = null;
    beforeAll(async () => {
      browser = await launchChromium(flags);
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
