import { Kind } from '../../src/tree/kind.ts';
import { XNode } from '../../src/tree/node.ts';
import { stringOf } from '../../src/xdm/atomize.ts';
import { FunctionItem } from '../../src/xdm/function-item.ts';
import { count, first, toArray } from '../../src/xdm/sequence.ts';
import { normalizeSpace } from '../../src/xml/characters.ts';
import { resourceOf } from '../environment.ts';
import { canonical, canonicalText, difference } from './canonical.ts';
import { contentOf, flag } from './catalog.ts';
import { attempt } from './world.ts';

function describe(value) {
  const show = (item) =>
    item instanceof XNode ? canonical(item) : item instanceof FunctionItem ? '(function)' : `${item}`;
  return `(${toArray(value).slice(0, 20).map(show).join(', ')})`;
}

/** XSLT's assertions are written for a result tree, even where the output method builds none. */
function asDocument(item, world) {
  return item instanceof XNode && item.kind === Kind.Element ? world.document(resourceOf(canonical(item), '')) : item;
}

function holds(expression, assertion, { value, isOfStylesheet, variable = 'result' }, world, others = {}) {
  const item = count(value) === 1 ? (isOfStylesheet ? asDocument(first(value), world) : first(value)) : undefined;
  const variables = { 'Q{}result': value, [`Q{}${variable}`]: value, ...others };
  const outcome = attempt(() => world.evaluate(`boolean((${expression}))`, assertion, { item, variables }));
  if (outcome.error) return `${expression.trim()} raised ${outcome.error.code}: ${outcome.error.message}`;
  return outcome.value ? undefined : `not ${expression.trim()}: got ${describe(value)}`;
}

function raises(assertion, { error, value }) {
  const code = (assertion.attributeValue('code') ?? '*').replace(/^.*[}:]/, '');
  // A stylesheet's static errors are all reported together.
  const reported = error ? [error, ...error.others].map((each) => each.code) : [];
  if (error && (code === '*' || code === 'XXXX9999' || reported.includes(code))) return undefined;
  return `expected ${code}, got ${error ? `${error.code}: ${error.message}` : describe(value)}`;
}

const expression = (template) => (assertion, outcome, world) =>
  holds(template(assertion.stringValue), assertion, outcome, world);
const withoutDeclaration = (text) =>
  text
    .replace(/^\uFEFF?<\?xml\s[^>]*\?>/, '')
    .replaceAll('\r\n', '\n')
    .trim();

/** Assertions on a value. Each returns what is wrong, or undefined. */
const ON_VALUE = {
  assert: expression((text) => text),
  'assert-true': expression(() => '$result instance of xs:boolean and $result'),
  'assert-false': expression(() => '$result instance of xs:boolean and not($result)'),
  'assert-empty': expression(() => 'empty($result)'),
  'assert-count': expression((text) => `count($result) eq ${text}`),
  'assert-type': expression((text) => `$result instance of ${text}`),
  'assert-eq': expression((text) => `count($result) eq 1 and ($result = (${text}) or deep-equal($result, (${text})))`),
  'assert-deep-eq': expression((text) => `deep-equal($result, (${text}))`),
  'assert-permutation': expression(
    (text) => `let $e := (${text}) return count($e) eq count($result) and
      (every $x in $e satisfies count($e[deep-equal(., $x)]) eq count($result[deep-equal(., $x)]))`,
  ),
  'assert-string-value'(assertion, { value, isOfStylesheet }) {
    const normalizes = flag(assertion, 'normalize-space') ?? isOfStylesheet;
    const texts = [assertion.stringValue, toArray(value).map(stringOf).join(' ')];
    return difference(...(normalizes ? texts.map(normalizeSpace) : texts));
  },
  'assert-xml'(assertion, { value }) {
    const prefixes = !flag(assertion, 'ignore-prefixes');
    const trimmed = (text) => text.replace(/^( |&#(9|10);)+|( |&#(9|10);)+$/g, '');
    const expected = canonicalText(contentOf(assertion), prefixes, prefixes, assertion.attributeValue('xml-version'));
    const both = [expected, canonical(value, prefixes)].map(trimmed);
    const [tight, other] = both.map((text) => text.replace(/>( |&#(9|10);)+</g, '><'));
    const fault = difference(...both);
    return fault && tight === other ? `only the whitespace between tags differs: ${fault}` : fault;
  },
};

/** Assertions on the serialized result. */
const ON_TEXT = {
  'serialization-matches'(assertion, text, world) {
    const variables = { 'Q{}pattern': contentOf(assertion), 'Q{}flags': assertion.attributeValue('flags') ?? '' };
    return (
      holds('matches($result, $pattern, $flags)', assertion, { value: text }, world, variables) &&
      `no match for ${contentOf(assertion)} in ${text}`
    );
  },
  'assert-serialization'(assertion, text) {
    const hasMark = text.startsWith('\uFEFF');
    if ((flag(assertion, 'bom') ?? hasMark) !== hasMark) return `expected ${hasMark ? 'no' : 'a'} byte order mark`;
    const [expected, actual] = [contentOf(assertion), text].map(withoutDeclaration);
    if (expected === actual) return undefined;
    const prefixes = !flag(assertion, 'ignore-prefixes');
    const asCanonical = (xml) => canonicalText(xml, prefixes, prefixes, assertion.attributeValue('xml-version'));
    const asXml =
      !/text|json|adaptive/.test(assertion.attributeValue('method') ?? '') &&
      attempt(() => asCanonical(expected) === asCanonical(actual)).value;
    return asXml ? undefined : difference(expected, actual);
  },
};

/**
 * Checks an outcome against an assertion of the W3C catalogs. The outcome has a `value` or an `error`, and
 * `serialized()`. One that `isOfStylesheet` also has `secondary(uri)`, `messages` and `warnings`.
 */
export function check(assertion, outcome, world) {
  const kind = assertion.name.local;
  const parts = assertion.elements();
  if (kind === 'all-of') return parts.reduce((fault, part) => fault ?? check(part, outcome, world), undefined);
  if (kind === 'any-of') {
    const faults = parts.map((part) => check(part, outcome, world));
    return faults.includes(undefined) ? undefined : faults.join(' OR ');
  }
  if (kind === 'not' && (!outcome.error || parts[0].name.local === 'error')) {
    return check(parts[0], outcome, world) ? undefined : `expected not ${parts[0].stringValue}`;
  }
  if (kind === 'error')
    return raises(assertion, outcome.error || !outcome.isOfStylesheet ? outcome : outcome.serialized());
  if (kind === 'assert-serialization-error') return raises(assertion, outcome.serialized());
  if (kind === 'assert-message') {
    const faults = outcome.messages.map((value) => check(parts[0], { ...outcome, error: undefined, value }, world));
    return faults.includes(undefined) ? undefined : `no such message: ${faults.join('; ')}`;
  }
  const { error, value } = kind in ON_TEXT ? outcome.serialized() : outcome;
  if (error)
    return `unexpected ${error.code} at ${error.place?.uri.split('/').at(-1)}:${error.place?.line}: ${error.message}`;
  if (kind === 'assert-warning') return outcome.warnings.length > 0 ? undefined : 'expected a warning';
  if (kind in ON_TEXT) return ON_TEXT[kind](assertion, value, world);
  if (kind in ON_VALUE) return ON_VALUE[kind](assertion, outcome, world);
  if (kind !== 'assert-result-document') return `the runner does not know the assertion ${kind}`;
  const secondary = outcome.secondary(assertion.attributeValue('uri'));
  return secondary ? check(parts[0], secondary, world) : `there is no result ${assertion.attributeValue('uri')}`;
}
