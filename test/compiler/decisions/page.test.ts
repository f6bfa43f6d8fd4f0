import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decisionsAsHtml } from '../../../src/compiler/report/page/index.ts';
import { scanMarkup } from '../../../src/compiler/report/page/viewer/markup.ts';
import { describeInBrowser } from '../../browser.ts';
import { resourceOf } from '../../environment.ts';
import { compile, run, stylesheet } from '../../support.ts';

const pageOf = ({ link }) => decisionsAsHtml(link, (uri) => uri.replace('file:///', ''), 'work/style.xsl');
const dataOf = (page) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(page)[1]);

const MARKUP = '</script><!--<script><img src=x onerror=document.body.remove()>';
const STYLE = `<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="more/notes.xsl"/>
  <xsl:template match="book">
    <xsl:switch select="@shelf">
      <xsl:when test="'F'">Fiction</xsl:when>
      <xsl:when test="'H', 'F'">
        <b>History</b>
      </xsl:when>
      <xsl:when test="'P'" select="'Poetry'"/>
    </xsl:switch>
    <i>😀<xsl:if test="@new">new</xsl:if></i>
  </xsl:template>
</xsl:stylesheet>`;
const NOTES = `<t:transform version="3.0" xmlns:t="http://www.w3.org/1999/XSL/Transform">
  <t:template match="note">
    <t:choose>
      <t:when test="function-available('nothing')">never</t:when>
      <t:when test=". = '${MARKUP.replaceAll('<', '&lt;')}'"><![CDATA[${MARKUP}]]></t:when>
    </t:choose>
  </t:template>
</t:transform>`;
const INPUT = `<r>${'<book shelf="F"/>'.repeat(1200)}<book shelf="P"/></r>`;
const OPTIONS = { files: { 'more/notes.xsl': NOTES } };
const COUNTED = pageOf(run(STYLE, INPUT, { ...OPTIONS, count: true }));

