import { Forest } from '../../src/tree/tree.ts';
import { NameTable } from '../../src/xml/names.ts';
import { check } from './assertions.ts';
import { catalogCases, child, children, contentOf, expandedName, uriIn } from './catalog.ts';
import { attempt, World } from './world.ts';

/** The catalog leaves it to each driver to provide its case-blind collation. */
const CASE_BLIND = [
  'http://www.w3.org/2010/09/qt-fots-catalog/collation/caseblind',
  'http://www.w3.org/2013/collation/UCA?strength=secondary',
];

function decimalFormat(element) {
  const properties = element.attributes().filter(({ name }) => name.local !== 'name');
  const key = element.attributeValue('name') ? expandedName(element) : '';
  return [key, Object.fromEntries(properties.map((each) => [each.name.local, each.stringValue]))];
}

/** Such a case expects `codepoints-to-string` to refuse a character that XML 1.1 has. */
function needsXml10Only(testCase) {
  const isXml10 = (each) => each.attributeValue('type') === 'xml-version' && each.attributeValue('value') === '1.0';
  return (
    children(testCase, 'dependency').some(isXml10) &&
    child(testCase, 'test').stringValue.includes('codepoints-to-string')
  );
}

export function* qt3Cases(folder, wanted) {
  const forest = new Forest(new NameTable());
  const documents = new Map();

  function evaluate(testCase, world) {
    const { description } = world;
    const variables = {};
    let item = null;
    for (const source of children(description, 'source').filter((each) => each.attributeValue('role'))) {
      const uri = uriIn(source, source.attributeValue('uri') ? 'uri' : 'file');
      const key = `${uriIn(source)} ${uri}`;
      if (!documents.has(key)) documents.set(key, world.document({ ...world.resource(source), uri }));
      const role = source.attributeValue('role');
      if (role === '.') item = documents.get(key);
      else variables[expandedName(source, role.slice(1))] = documents.get(key);
    }
    for (const each of children(description, 'param'))
      variables[expandedName(each)] = world.evaluate(each.attributeValue('select'), each);
    const collation = children(description, 'collation').find((each) => each.attributeValue('default') === 'true');
    const statics = {
      backwardsCompatible: children(testCase, 'dependency').some(
        (each) => each.attributeValue('value') === 'xpath-1.0-compatibility',
      ),
      ...(collation && { defaultCollation: collation.attributeValue('uri') }),
    };
    const decimalFormats = Object.fromEntries(children(description, 'decimal-format').map(decimalFormat));
    const test = child(testCase, 'test');
    return world.evaluate(contentOf(test).replaceAll(...CASE_BLIND), test, {
      item,
      variables,
      statics,
      decimalFormats,
    });
  }

  for (const { name, testCase, environment } of catalogCases(folder, wanted)) {
    if (needsXml10Only(testCase)) continue;
    const run = () => {
      const world = new World(environment, forest);
      const fault = check(
        child(testCase, 'result').elements()[0],
        attempt(() => evaluate(testCase, world)),
        world,
      );
      return fault && `${fault} <= ${child(testCase, 'test').stringValue.trim()}`;
    };
    yield { name, run };
  }
}
