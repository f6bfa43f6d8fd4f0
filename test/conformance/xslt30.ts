import { runProgram } from '../../src/runtime/transformation.ts';
import { baseUriOf } from '../../src/tree/base-uri.ts';
import { resolveUri } from '../../src/xml/uri.ts';
import { openFile, withoutSize } from '../environment.ts';
import { check } from './assertions.ts';
import { catalogCases, child, children, expandedName, uriIn } from './catalog.ts';
import { attempt, World } from './world.ts';

function parameterValue(parameter, world) {
  const [select, type] = ['select', 'as'].map((name) => parameter.attributeValue(name));
  const isAtomic = /^xs:\w+$/.test(type ?? '');
  return world.evaluate(isAtomic ? `(${select}) cast as ${type}` : select, parameter);
}

function parameters(elements, world) {
  return Object.fromEntries(elements.map((each) => [expandedName(each), parameterValue(each, world)]));
}

function compile(test, world, options) {
  const inBoth = (local) => [...children(test, local), ...children(world.description, local)];
  const isPrincipal = (each) => each.attributeValue('role') !== 'secondary';
  const principal = [...inBoth('package'), ...inBoth('stylesheet')].find(isPrincipal);
  const embedding = children(world.description, 'source').find((each) => each.attributeValue('defines-stylesheet'));
  const href =
    !principal &&
    world.evaluate(
      `replace(processing-instruction(xml-stylesheet)[1], '^.*href=.([^"'']*).*$', '$1', 's')`,
      embedding,
      {
        item: world.document(world.resource(embedding)),
      },
    );
  const [uri, fragment] = (principal ? uriIn(principal) : resolveUri(href, uriIn(embedding))).split('#');
  const input = fragment
    ? world.evaluate(`(//*[(@id, @xml:id) = '${fragment}'])[1]`, test, { item: world.document(openFile(uri)) })
    : openFile(uri);
  return options.compile(input, {
    rules: '3.0',
    environment: world,
    forest: world.forest,
    parameters: parameters(
      inBoth('param').filter((each) => /yes|true/.test(each.attributeValue('static') ?? '')),
      world,
    ),
    packages: inBoth('package')
      .filter((each) => each !== principal)
      .map((each) => openFile(uriIn(each))),
    optimize: options.optimize,
    schemas: options.isSchemaAware ? world.schemas() : undefined,
  });
}

function invocation(test, world) {
  const [template, mode, initialFunction] = ['template', 'mode', 'function'].map((kind) =>
    child(test, `initial-${kind}`),
  );
  const entry = children(world.description, 'source').find((each) => each.attributeValue('role') === '.');
  const select = entry?.attributeValue('select');
  const hasDocument = entry && (entry.attributeValue('file') || child(entry, 'content'));
  let source = hasDocument ? world.resource(entry) : undefined;
  const selected = select && world.evaluate(select, entry, { item: source && world.document(source) });
  if (select) source = undefined;
  const given = children(template ?? mode, 'param');
  const isTunnel = (each) => /yes|true/.test(each.attributeValue('tunnel') ?? '');
  const output = child(test, 'output')?.attributeValue('file');
  return {
    environment: world,
    forest: world.forest,
    source,
    globalItem: select ? [selected].flat()[0] : undefined,
    selection: mode?.attributeValue('select')
      ? world.evaluate(mode.attributeValue('select'), mode)
      : select
        ? selected
        : undefined,
    parameters: parameters([...children(world.description, 'param'), ...children(test, 'param')], world),
    initialTemplate: template && expandedName(template),
    initialMode: mode && expandedName(mode),
    initialFunction: initialFunction && {
      name: expandedName(initialFunction),
      args: children(initialFunction, 'param').map((each) => parameterValue(each, world)),
    },
    templateParameters: parameters(
      given.filter((each) => !isTunnel(each)),
      world,
    ),
    tunnelParameters: parameters(given.filter(isTunnel), world),
    baseOutputUri: output === '#absent' ? undefined : resolveUri(output ?? 'results/output.xml', baseUriOf(test)),
  };
}

function runCase(testCase, description, options) {
  const test = child(testCase, 'test');
  const world = new World(description);
  const compiled = attempt(() => compile(test, world, options));
  world.link = compiled.value;
  const output = child(test, 'output') ?? child(description, 'output');
  const transform = (form) => {
    if (compiled.error) return compiled;
    return attempt(() => {
      const start = invocation(test, world);
      const results = world.deliver(form);
      runProgram(compiled.value, options.stream ? withoutSize(start) : start);
      return (uri) =>
        results.get(uri && resolveUri(uri, start.baseOutputUri)) ??
        (uri ? undefined : results.get(start.baseOutputUri));
    });
  };
  const values = transform(output?.attributeValue('tree') === 'no' ? 'items' : 'document');
  const [messages, warnings] = [[...world.messages], [...world.warnings]];
  let texts = null;
  const outcome = (uri) => ({
    error: values.error,
    value: values.value?.(uri) ?? null,
    messages,
    warnings,
    normalizesSpace: true,
    serializes: true,
    serialized() {
      texts ??= transform('bytes');
      return texts.error ? texts : { value: texts.value(uri) ?? '' };
    },
    secondary: (other) => (values.value(other) === undefined ? undefined : outcome(other)),
  });
  return check(child(testCase, 'result').elements()[0], outcome(undefined), world);
}

export function* xslt30Cases(folder, wanted, options) {
  for (const { name, testCase, environment } of catalogCases(folder, wanted))
    yield { name, run: () => runCase(testCase, environment, options) };
}

/** The cases that need schemas or XML 1.1, run as `--schema-aware` runs them. */
export function* schemaAwareCases(folder, wanted, options) {
  for (const { name, testCase, environment } of catalogCases(folder, wanted, 'catalog-schema-aware.xml'))
    yield { name, run: () => runCase(testCase, environment, { ...options, isSchemaAware: true }) };
}
