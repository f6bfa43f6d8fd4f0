import { describe, expect, test } from 'vitest';
import { bytesOf } from './support.ts';

const DECLARATION = '<?xml version="1.0"?>\n';
const META = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8"';
const BARE = { 'omit-xml-declaration': 'yes' };
const INDENT = { ...BARE, indent: 'yes' };
const HTML = { method: 'html' };
const XHTML_ID = '-//W3C//DTD XHTML 1.0 Strict//EN';

const serialized = (fragment, values = {}) => bytesOf(fragment, values, '1.0').toString();

describe('the xml method under 1.0 rules', () => {
  test.each([
    ['nothing for an empty result', '', {}, ''],
    ['text alone', 'a', {}, `${DECLARATION}a\n`],
    ['references in attributes, with no encoding', '<a b="é&#10;">é&#13;</a>', BARE, '<a b="&#xE9;&#10;">é&#13;</a>\n'],
    ['characters in attributes, with one', '<a b="é"/>', { ...BARE, encoding: 'UTF-8' }, '<a b="é"/>\n'],
    ['what the encoding lacks', '<a>€</a>', { ...BARE, encoding: 'ascii' }, '<a>&#8364;</a>\n'],
    ['no line breaks for indent="no"', '<!--c--><a/>', { indent: 'no' }, `${DECLARATION}<!--c--><a/>`],
    [
      'the document type before comments',
      '<!--c--><a/>',
      { ...BARE, 'doctype-system': 's' },
      '<!DOCTYPE a SYSTEM "s">\n<!--c-->\n<a/>\n',
    ],
    [
      'element content indented',
      '<a><b><c/></b><!--d--></a>',
      INDENT,
      '<a>\n  <b>\n    <c/>\n  </b>\n  <!--d-->\n</a>\n',
    ],
    ['mixed content as it is', '<a><b><c><d/></c>x</b></a>', INDENT, '<a>\n  <b><c><d/></c>x</b>\n</a>\n'],
    [
      'CDATA sections',
      '<a>]]&gt;</a>',
      { ...BARE, 'cdata-section-elements': 'a' },
      '<a><![CDATA[]]]]><![CDATA[>]]></a>\n',
    ],
    [
      'XHTML 1.0 by its document type',
      '<html lang="en"><head/><p/><br/><a name="x"/></html>',
      { ...BARE, method: 'xml', 'doctype-public': XHTML_ID },
      `<!DOCTYPE html PUBLIC "${XHTML_ID}" "">\n<html xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en">` +
        `<head>${META} /></head><p></p><br /><a name="x" id="x"></a></html>\n`,
    ],
  ])('%s', (_, fragment, values, expected) => expect(serialized(fragment, values)).toBe(expected));

  test('late text takes back the indentation of many chunks', () => {
    const children = '<c><d/></c>'.repeat(20_000);
    expect(serialized(`<a><b>${children}x</b><e/></a>`, INDENT)).toBe(`<a>\n  <b>${children}x</b>\n  <e/>\n</a>\n`);
  });
});

describe('the html method under 1.0 rules', () => {
  test.each([
    ['chosen by the first element', '<HTML><HEAD/></HTML>', {}, `<HTML><HEAD>${META}></HEAD></HTML>\n`],
    ['breaks between blocks', '<ul><li>a</li><li/></ul>', HTML, '<ul>\n<li>a</li>\n<li>\n</ul>\n'],
    ['no breaks around an only child', '<div><div><b/></div></div>', HTML, '<div><div><b></b></div></div>\n'],
    ['no breaks in a paragraph', '<p><hr/><hr/></p>', HTML, '<p><hr><hr></p>\n'],
    ['scripts unescaped', '<script>a&lt;b</script>', HTML, '<script>a<b</script>\n'],
    ['URIs escaped', '<a href=" a b/é?x&amp;y" title="é"/>', HTML, '<a href="a%20b/%C3%A9?x&amp;y" title="é"></a>\n'],
    ['attributes', '<input checked="no" a="&quot;" b="&amp;{x}"/>', HTML, `<input checked a='"' b="&{x}">\n`],
    ['a document type for a version', '<p/>', { ...HTML, version: '5' }, '<!DOCTYPE html>\n<p></p>\n'],
    [
      'an existing content type corrected',
      '<head><title/><meta http-equiv="Content-Type" content="x"/></head>',
      { ...HTML, indent: 'no' },
      `<head><title></title>${META}></head>\n`,
    ],
  ])('%s', (_, fragment, values, expected) => expect(serialized(fragment, values)).toBe(expected));

  test('an only child may span many chunks', () => {
    const rows = (separator) => `<table>${separator}${`<tr><td>a</td></tr>${separator}`.repeat(10_000)}</table>`;
    expect(serialized(`<body>${rows('')}</body>`, HTML)).toBe(`<body>${rows('\n')}</body>\n`);
  });
});