describe('what the page is given', () => {
  test('each module, and the code of each decision without its counters', () => {
    const { modules, decisions, scripts } = dataOf(COUNTED);
    expect(modules).toEqual([
      { file: 'work/more/notes.xsl', text: NOTES },
      { file: 'work/style.xsl', text: STYLE },
    ]);
    const [, onShelf, onNew] = decisions.map(({ code }) =>
      scripts[code.script].split('\n').slice(code.from, code.to).join('\n'),
    );
    expect(onShelf).toMatch(/switch .*Fiction.*Poetry/s);
    expect(onNew).toContain('"new"');
    expect(onNew).not.toContain('Fiction');
    expect(scripts.join()).not.toContain('hits');
  });

  test('an expression that is compiled during the run is left out', () => {
    const style = stylesheet(
      `<xsl:template match="/"><xsl:evaluate xpath="'if (*) then 1 else 2'" context-item="."/></xsl:template>`,
    );
    expect(dataOf(pageOf(run(style, '<r/>', { count: true })))).toMatchObject({
      modules: [{ text: style }],
      decisions: [],
    });
  });

  const keyed = (subject, ...keys) => keys.map((key) => `${subject} = ${key}`);
  const ABC = keyed('@k', "'a'", "'b'", "'c'");
  const adviceAndStrategy = (tests, more = '<xsl:param name="p"/>') => {
    const whens = tests.map((each) => `\n<xsl:when test="${each}">x</xsl:when>`).join('');
    const style = stylesheet(`${more}<xsl:template match="*"><xsl:choose>${whens}</xsl:choose></xsl:template>`);
    return dataOf(pageOf(compile(style))).decisions[0];
  };

  test.each([
    [[ABC[0], '@k = $p', ABC[1], '@j'], /line 4 compares @k with \$p/, /make it an xsl:variable/],
    [[ABC[0], '@h', '@i', '@j', ABC[1]], /only 2 of the 5 tests compare @k/, undefined],
    [['@h = 1 and @a', '@i = 1', '@j = 1', '@k = 1'], /no two tests/, undefined],
    [[ABC[0], '@k = @j', ABC[1], '@j'], /line 4 compares @k with @j/, undefined],
    [ABC.concat(ABC[0]).map((each, i) => `${each} and @j${i}`), /line 3 .* "and"/, /branch on @k alone/],
    [[ABC[0], `${ABC[1]} or @j`, ABC[2], '@i'], /line 4 .* "or"/, /a branch of its own/],
    [[ABC[0], '@i', ABC[1], '@j', ABC[2]], /line 4 stands between/, /move that branch/],
    [keyed('@k', "'a'", 1, "'b'", 2), /both strings and numbers/, /all as strings/],
    [keyed('count(*) div 2', 0.5, 1.5, 2.5, 3.5), /0\.5 on line 3 is an xs:decimal/, /0\.5e0/],
    [
      ['ab', 'cd', 'ef', 'gh'].map((each) => `starts-with(@k, '${each}')`),
      /starts-with/,
      /substring\(@k, 1, 2\) = 'ab'/,
    ],
    [['ab', 'c', 'ef', 'gh'].map((each) => `starts-with(@k, '${each}')`), /no two tests/, undefined],
    [[1, 2, 3, 4].map((each) => `@k > ${5 - each}`), /compares with >/, undefined],
  ])('why %j is not a switch', (tests, reason, rewrite) => {
    expect(adviceAndStrategy(tests).advice).toEqual({
      reason: expect.stringMatching(reason),
      rewrite: rewrite && expect.stringMatching(rewrite),
    });
  });

  test.each([
    [keyed('substring(@k, 1, 2)', "'ab'", "'cd'", "'ef'", "'gh'")],
    [keyed('count(*) div 2', '0.5e0', '1.5e0', '2.5e0', '3.5e0')],
    [[...ABC, '@k = $p'], `<xsl:variable name="p" select="'p'"/>`],
  ])('%j, as a rewrite proposes it, is a switch', (tests, more = undefined) => {
    expect(adviceAndStrategy(tests, more)).toMatchObject({ strategy: 'switch' });
  });

  test('a short chain gets no advice', () => {
    expect(adviceAndStrategy(['@i', ...ABC]).advice).toBeUndefined();
  });
});

test('colouring loses no text, and finds only real elements', () => {
  const text = `<!DOCTYPE a [<!ENTITY e "<x/>"><!-- it's <x> -->]>\n<?p <x>?><a k='>'>😀<b/><![CDATA[<x>]]>\n</a >`;
  const { tokens, elements } = scanMarkup(text);
  expect(tokens.map((token) => token.text).join('')).toBe(text.replaceAll('\n', ''));
  expect([...elements].map(([place, { last }]) => [place, tokens[last].line])).toEqual([
    ['2:10', 3],
    ['2:20', 2],
  ]);
});

