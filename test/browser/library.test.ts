import { describe, expect, test } from 'vitest';
import * as library from '../../dist/browser/index.mjs';
import * as inNode from '../../dist/index.mjs';
import { describeInBrowser } from '../browser.ts';
import { addShorthands, site, style } from './site.ts';

const TEXT = '<xsl:output method="text"/>';
const text3 = (body, more = '') => style(body, TEXT + more, '3.0').replace(' ', ' xmlns:f="urn:f" expand-text="yes" ');

describe('with no DOM', () => {
  test("it has all the library's exports", () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(Object.keys(inNode.default)));
  });

  test('promises are awaited, and the repeats that this takes cannot be seen', async () => {
    const heard = [];
    let count = 0;
    const later = (name, value) => heard.push(name) && Promise.resolve(value);
    const stylesheet = await library.compileAsync(
      text3(
        `<xsl:message>start</xsl:message><xsl:apply-imports/>{f:next()}{f:next()}{doc-available('d.xml')}{doc('d.xml')}<xsl:try select="f:fail()"><xsl:catch>caught</xsl:catch></xsl:try>`,
        '<xsl:import href="a.xsl"/>',
      ),
      {
        resolve: (uri) => later(uri, uri.endsWith('a.xsl') ? style('imported') : '<d>doc</d>'),
        functions: {
          'Q{urn:f}next': () => later('next', ++count),
          'Q{urn:f}fail': () => Promise.reject(new Error()),
        },
      },
    );
    const result = await stylesheet.transformAsync('<r/>', { onMessage: (message) => heard.push(message) });
    expect(result).toMatchObject({ text: 'imported12truedoccaught', messages: ['start'] });
    expect(heard.sort()).toEqual(['app:/a.xsl', 'app:/d.xml', 'next', 'next', 'start']);
    expect(() => stylesheet.transform('<r/>')).toThrow('returned a promise');
  });

  test('a signal stops the waiting', async () => {
    const aborter = new AbortController();
    const never = () => new Promise(() => aborter.abort(new Error('enough')));
    const stylesheet = library.compile(text3('{f:never()}'), { functions: { 'Q{urn:f}never': never } });
    await expect(stylesheet.transformAsync('<r/>', { signal: aborter.signal })).rejects.toThrow('enough');
  });

  test('streams go in and out, and a failing one fails the run', async () => {
    const stylesheet = library.compile(text3('{.}'));
    expect(await new Response(stylesheet.stream(new Blob(['<r>é', '</r>']).stream())).text()).toBe('é');
    const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('cut')) });
    await expect(stylesheet.transformAsync(broken)).rejects.toThrow('cut');
  });

  test('only the resolver gives resources', () => {
    expect(() => library.compile({ file: 'samples/orders/style.xsl' })).toThrow('the resolver does not give it');
  });
});

describeInBrowser('xslt-run/browser', (newPage) => {
  async function open(files = {}) {
    const server = await site(files);
    const page = await newPage();
    await addShorthands(page);
    await page.goto(`${server.origin}/page.html`);
    await page.evaluate("import('/dist/browser/index.mjs').then((module) => { Object.assign(window, module) })");
    return { page, server };
  }

  test('it takes nodes as stylesheet, input, parameter and answer, and gives nodes', async () => {
    const { page } = await open();
    const body = `<p><xsl:value-of select="r, $a/*, $b/*, doc('d.xml')"/></p><xsl:result-document href="s" method="xml"><S/></xsl:result-document>`;
    const declarations = '<xsl:output method="html"/><xsl:param name="a"/><xsl:param name="b"/>';
    const seen = await page.evaluate(
      (text) => {
        const stylesheet = compile(xml(text), { resolve: () => xml('<d>4</d>'), parameters: { a: xml('<a>2</a>') } });
        const result = stylesheet.transform(xml('<r>1</r>'), {
          parameters: { b: xml('<x><b>3</b></x>').querySelector('b') },
        });
        const [secondary] = result.secondary.values();
        document.body.append(result.toFragment());
        return [document.body.innerHTML, result.toDocument().contentType, markup(secondary.toFragment())];
      },
      style(body, declarations, '3.0'),
    );
    expect(seen).toEqual(['<p>1 2 3 4</p>', 'text/html', '<S/>']);
  });

  test('XPath, validation, the other formats and the page of decisions are there', async () => {
    const { page } = await open();
    const schema = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>';
    const seen = await page.evaluate(
      ([rules, copy]) => {
        const latin = Uint8Array.from('<meta charset=koi8-r><p>\xc1', (each) => each.charCodeAt(0));
        const stylesheet = compile(copy);
        return [
          xpath('sum(//n)').evaluate(parse(xml(`<r>${'<n>2</n>'.repeat(9000)}</r>`))),
          ['<n>1</n>', '<n>x</n>'].map((each) => validator(xml(rules)).validate(xml(each)).valid),
          xpath('string(.)').evaluate(latin, { from: 'html' }),
          JSON.parse(stylesheet.transform('{"a":"b"}', { from: 'json', to: 'json' }).text),
          [...stylesheet.transform('<r>а</r>', { serialize: { method: 'text', encoding: 'koi8-r' } }).bytes],
          stylesheet.dumpDecisions({ format: 'html', inputs: [xml('<r/>')] }).slice(0, 15),
        ];
      },
      [schema, style('<xsl:if test="*"><xsl:copy-of select="."/></xsl:if>')],
    );
    expect(seen).toEqual([18000, [true, false], 'а', { a: 'b' }, [0xc1], '<!DOCTYPE html>']);
  });

  test("a stylesheet reads the page's origin, an input nothing, and a sandbox only what the resolver gives", async () => {
    const other = await site({ '/d.xml': { body: '<d>far</d>', headers: { 'access-control-allow-origin': '*' } } });
    const { page, server } = await open({ '/a.xsl': text3('{doc(.)}'), '/d.xml': '<d>near</d>', '/own.txt': 'mine' });
    const run = (input, options) =>
      page.evaluate(
        ([source, settings]) => {
          try {
            return compile(new URL('a.xsl', location), settings).transform(source).text;
          } catch (error) {
            return error.message;
          }
        },
        [input, options],
      );
    expect(await run('<r>d.xml</r>')).toBe('near');
    expect(await run(`<r>${other.origin}/d.xml</r>`)).toContain("not of the page's origin");
    expect(await run(`<r>${other.origin}/d.xml</r>`, { allowNet: true })).toBe('far');
    expect(await run('<r>d.xml</r>', { sandbox: true })).toContain('the resolver does not give it');
    expect(await run('<!DOCTYPE r [<!ENTITY e SYSTEM "own.txt">]><r>&e;</r>')).toContain('an input may not load');
    expect(server.requests).not.toContain('/own.txt');
  });

  test('an error has its code and place, and says when the stack is too shallow', async () => {
    const { page } = await open();
    const error = await page.evaluate((text) => {
      try {
        compile(text).transform('<r/>');
      } catch (thrown) {
        return [thrown instanceof XsltError, thrown.code, thrown.place.line, thrown.message];
      }
    }, style('\n<xsl:apply-templates select="."/>.'));
    expect(error).toEqual([true, 'XRLM0002', 2, expect.stringContaining("the browser's stack is too shallow")]);
  });
});
