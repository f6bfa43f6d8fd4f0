import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeInBrowser } from '../browser.ts';
import { WITHOUT_XSLT } from '../chromium.mjs';
import { addShorthands, site, style, XSL } from './site.ts';

const output = (attributes) => `<xsl:output ${attributes}/>`;
const printed = (expression) => `<xsl:value-of select="${expression}"/>`;
const INPUT = '<r a="1"><b>b</b><b>A</b><b>a</b><b>B</b></r>';

/** A stylesheet, and its fragment for an HTML document as Chromium 156's own processor gives it. */
const NATIVE_FRAGMENTS = [
  ['HTML by default', style('<a><B/>é</a>'), '<a><b></b>é</a>'],
  ['declared XML', style('<a><B/></a>t', output('method="xml"')), '<a><B/></a>t'],
  ['text, less its last line break', style('&lt;a&#10;&#10;', output('method="text"')), '&lt;a\n'],
  ['a row outside a table', style('<tr><td>a</td></tr>'), 'a'],
  ['nothing', style(''), ''],
  [
    'SVG',
    style('<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>'),
    '<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>',
  ],
  ['unescaped text', style('<xsl:text disable-output-escaping="yes">&lt;b>x</xsl:text>'), '<b>x</b>'],
  [
    'an encoding that is only named',
    style('<html><head/><body>€</body></html>', output('encoding="iso-8859-1" indent="no"')),
    '<meta charset="iso-8859-1" />€',
  ],
  [
    "the stylesheet's own meta",
    style('<html><head><meta charset="x"/></head></html>', output('indent="no"')),
    '<meta charset="UTF-8" />',
  ],
  ['addresses', style('<a href="é [x]"/>'), '<a href="%C3%A9%20[x]"></a>'],
  ['empty items and raw text', style('<li/><xmp>&lt;</xmp>', output('indent="no"')), '<li></li><xmp>&lt;</xmp>'],
  ['sorting', style(`<xsl:for-each select="//b"><xsl:sort/>${printed('.')}</xsl:for-each>`), 'AaBb'],
  [
    'an invented prefix',
    style('<a xmlns:p="u"><xsl:attribute name="b" namespace="u"/></a>', output('method="xml"')),
    '<a xmlns:p="u" xmlns:ns_1="u" ns_1:b=""/>',
  ],
  [
    'numbers and the vendor',
    style(printed("concat(1 div 3, system-property('xsl:vendor'))")),
    '0.333333333333333libxslt',
  ],
  ['an unknown instruction', style('<a><xsl:later>x</xsl:later></a>'), '<a></a>'],
  ['a simplified stylesheet', `<p xsl:version="1.0" ${XSL}>${printed('r/@a')}</p>`, '<p>1</p>'],
  ['a syntax error', style(printed('1 +')), null],
  ['an unknown function', style(printed('f()')), null],
  ['a missing import', style('', '<xsl:import href="none.xsl"/>'), null],
  ['a late attribute', style('<a>x<xsl:attribute name="b"/></a>'), null],
  ['termination', style('<xsl:message terminate="yes"/>'), null],
  ['XML with a document type', style('<a/>', output('method="xml" doctype-system="a.dtd"')), null],
  ['no stylesheet at all', '<a/>', null],
];

