import { runProgram } from '../../src/runtime/transformation.ts';
import { baseUriOf } from '../../src/tree/base-uri.ts';
import { toArray } from '../../src/xdm/sequence.ts';
import { readAll } from '../../src/xml/byte-source.ts';
import { XSLT_NAMESPACE } from '../../src/xml/namespaces.ts';
import { resourceOfBytes } from '../../src/xml/resource.ts';
import { resolveUri } from '../../src/xml/uri.ts';
import { openFile, withoutSize } from '../environment.ts';
import { check } from './assertions.ts';
import { CASE_BLIND, OUR_CASE_BLIND, XSLT_CAPABILITIES } from './capabilities.ts';
import { catalogCases, child, children, expandedName, flag, uriIn } from './catalog.ts';
import { chooseProcessor, dependenciesOf } from './dependencies.ts';
import { attempt, World } from './world.ts';

const textOf = (uri) => Buffer.from(readAll(openFile(uri).source)).toString('latin1');

function parameterValue(parameter, world) {
  const [select, type] = ['select', 'as'].map((name) => parameter.attributeValue(name));
  return world.parameter(parameter, select && /^xs:\w+$/.test(type ?? '') ? `(${select}) cast as ${type}` : select);
}

function parameters(elements, world) {
  return Object.fromEntries(elements.map((each) => [expandedName(each), parameterValue(each, world)]));
}

/** A test and its environment can both have elements of these names. */
const inBoth = (test, description, local) => [...children(test, local), ...children(description, local)];

function principalOf(test, description) {
  const modules = ['package', 'stylesheet'].flatMap((local) => inBoth(test, description, local));
  return modules.find((each) => each.attributeValue('role') !== 'secondary');
}

function associatedStylesheet(world) {
  const source = children(world.description, 'source').find((each) => flag(each, 'defines-stylesheet'));
  const href = `replace(processing-instruction(xml-stylesheet)[1], '^.*href=.([^"'']*).*$', '$1', 's')`;
  return resolveUri(world.evaluate(href, source, { item: world.document(world.resource(source)) }), uriIn(source));
}

function openPrincipal(test, world) {
  const principal = principalOf(test, world.description);
  const [uri, fragment] = (principal ? uriIn(principal) : associatedStylesheet(world)).split('#');
  if (fragment) {
    return world.evaluate(`(//*[(@id, @xml:id) = '${fragment}'])[1]`, test, { item: world.document(openFile(uri)) });
  }
  return resourceOfBytes(uri, Buffer.from(textOf(uri).replace(CASE_BLIND, OUR_CASE_BLIND), 'latin1'));
}

function compile(test, world, options) {
  const { description } = world;
  const principal = principalOf(test, description);
  const statics = inBoth(test, description, 'param').filter((each) => flag(each, 'static'));
  const libraries = inBoth(test, description, 'package').filter(
    (each) => each.tree !== principal?.tree || each.index !== principal.index,
  );
  return options.compile(openPrincipal(test, world), {
    rules: '3.0',
    environment: world,
    forest: world.forest,
    parameters: parameters(statics, world),
    packages: libraries.map((each) => openFile(uriIn(each))),
    optimize: options.optimize,
    schemas: world.schemas(),
  });
}

/** The input as a `source` that can be streamed, or else the items that are `selected` in its place. */
function inputOf(world) {
  const entry = children(world.description, 'source').find((each) => each.attributeValue('role') === '.');
  if (!entry) return { selected: world.contextItem() ?? undefined };
  const source = entry.attributeValue('file') || child(entry, 'content') ? world.resource(entry) : undefined;
  const select = entry.attributeValue('select');
  return select ? { selected: world.evaluate(select, entry, { item: source && world.document(source) }) } : { source };
}

function invocation(test, output, world) {
  const [template, mode, initialFunction] = ['template', 'mode', 'function'].map((kind) =>
    child(test, `initial-${kind}`),
  );
  const { source, selected } = inputOf(world);
  const given = children(template ?? mode, 'param');
  const [tunnelled, others] = [true, false].map((wanted) => given.filter((each) => !!flag(each, 'tunnel') === wanted));
  const file = output?.attributeValue('file');
  return {
    environment: world,
    forest: world.forest,
    source,
    globalItem: selected === undefined ? undefined : toArray(selected)[0],
    selection: mode?.attributeValue('select') ? world.evaluate(mode.attributeValue('select'), mode) : selected,
    parameters: parameters(inBoth(test, world.description, 'param').reverse(), world),
    initialTemplate:
      template && expandedName(template, template.attributeValue('name') ?? `Q{${XSLT_NAMESPACE}}initial-template`),
    initialMode: mode && expandedName(mode),
    initialFunction: initialFunction && {
      name: expandedName(initialFunction),
      args: children(initialFunction, 'param').map((each) => parameterValue(each, world)),
    },
    templateParameters: parameters(others, world),
    tunnelParameters: parameters(tunnelled, world),
    baseOutputUri: file === '#absent' ? undefined : resolveUri(file ?? 'results/output.xml', baseUriOf(test)),
  };
}

/** A case is run for its trees or items, and once more if an assertion is about the serialized result. */
function runCase({ testCase, environment }, processor, options) {
  const test = child(testCase, 'test');
  const world = new World(environment, processor);
  const compiled = attempt(() => compile(test, world, options));
  world.link = compiled.value;
  const [output] = inBoth(test, environment, 'output');
  const transform = (form) => {
    if (compiled.error) return compiled;
    return attempt(() => {
      const start = invocation(test, output, world);
      const results = world.deliver(form);
      runProgram(compiled.value, options.stream ? withoutSize(start) : start);
      return (uri) =>
        results.get(uri && resolveUri(uri, start.baseOutputUri)) ??
        (uri ? undefined : results.get(start.baseOutputUri));
    });
  };
  const values = transform(flag(output, 'tree') === false ? 'items' : 'document');
  const [messages, warnings] = [[...world.messages], [...world.warnings]];
  let texts = null;
  const outcome = (uri) => ({
    error: values.error,
    value: values.value?.(uri) ?? null,
    variable: output?.attributeValue('result-var'),
    messages,
    warnings,
    isOfStylesheet: true,
    serialized() {
      texts ??= transform('bytes');
      return texts.error ? texts : { value: texts.value(uri) ?? '' };
    },
    secondary: (other) => (values.value(other) === undefined ? undefined : outcome(other)),
  });
  return check(child(testCase, 'result').elements()[0], outcome(undefined), world);
}

/** The ways to run a case. A stylesheet that imports a schema is schema-aware, whatever the options say. */
function processorsFor({ testCase, environment }) {
  const principal = principalOf(child(testCase, 'test'), environment);
  const { value: text = '' } = attempt(() => principal && textOf(uriIn(principal)));
  return (/<(\w+:)?import-schema[\s/>]/.test(text) ? [true] : [false, true]).flatMap((isSchemaAware) =>
    [false, true].map((skipsAssertions) => ({ isSchemaAware, skipsAssertions })),
  );
}

/** The cases of a catalog in the format of the W3C's suite for XSLT 3.0. */
export function xslt30Cases(catalog, wanted, options) {
  return catalogCases(catalog, wanted, (found) => {
    if (child(child(found.testCase, 'test'), 'posture-and-sweep'))
      return { skip: 'needs a report of posture and sweep' };
    const { skip, processor } = chooseProcessor(dependenciesOf(found), XSLT_CAPABILITIES, processorsFor(found));
    return skip ? { skip } : { run: () => runCase(found, processor, options) };
  });
}
