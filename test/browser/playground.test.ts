import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { describeInBrowser } from '../browser.ts';
import { site, style } from './site.ts';

const PATIENT = { timeout: 30_000 };

describeInBrowser('the playground', (newPage) => {
  async function open(url) {
    const page = await newPage();
    await page.goto(url ?? `${(await site()).origin}/dist/browser/playground.html`);
    const type = (name, text) => page.getByRole('textbox', { name }).fill(text);
    const press = (name) => page.getByRole('button', { name }).click();
    const lines = () => page.locator('#text .line').allTextContents();
    const expectResult = (text) => expect.poll(lines, PATIENT).toEqual(text.trimEnd().split('\n'));
    await expectResult(readFileSync('samples/catalogue/expected/catalogue.html', 'utf8'));
    return { page, type, press, expectResult };
  }

  test('opened as a file, it shows a result as text, rendered, and as its decisions', async () => {
    const { page, press, expectResult } = await open(pathToFileURL('dist/browser/playground.html').href);
    await press('Rendered');
    expect(await page.frameLocator('#rendered').getByRole('heading').textContent()).toBe('Books');
    expect(await page.locator('#text').isVisible()).toBe(false);
    await press('Decisions');
    const decisions = page.frameLocator('#decisions');
    await decisions.getByRole('navigation').getByText('style.xsl').click();
    expect(await decisions.locator('.line[data-line="23"] .hits').textContent()).toBe('2×');

    await press('Text');
    await page.getByLabel('Example').selectOption({ label: 'Several results, in XSLT 3.0' });
    await expectResult(readFileSync('samples/splitting/expected/book/index.xml', 'utf8'));
    const [name] = await page.getByLabel('Result document').selectOption({ index: 1 });
    await expectResult(readFileSync(`samples/splitting/expected/book/${name}`, 'utf8'));
    expect(page.problems).toEqual([]);
  });

  test('errors are marked where they are, and go when they are mended', async () => {
    const { page, type, press, expectResult } = await open();
    const marks = (pane) => page.locator(`#${pane} mark`).allTextContents();
    await type('Stylesheet', style('\n😀<xsl:value-of select="$one"/>\n<xsl:value-of select="two()"/>'));
    await expect.poll(() => marks('stylesheet'), PATIENT).toEqual(['$one', expect.stringMatching(/^two/)]);
    await press(/XPST0008 Line 2/);
    expect(await page.evaluate(() => String(getSelection()))).toBe('$one');

    await type('Input', '{"a":\n"b"}');
    await type(
      'Stylesheet',
      style('<xsl:message>hello</xsl:message><xsl:value-of select="."/>', '<xsl:output method="text"/>'),
    );
    await expect.poll(() => marks('input'), PATIENT).toHaveLength(1);
    await page.getByLabel('Format of the input').selectOption('json');
    await expectResult('b');
    expect(await page.locator('.problem').allTextContents()).toEqual(['hello']);
  });

  test("a result's script runs, and reaches neither the playground nor the server", async () => {
    const server = await site();
    const { page, type, press } = await open(`${server.origin}/dist/browser/playground.html`);
    const script = 'try { parent.document.body.remove() } catch (error) { document.write(error.name) }';
    await type('Stylesheet', style(`<html><img src="${server.origin}/a.png"/><script>${script}</script></html>`));
    await press('Rendered');
    await page.frameLocator('#rendered').getByText('SecurityError').waitFor();
    expect(server.requests).toEqual(['/dist/browser/playground.html']);
  });

  test('a run that would not end can be stopped, and the next one works', async () => {
    const { page, type, press, expectResult } = await open();
    const each = (name) => `some $${name} in 1 to 10000 satisfies`;
    await type(
      'Stylesheet',
      style(`<xsl:value-of select="${[...'abc'].map(each).join(' ')} $a + $b + $c = count(x)"/>`, '', '3.0'),
    );
    await press('Stop');
    expect(await page.getByRole('status').textContent()).toBe('Stopped');
    await type('Stylesheet', style('again', '<xsl:output method="text"/>'));
    await expectResult('again');
  });
});