describeInBrowser(
  'XSLTProcessor',
  (newPage) => {
    async function open(files = {}, folder = undefined) {
      const server = await site(files, folder);
      const page = await newPage();
      await addShorthands(page);
      await page.goto(`${server.origin}/page.html`);
      expect(await page.evaluate(() => typeof XSLTProcessor)).toBe('undefined');
      await page.addScriptTag({ url: '/dist/browser/polyfill.js' });
      await page.evaluate(() => {
        window.processorOf = (stylesheet) => {
          const processor = new XSLTProcessor();
          processor.importStylesheet(typeof stylesheet === 'string' ? xml(stylesheet) : stylesheet);
          return processor;
        };
      });
      const fragment = (stylesheet, input = INPUT) =>
        page.evaluate(([s, i]) => markup(processorOf(s).transformToFragment(xml(i), document)), [stylesheet, input]);
      return { page, server, fragment };
    }

    test('fragments and failures are those of the native one', async () => {
      const { fragment } = await open();
      for (const [name, stylesheet, expected] of NATIVE_FRAGMENTS)
        expect.soft(await fragment(stylesheet), name).toBe(expected);
    });

    test('a document is of the kind that the method calls for', async () => {
      const { page } = await open();
      const documents = await page.evaluate(
        (stylesheets) =>
          stylesheets.map((each) => {
            const { contentType, documentElement } = processorOf(each).transformToDocument(xml('<r/>'));
            return [contentType, documentElement.nodeName, documentElement.querySelector('p, pre').textContent];
          }),
        [style('<html><p>h</p></html>'), style('<a><p>x</p></a>'), style('&lt;t', output('method="text"'))],
      );
      expect(documents).toEqual([
        ['text/html', 'HTML', 'h'],
        ['application/xml', 'a', 'x'],
        ['application/xhtml+xml', 'html', '<t'],
      ]);
    });

    test('a fragment belongs to its owner, is XML for an XML one, and its scripts run once it is inserted', async () => {
      const { page } = await open();
      const seen = await page.evaluate((stylesheet) => {
        const owner = xml('<o/>');
        const [html, plain] = [document, owner].map((each) => processorOf(stylesheet).transformToFragment(owner, each));
        const before = [
          html.ownerDocument === document,
          plain.ownerDocument === owner,
          plain.firstChild.namespaceURI,
          window.ran,
        ];
        document.body.append(html);
        return [...before, window.ran];
      }, style('<script>window.ran = 1</script>'));
      expect(seen).toEqual([true, true, null, undefined, 1]);
    });

    test('any node is an input, and HTML is in no namespace', async () => {
      const { page } = await open();
      const copies = await page.evaluate(
        (stylesheet) => {
          document.body.innerHTML = '<p>a<br> xmlns="http://www.w3.org/1999/xhtml"</p>';
          const inputs = [xml('<r xmlns:p="u"><p:b/></r>').documentElement.firstChild, document.querySelector('p')];
          return inputs.map((input) => processorOf(stylesheet).transformToFragment(input, document).textContent);
        },
        style(printed("concat(namespace-uri(*), '|', count(p/br), .)")),
      );
      expect(copies).toEqual(['u|0', '|1a xmlns="http://www.w3.org/1999/xhtml"']);
    });

    test('parameters are strings, and a change to the stylesheet counts', async () => {
      const { page } = await open();
      const seen = await page.evaluate(
        (text) => {
          const stylesheet = xml(text);
          const processor = processorOf(stylesheet);
          const steps = [
            () => processor.setParameter('urn:ignored', 'p', 0),
            () => stylesheet.querySelector('template').append('!'),
            () => processor.removeParameter(null, 'p'),
            () => processor.setParameter(null, 'p', `'"`),
            () => processor.clearParameters(),
            () => processor.reset(),
          ];
          return steps.map((step) => {
            step();
            return [processor.getParameter(null, 'p'), markup(processor.transformToFragment(xml('<r/>'), document))];
          });
        },
        style(printed('concat($p, boolean($p))'), '<xsl:param name="p" select="7"/>'),
      );
      expect(seen).toEqual([
        ['0', '0true'],
        ['0', '0true!'],
        [null, '7true!'],
        [`'"`, `'"true!`],
        [null, '7true!'],
        [null, null],
      ]);
      await expect(page.evaluate(() => new XSLTProcessor().importStylesheet('<a/>'))).rejects.toThrow('TypeError');
    });

    test('space is stripped from the input and from documents', async () => {
      const { fragment } = await open({ '/d.xml': '<d> <e/> </d>' });
      const body = printed("concat(count(r/node()), count(document('d.xml')/d/node()))");
      for (const version of ['1.0', '3.0']) {
        expect(await fragment(style(body, '<xsl:strip-space elements="*"/>', version), '<r> <b/> </r>')).toBe('11');
      }
    });

    test('modules and documents are read from the origin, in any encoding', async () => {
      const { fragment } = await open({
        '/lib/a.xsl': `<!DOCTYPE s [<!ENTITY % e SYSTEM "e.ent">%e;]>${style(`&e;${printed("document('latin.xml')")}`)}`,
        '/lib/e.ent': '<!ENTITY e "entity ">',
        '/lib/latin.xml': Buffer.from('<?xml version="1.0" encoding="windows-1252"?><d>\x80\xe9</d>', 'latin1'),
        '/wide.xml': Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?><d>w</d>', 'utf16le'),
        '/plain.xml': '<d>ü</d>',
      });
      const others = printed(
        "concat(document('wide.xml'), document('plain.xml'), document('none.xml'), name(document('')/*))",
      );
      expect(await fragment(style(`<xsl:apply-imports/>${others}`, '<xsl:import href="lib/a.xsl"/>'))).toBe(
        'entity €éwüxsl:stylesheet',
      );
    });

    test('another origin is not read, even if it would allow that', async () => {
      const shared = { body: style('secret'), headers: { 'access-control-allow-origin': '*' } };
      const other = await site({ '/a.xsl': shared });
      const moved = { body: '', status: 302, headers: { location: `${other.origin}/a.xsl` } };
      const { fragment, page } = await open({ '/moved.xsl': moved });
      expect(await fragment(style(printed(`document('${other.origin}/a.xsl')`)))).toBe('');
      expect(await fragment(style('', `<xsl:import href="${other.origin}/a.xsl"/>`))).toBeNull();
      expect(other.requests).toEqual([]);
      expect(await fragment(style('', '<xsl:import href="moved.xsl"/>'))).toBeNull();
      expect(page.problems).toEqual(Array(2).fill(expect.stringContaining("not of the page's origin")));
    });

    test('it has EXSLT, and XSLT 3.0 for a stylesheet that asks', async () => {
      const { fragment } = await open();
      const prefixes = ['common', 'strings', 'math', 'dates-and-times', 'dynamic', 'sets']
        .map((name, i) => `xmlns:e${i}="http://exslt.org/${name}"`)
        .join(' ');
      const calls = `concat(e0:node-set('n'), e2:max(e1:tokenize('1 3')), e3:year('2020-01-01'), e4:evaluate('1+1'), count(e5:distinct(//b)))`;
      expect(await fragment(style(`<xsl:value-of ${prefixes} select="${calls}"/>`))).toBe('n3202024');
      const later = `<xsl:for-each-group select="//b" group-by="upper-case(.)" expand-text="yes">
        <p>{serialize(map { current-grouping-key(): array { current-group() ! replace(., '\\p{Ll}', '€') } }, map { 'method': 'json' })}</p>
      </xsl:for-each-group>`;
      expect(await fragment(style(later, output('indent="no" encoding="iso-8859-1"'), '3.0'))).toBe(
        '<p>{"B":["€","B"]}</p><p>{"A":["A","€"]}</p>',
      );
    });

    test.each([
      ['orders', 'orders.csv'],
      ['test-report', 'test-report.md'],
    ])('the sample %s gives its text', async (name, expected) => {
      const { page } = await open();
      const texts = ['style.xsl', 'input.xml'].map((file) => readFileSync(`samples/${name}/${file}`, 'utf8'));
      const text = await page.evaluate(
        ([s, i]) => processorOf(s).transformToFragment(xml(i), document).textContent,
        texts,
      );
      expect(`${text}\n`).toBe(readFileSync(`samples/${name}/expected/${expected}`, 'utf8'));
    });

    test('recursion goes as deep as the native 3,000 calls, and beyond the stack the console says so', async () => {
      const { fragment, page } = await open();
      const call = (n) => `<xsl:call-template name="t"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;
      const template = `<xsl:template name="t"><xsl:param name="n"/><xsl:if test="$n">${call('$n - 1')}.</xsl:if></xsl:template>`;
      expect(await fragment(style(call(3000), template))).toHaveLength(3000);
      expect(await fragment(style(call(1000000), template))).toBeNull();
      expect(page.problems).toEqual([expect.stringMatching(/:1:\d+: XRLM0002: .*stack is too shallow/)]);
    });

    test('under a policy that forbids eval, the console says what to do', async () => {
      const script = `processorOf(${JSON.stringify(style('a'))}).transformToFragment(xml('<r/>'), document)`;
      const page = { body: '<!DOCTYPE html>', headers: { 'content-security-policy': "script-src 'self'" } };
      const opened = await open({ '/page.html': page, '/run.js': script });
      await opened.page.addScriptTag({ url: '/run.js' });
      expect(opened.page.problems).toEqual([expect.stringMatching(/XRUN0001: .*'unsafe-eval'.*--compile/)]);
    });

    test('what it leaves out is an error with its place', async () => {
      const { fragment, page } = await open();
      const bodies = [
        printed("matches('a', '\\p{IsGreek}')"),
        '<xsl:result-document href="x"/>',
        printed('collection()'),
      ];
      for (const body of bodies) expect(await fragment(style(body, '', '3.0'))).toBeNull();
      expect(page.problems).toEqual(Array(3).fill(expect.stringMatching(/\(stylesheet\):1:\d+: XRUN0001/)));
      expect(await fragment(style('', '<xsl:import-schema/>', '3.0'))).toBeNull();
      expect(page.problems.at(-1)).toMatch(/:1:\d+: XTSE1650/);
    });
  },
  WITHOUT_XSLT,
);
