import { compileProgram } from '../src/compiler/compile-stylesheet.ts';
import { evaluateXPath } from '../src/compiler/evaluate-xpath.ts';
import { XsltError } from '../src/diagnostics/error.ts';
import { FUNCTION_PREFIXES } from '../src/functions/prefixes.ts';
import { runProgram } from '../src/runtime/transformation.ts';
import { parseDocument } from '../src/tree/document-builder.ts';
import { Forest } from '../src/tree/tree.ts';
import { stringOf } from '../src/xdm/atomize.ts';
import { toArray } from '../src/xdm/sequence.ts';
import { NameTable } from '../src/xml/names.ts';
import { NamespaceScope } from '../src/xml/namespaces.ts';
import { resourceOf, TestEnvironment } from './environment.ts';

const BASE = 'file:///work/';

function environmentWith(files = {}) {
  return new TestEnvironment(Object.fromEntries(Object.entries(files).map(([name, text]) => [BASE + name, text])));
}

/** The string values of an expression's items, joined by spaces. Options: `rules`, and `files` by relative name. */
export function xpath(expression, xml = undefined, { files, rules } = {}) {
  const forest = new Forest(new NameTable());
  const environment = environmentWith(files);
  const item = xml && parseDocument(forest, resourceOf(xml, `${BASE}input.xml`), environment);
  const statics = { namespaces: NamespaceScope.of(Object.entries(FUNCTION_PREFIXES)), baseUri: BASE };
  return toArray(evaluateXPath(expression, { environment, forest, item, statics, rules })).map(stringOf).join(' ');
}

/** Wraps declarations in an `xsl:stylesheet` that binds `xs`, `map`, `array` and `f`, and omits the XML declaration. */
export function stylesheet(declarations, version = '3.0', attributes = '') {
  const bindings = { xs: FUNCTION_PREFIXES.xs, map: FUNCTION_PREFIXES.map, array: FUNCTION_PREFIXES.array, f: 'urn:f' };
  const namespaces = Object.entries(bindings)
    .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
    .join(' ');
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${namespaces}
    exclude-result-prefixes="xs map array f" ${attributes}><xsl:output omit-xml-declaration="yes"/>${declarations}</xsl:stylesheet>`;
}

/** Compiles a stylesheet. Options: `files` by relative name, and any of the `CompileSettings`. */
export function compile(style, { files, ...settings } = {}) {
  const environment = environmentWith(files);
  return { link: compileProgram(resourceOf(style, `${BASE}style.xsl`), { environment, ...settings }), environment };
}

/** Runs a stylesheet, and returns all that it gave. Options: those of `compile`, and any of an `Invocation`. */
export function run(style, xml = undefined, options = {}) {
  const { link, environment } = compile(style, options);
  runProgram(link, {
    environment,
    source: xml && resourceOf(xml, `${BASE}input.xml`),
    baseOutputUri: `${BASE}out.xml`,
    ...options,
  });
  const { results, messages, warnings } = environment;
  const secondary = [...results].filter(([uri]) => uri).map(([uri, text]) => [uri.replace(BASE, ''), text]);
  return {
    link,
    output: results.get(undefined),
    secondary: Object.fromEntries(secondary),
    messages: messages.map(stringOf),
    warnings,
  };
}

/** The serialized principal result. */
export function transform(style, xml = undefined, options = {}) {
  return run(style, xml, options).output;
}

/** The code of the error that an action raises, or undefined if it raises none. */
export function errorCode(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof XsltError) return error.code;
    throw error;
  }
}
