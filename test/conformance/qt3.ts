import { dialectOf } from '../../src/dialect/dialect.ts';
import { serializeItems } from '../../src/serialize/items.ts';
import { normalizeParameters } from '../../src/serialize/parameters.ts';
import { Forest } from '../../src/tree/tree.ts';
import { NameTable } from '../../src/xml/names.ts';
import { check } from './assertions.ts';
import { CASE_BLIND, OUR_CASE_BLIND, XPATH_CAPABILITIES } from './capabilities.ts';
import { catalogCases, child, children, contentOf, expandedName, flag, uriIn } from './catalog.ts';
import { chooseProcessor, dependenciesOf } from './dependencies.ts';
import { attempt, World } from './world.ts';

const SERIALIZATION = normalizeParameters({ method: 'xml', indent: 'no', 'omit-xml-declaration': 'yes' });

function decimalFormat(element) {
  const properties = element.attributes().filter(({ name }) => name.local !== 'name');
  const key = element.attributeValue('name') ? expandedName(element) : '';
  return [key, Object.fromEntries(properties.map((each) => [each.name.local, each.stringValue]))];
}

/** `documents` keeps what earlier cases have read. */
function evaluate(test, world, { isBackwardsCompatible }, documents) {
  const { description } = world;
  const variables = {};
  let item = world.contextItem();
  for (const source of children(description, 'source').filter((each) => each.attributeValue('role'))) {
    const uri = uriIn(source, source.attributeValue('uri') ? 'uri' : 'file');
    const key = `${uriIn(source)} ${uri} ${source.attributeValue('validation')}`;
    if (!documents.has(key)) documents.set(key, world.document({ ...world.resource(source), uri }));
    const role = source.attributeValue('role');
    if (role === '.') item = documents.get(key);
    else variables[expandedName(source, role.slice(1))] = documents.get(key);
  }
  for (const each of children(description, 'param')) variables[expandedName(each)] = world.parameter(each);
  const collation = children(description, 'collation').find((each) => flag(each, 'default'));
  const statics = {
    backwardsCompatible: isBackwardsCompatible,
    ...(collation && { defaultCollation: collation.attributeValue('uri').replace(CASE_BLIND, OUR_CASE_BLIND) }),
  };
  const decimalFormats = Object.fromEntries(children(description, 'decimal-format').map(decimalFormat));
  const text = contentOf(test).replace(CASE_BLIND, OUR_CASE_BLIND);
  return world.evaluate(text, test, { item, variables, statics, decimalFormats });
}

function serialize(value) {
  const chunks = [];
  serializeItems(value, SERIALIZATION, dialectOf('3.0'), (bytes) => chunks.push(Buffer.from(bytes)));
  return Buffer.concat(chunks).toString();
}

/** The ways to run a case. The catalog has an environment with a schema count as a need for one. */
function processorsFor({ testCase, environment }) {
  const refusesControls =
    /codepoints-to-string/.test(child(testCase, 'test').stringValue) && expects(testCase, 'FOCH0001');
  return (child(environment, 'schema') ? [true] : [false, true]).flatMap((isSchemaAware) =>
    [false, true].map((isBackwardsCompatible) => ({ isSchemaAware, isBackwardsCompatible, refusesControls })),
  );
}

function expects(element, code) {
  return element.attributeValue('code') === code || element.elements().some((each) => expects(each, code));
}

/** The cases of a catalog in the format of the W3C's suite for XPath and XQuery. */
export function qt3Cases(catalog, wanted) {
  const forest = new Forest(new NameTable());
  const documents = new Map();

  function run({ testCase, environment }, processor) {
    const world = new World(environment, processor, forest);
    const test = child(testCase, 'test');
    const outcome = attempt(() => evaluate(test, world, processor, documents));
    const serialized = () => (outcome.error ? outcome : attempt(() => serialize(outcome.value)));
    const fault = check(child(testCase, 'result').elements()[0], { ...outcome, serialized }, world);
    return fault && `${fault} <= ${test.stringValue.trim()}`;
  }

  return catalogCases(catalog, wanted, (found) => {
    const { skip, processor } = chooseProcessor(dependenciesOf(found), XPATH_CAPABILITIES, processorsFor(found));
    if (skip) return { skip };
    if (child(found.testCase, 'module')) return { skip: 'needs an XQuery module' };
    if (child(found.environment, 'function-library')) return { skip: 'needs a library of external functions' };
    return { run: () => run(found, processor) };
  });
}
