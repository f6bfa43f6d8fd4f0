import { expect, test } from 'vitest';
import { resolveUri } from '../../src/xml/uri.ts';

test.each([
  ['D:/x/a.xml', 'file:///D:/x/a.xml'],
  ['D:\\x\\..\\a.xml', 'file:///D:/a.xml'],
  ['..\\lib\\a.xsl', 'file:///C:/lib/a.xsl'],
  ['file:///D:\\x\\a.xml', 'file:///D:/x/a.xml'],
  ['\\\\server\\share\\a.xml', 'file://server/share/a.xml'],
  ['x\\?select=a\\.xml', 'file:///C:/work/x/?select=a\\.xml'],
])('beside a file on Windows, %s is %s', (reference, uri) => {
  expect(resolveUri(reference, 'file:///C:/work/style.xsl')).toBe(uri);
});

test('elsewhere a backslash is an ordinary character, and a letter may be a scheme', () => {
  const resolved = ['a\\b', 'd://tests/'].map((reference) => resolveUri(reference, 'file:///work/style.xsl'));
  expect(resolved).toEqual(['file:///work/a\\b', 'd://tests/']);
});
