import { expect, test } from 'vitest';
import { Random } from '../../hardening/random.ts';
import { stylesheet, transform } from '../../support.ts';

/** Lists long enough to be indexed, with nested elements, repeated values and missing ones. */
function documentOf(random) {
  const attribute = (name) => (random.oneIn(6) ? '' : ` ${name}="${random.below(40)}"`);
  const element = (depth) => {
    const name = random.pick(['x', 'x', 'x', 'y']);
    const length = depth > 0 && random.oneIn(25) ? random.pick([2, 50]) : 0;
    const content = Array.from({ length }, () => element(depth - 1)).join('');
    return `<${name}${attribute('a')}${attribute('b')}>${content || random.below(40)}</${name}>${random.oneIn(5) ? 't' : ''}`;
  };
  return `<r>${Array.from({ length: 90 }, () => element(2)).join('')}</r>`;
}

/** A predicate on the position stands in the way of every shortcut, and changes nothing. */
const ALL = '[position() + last() > 0]';
const plainly = (select) => select.replaceAll('§', ALL);
const quickly = (select) => select.replaceAll('§', '');

const FOR_EACH_NODE = [
  'count(preceding-sibling::x§)',
  'count(preceding-sibling::*§)',
  'count(preceding::x§)',
  'count(preceding::*§)',
  'count(ancestor::*§)',
  'string((ancestor::*§)[2]/@a)',
  '@a = preceding-sibling::x§/@b',
  'preceding::x§/@a = @*',
  '. = preceding-sibling::*§',
  'not(preceding::*[@a = current()/@a and @b]§)',
  'count(preceding-sibling::x[@b = current()/@a]§)',
  '@a = $some§/@b',
  '. = $some§',
  '$some§ = @*',
  'string(@a) = $texts§',
  '@a = $unknown§',
  'count(. | $some§)',
  'count($unknown§ | @a)',
  'count(@a§ | @a§)',
];
const FOR_EACH_IN_3 = [
  'count(. intersect $some§), count($some§ intersect .), count(. except $some§)',
  'count($some[@a eq current()/@b]§)',
];
const AXES = ['following-sibling', 'preceding-sibling', 'following', 'preceding', 'descendant', 'descendant-or-self'];

function outputOf(version, xml, body) {
  const style = stylesheet(
    `<xsl:output method="text"/><xsl:variable name="some" select="//x[@b > 15]"/><xsl:variable name="texts" select="$some/text()"/>
    <xsl:param name="unknown" select="//x/@b"/><xsl:template match="/">${body}</xsl:template>`,
    version,
  );
  return transform(style, xml);
}

function expectSame(version, bodyOf) {
  const xml = documentOf(new Random(2, 0));
  const expected = outputOf(version, xml, bodyOf(plainly));
  expect(expected).toMatch(/[1-9]|true/);
  expect(outputOf(version, xml, bodyOf(quickly))).toBe(expected);
}

test.each([
  ...FOR_EACH_NODE.flatMap((select) => ['1.0', '3.0'].map((version) => [select, version])),
  ...FOR_EACH_IN_3.map((select) => [select, '3.0']),
])('%s gives what a plain walk gives, in %s', (select, version) => {
  const each = (sort, value) =>
    `<xsl:for-each select="//* | //y/@a | //y/text() | //y/namespace::*">${sort}<xsl:value-of select="${value}"/>;</xsl:for-each>`;
  expectSame(version, (form) => each('', form(select)) + each('<xsl:sort select="@b"/>', form(select)));
});

test.each(AXES)('the %s axis from many nodes gives what it gives from each', (axis) => {
  const origins = [
    '//y',
    '//*[x]',
    '(//*[@a > 33], //@b[. = 7], //y[@a > 33]/namespace::*)',
    '(//y[@b > 30], copy-of(r/*)[x]/descendant-or-self::*)',
  ];
  const steps = ['node()§', 'x[@a]§/@b', `x§/${axis}::y§`];
  const paths = origins.flatMap((origin) => steps.map((step) => `${origin}/${axis}::${step} ! (name(), string(@a))`));
  expectSame('3.0', (form) => paths.map((path) => `<xsl:value-of select="${form(path)}"/>;`).join(''));
});

test('a text is sought only in the part of a growing sequence that a variable holds', () => {
  const select = `let $lists := fold-left(1 to 60, [()], function ($all, $i) { array:append($all, ($all($i), string($i))) })
    return for $i in (61, 61, 61, 61, 61, 50, 51) return '50' = $lists($i)`;
  expect(outputOf('3.0', '<r/>', `<xsl:value-of select="${select}"/>`)).toBe('true true true true true false true');
});