describeInBrowser('the page in a browser', (newPage) => {
  async function open(html, options = {}) {
    const page = await newPage(options);
    page.on('request', (request) => page.problems.push(`a request for ${request.url()}`));
    await page.setContent(html);
    return page;
  }
  const places = (page) => page.getByRole('region', { name: 'Matching decisions' }).getByRole('link').allTextContents();
  const line = (page, number) => page.locator(`.line[data-line="${number}"]`);

  test('it can be searched and filtered, and shows how often each branch ran', async () => {
    const page = await open(COUNTED);
    expect(await page.getByRole('region', { name: 'Warnings' }).textContent()).toContain(
      'The key "F" never leads here',
    );
    await page.getByRole('button', { name: 'Partly run' }).click();
    expect(await places(page)).toEqual(['style.xsl:4', 'style.xsl:11']);
    await page.getByRole('searchbox').fill('@SHELF book');
    expect(await places(page)).toEqual(['style.xsl:4']);
    await page.getByRole('link', { name: 'style.xsl:4' }).click();

    expect(await line(page, 5).locator('.hits').textContent()).toBe('1,200×');
    const classes = await Promise.all([5, 7, 9, 11].map((number) => line(page, number).getAttribute('class')));
    expect(classes).toEqual(['line heat-4', 'line never', 'line heat-1', 'line ']);
    expect((await line(page, 11).locator('.never').allTextContents()).join('')).toBe(
      '<xsl:if test="@new">new</xsl:if>',
    );
    const card = page.locator('.card.target');
    expect(await card.locator('.result').allTextContents()).toEqual([
      'line 51,200×',
      'line 60×',
      'line 91×',
      'nothing0×',
    ]);
    await card.getByText('JavaScript').click();
    expect(await card.locator('pre').textContent()).toContain('Fiction');
    expect(page.problems).toEqual([]);
  });

  test('it shows what the schema of the input says, also outside decisions', async () => {
    const [schema, style] = ['order.xsd', 'mistakes.xsl'].map((name) =>
      readFileSync(`samples/validation/${name}`, 'utf8'),
    );
    const page = await open(pageOf(compile(style, { schemas: [resourceOf(schema, 'file:///order.xsd')] })));
    const textOf = (name) => page.getByRole('region', { name, exact: true }).textContent();
    expect(await textOf('Warnings')).toContain('No branch runs if @status is "cancelled"');
    expect(await textOf('Other warnings from the schema')).toContain('custommer in <order>; did you mean customer?');
    await page.getByRole('link', { name: 'style.xsl:12' }).click();
    expect(await page.locator('.card.target').textContent()).toContain('take every value');
    expect(page.problems).toEqual([]);
  });

  test('it works by keyboard', async () => {
    const page = await open(COUNTED);
    const after = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return page.evaluate(() => location.hash);
    };
    expect(await after('j', 'j', 'j')).toBe('#style.xsl:11:9');
    expect(await after('k')).toBe('#style.xsl:4:5');
    await after('Enter');
    expect(await page.locator('.card.target').getAttribute('open')).toBeNull();
    expect(await after('/', 'n', 'o', 't', 'e', 'Enter')).toBe('#more%2Fnotes.xsl:3:5');
    expect(await after('Escape')).toBe('');
    expect(await page.getByRole('searchbox').inputValue()).toBe('');
  });

  test("a stylesheet's text stays text", async () => {
    const page = await open(COUNTED);
    await page.getByRole('navigation').getByText('more/notes.xsl').click();
    await page.getByText('JavaScript').click();
    await page.locator('pre').waitFor();
    expect(await page.locator('.line code').allTextContents()).toEqual(NOTES.split('\n'));
    expect(await page.locator('.card').textContent()).toContain('Pruned: the test is known to be false');
    expect(await page.locator('img').count()).toBe(0);
    expect(page.problems).toEqual([]);
  });

  test('without a run it claims no coverage, and its colours follow the reader', async () => {
    const page = await open(pageOf(compile(STYLE, OPTIONS)), { colorScheme: 'dark' });
    const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await red()).toBeLessThan(50);
    await page.getByRole('button', { name: 'light and dark' }).click();
    expect(await red()).toBeGreaterThan(200);
    await page.getByRole('navigation').getByText('style.xsl').click();
    expect(await page.locator('.card').count()).toBe(2);
    expect(await page.locator('.hits, .never, .unreached').count()).toBe(0);
  });

  test('its links work inside a frame that was given the page as text', async () => {
    const page = await open('<iframe sandbox="allow-scripts" width="1200" height="700"></iframe>');
    await page.locator('iframe').evaluate((frame, html) => Object.assign(frame, { srcdoc: html }) && null, COUNTED);
    const frame = page.frameLocator('iframe');
    await frame.getByRole('navigation').getByText('style.xsl').click();
    expect(await frame.locator('.line').count()).toBe(STYLE.split('\n').length);
  });
});
