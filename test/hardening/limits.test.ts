// Each limit in docs/trust-and-limits.md, passed by the command while the system caps its memory and processor time.
import { expect, test } from 'vitest';
import { Forest } from '../../src/tree/tree.ts';
import { NameTable } from '../../src/xml/names.ts';
import { ECHO, Folder, textStylesheet } from '../cli/folder.ts';
import { errorCode } from '../support.ts';

const CAPS = 'ulimit -d 2000000 -t 40';
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

const series = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const withDtd = (declarations, body) => ({ 'in.xml': `<!DOCTYPE r [${declarations.join('')}]><r>${body}</r>` });
const doubling = (make) => series(40, (i) => make(i + 1, i));
const inclusions = (count, times) => ({
  ...Object.fromEntries(
    series(count, (i) => [
      i ? `${i}.xml` : 'in.xml',
      `<r ${XI}>${`<xi:include href="${i + 1}.xml"/>`.repeat(times)}</r>`,
    ]),
  ),
  [`${count}.xml`]: `<r>${'x'.repeat(1000)}</r>`,
});
const endless = (start) => `{ printf '${start}'; yes; } | xslt-run echo.xsl`;
const READ = 'xslt-run in.xml echo.xsl';

test.each([
  ['depth of elements', { 'in.xml': '<a>'.repeat(100_001) }, READ, 'nested more than 100000'],
  [
    'depth of entities',
    withDtd(
      series(201, (i) => `<!ENTITY e${i} "&e${i + 1};">`),
      '&e0;',
    ),
    READ,
    'nested more than 200',
  ],
  ['depth of inclusions', inclusions(202, 1), `${READ} --xinclude`, 'more than 200'],
  [
    'text from entities',
    withDtd(['<!ENTITY e0 "x">', ...doubling((a, b) => `<!ENTITY e${a} "&e${b};&e${b};">`)], '&e40;'),
    READ,
    '50 times',
  ],
  [
    'text from parameter entities',
    {
      'in.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r/>',
      'r.dtd': ['<!ENTITY % e0 "x">', ...doubling((a, b) => `<!ENTITY % e${a} "%e${b};%e${b};">`)].join(''),
    },
    READ,
    '50 times',
  ],
  [
    'text from default attributes',
    withDtd([`<!ATTLIST a b CDATA "${'x'.repeat(100_000)}">`], '<a/>'.repeat(100_000)),
    READ,
    '50 times',
  ],
  ['text from inclusions', inclusions(12, 10), `${READ} --xinclude`, '50 times'],
  ['length of a tag', {}, endless('<a b="'), 'longer than 256 MB'],
  ['length of a comment', {}, endless('<a><!--'), 'longer than 256 MB'],
  ['depth of JSON', { 'in.xml': '{"a":'.repeat(1002) }, `${READ} --from json`, 'nested more than 1000'],
  [
    'depth of a regular expression',
    {
      'in.xml': `<a>${'('.repeat(501)}</a>`,
      'echo.xsl': textStylesheet('<xsl:value-of select="matches(., .)"/>', '', '3.0'),
    },
    READ,
    'nests more than 500',
  ],
])('%s', (_, files, line, reason) => {
  const { stderr } = new Folder({ 'echo.xsl': ECHO, ...files }).shell(`${CAPS}; ${line}`);
  expect(stderr).toMatch(new RegExp(`:\\d+:\\d+: error XRLM0001: .*${reason}`));
});

// No input can reach these two under a cap, so the tree is told that it has.
test('size of a tree', () => {
  const tree = new Forest(new NameTable()).plant(0, 0);
  expect(errorCode(() => tree.store.reserve(2 ** 32))).toBe('XRLM0001');
  Object.assign(tree, { size: 2 ** 31 - 1, tag: { length: 2 ** 31 - 1 } });
  expect(errorCode(() => tree.add(0, 0, 0, 0))).toBe('XRLM0001');
});
