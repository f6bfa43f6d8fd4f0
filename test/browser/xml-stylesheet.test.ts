import { expect, test } from 'vitest';
import { describeInBrowser } from '../browser.ts';
import { WITHOUT_XSLT } from '../chromium.mjs';
import { site, style } from './site.ts';

const XHTML = 'http://www.w3.org/1999/xhtml';
const SCRIPT = `<script xmlns="${XHTML}" src="/dist/browser/polyfill.js"/>`;

const feed = (href = 'styles/feed.xsl', more = '') =>
  `<?xml-stylesheet type="text/css" href="none.css" alternate="yes"?><?xml-stylesheet type="text/xsl" href="${href}"?>
   <rss>${SCRIPT}<item>Tea &amp; cake</item><item>Über</item>${more}</rss>`;

const page = (attributes = '') => `<html ${attributes}>
  <head>
    <title>Feed of <xsl:value-of select="count(rss/*)"/></title>
    <link rel="stylesheet" href="feed.css"/>
    <script src="first.js"/>
    <script src="second.js"/>
  </head>
  <body><ul><xsl:for-each select="rss/item"><li><xsl:value-of select="."/></li></xsl:for-each></ul></body>
</html>`;

const FILES = {
  '/feed.xml': feed(),
  '/styles/feed.xsl': style(page()),
  '/feed.css': 'li { color: rgb(1, 2, 3) }',
  '/first.js': "var heard = ['first'];",
  '/second.js': `heard.push('second');
    document.addEventListener('DOMContentLoaded', () => heard.push(document.querySelectorAll('li').length));
    addEventListener('load', () => heard.push('load'));`,
};

describeInBrowser(
  'xml-stylesheet',
  (newPage) => {
    async function open(files = {}) {
      const server = await site({ ...FILES, ...files });
      const tab = await newPage();
      await tab.goto(`${server.origin}/page.html`);
      await tab.goto(`${server.origin}/feed.xml?q#top`);
      return tab;
    }

    async function expectWorkingPage(tab) {
      await expect
        .poll(() => tab.evaluate(() => window.heard), { timeout: 20_000 })
        .toEqual(['first', 'second', 2, 'load']);
      expect(await tab.title()).toBe('Feed of 2');
      expect(await tab.locator('li').allTextContents()).toEqual(['Tea & cake', 'Über']);
      expect(await tab.locator('li').first().isVisible()).toBe(true);
      const color = () => tab.evaluate(() => getComputedStyle(document.querySelector('li')).color);
      await expect.poll(color, { timeout: 20_000 }).toBe('rgb(1, 2, 3)');
    }

    test('a feed becomes a real HTML page at its own address, before it counts as loaded', async () => {
      const tab = await open();
      expect(await tab.evaluate(() => [document.contentType, document.title])).toEqual(['text/html', 'Feed of 2']);
      await expectWorkingPage(tab);
      expect(tab.url()).toMatch(/feed\.xml\?q#top$/);
      await tab.reload();
      await expectWorkingPage(tab);
      await tab.goBack();
      expect(tab.url()).toMatch(/page\.html$/);
      expect(tab.problems).toEqual([]);
    });

    test('an XHTML result takes the place of the nodes', async () => {
      const tab = await open({ '/styles/feed.xsl': style(page(`xmlns="${XHTML}"`), '', '3.0') });
      await expectWorkingPage(tab);
      expect(tab.problems).toEqual([]);
    });

    test('so does HTML under a policy that forbids inline scripts', async () => {
      const headers = { 'content-security-policy': "script-src 'self' 'unsafe-eval'" };
      const tab = await open({ '/feed.xml': { body: feed(), headers } });
      await expectWorkingPage(tab);
      expect(await tab.evaluate(() => document.createElement('DIV') instanceof HTMLDivElement)).toBe(true);
    });

    test('the stylesheet may be inside the document, and the result text', async () => {
      const inner = style('<xsl:value-of select="//item"/>', '<xsl:output method="text"/>').replace(' ', ' id="s" ');
      const tab = await open({ '/feed.xml': feed('#s', inner) });
      expect(await tab.locator('pre').textContent()).toBe('Tea & cake');
    });

    test('a stylesheet that fails, or is of another origin, leaves the document in view', async () => {
      const other = await site({ '/a.xsl': { body: style('x'), headers: { 'access-control-allow-origin': '*' } } });
      for (const [files, problem] of [
        [{ '/styles/feed.xsl': style('\n<xsl:value-of select="1 +"/>') }, /feed\.xsl:2:\d+: XPST0003/],
        [{ '/feed.xml': feed(`${other.origin}/a.xsl`) }, /not of the page's origin/],
      ]) {
        const tab = await open(files);
        expect(await tab.locator('item').first().isVisible()).toBe(true);
        expect(tab.problems).toEqual([expect.stringMatching(problem)]);
      }
      expect(other.requests).toEqual([]);
    });
  },
  WITHOUT_XSLT,
);

describeInBrowser('the polyfill where the browser has XSLT', (newPage) => {
  test('it changes nothing', async () => {
    const server = await site(FILES);
    const tab = await newPage();
    await tab.goto(`${server.origin}/page.html`);
    await tab.evaluate(() => {
      window.XSLTProcessor ??= class {};
      window.before = XSLTProcessor;
    });
    await tab.addScriptTag({ url: '/dist/browser/polyfill.js' });
    expect(await tab.evaluate(() => XSLTProcessor === before)).toBe(true);
    await tab.goto(`${server.origin}/feed.xml`);
    await expect.poll(() => tab.locator('li').allTextContents()).toEqual(['Tea & cake', 'Über']);
  });
});
