import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { serializeToString } from '../../serialize/items.ts';
import { readParameterDocument } from '../../serialize/parameter-document.ts';
import { readParameterMap } from '../../serialize/parameter-map.ts';
import { mergeParameters, type OutputParameters } from '../../serialize/parameters.ts';
import { parseDocument } from '../../tree/document-builder.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { describeItem } from '../../xdm/describe.ts';
import { XMap } from '../../xdm/map.ts';
import type { Item, Sequence } from '../../xdm/sequence.ts';
import { expanded } from '../../xml/names.ts';
import { resourceOfText } from '../../xml/resource.ts';
import { define, type Topic } from '../definition.ts';

const PARAMETERS_ELEMENT = 'Q{http://www.w3.org/2010/xslt-xquery-serialization}serialization-parameters';
const BUILDS = { contextual: true, creates: true };

/** A fault is reported where the function is called, since the text is in no file. */
function wellFormed(parse: () => XNode): XNode {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    const { place, message } = error;
    return fail('FODC0006', `invalid XML${place ? ` at line ${place.line}, column ${place.column}` : ''}: ${message}`);
  }
}

function parser(fragment: boolean): (context: Context, site: StaticSite, text: string | null) => XNode | null {
  return ({ run: { forest, environment } }, { baseUri = '' }, text) => {
    if (text === null) return null;
    const options = { fragment, resolveEntity: environment.resolveEntity, warn: environment.warn };
    const document = wellFormed(() => parseDocument(forest, resourceOfText(baseUri, text), options));
    // The text has a base URI, but is not the document that is found there.
    document.tree.origins[0] = { ...document.tree.origins[0], documentUri: undefined };
    return document;
  };
}

function givenParameters(given: Item | null, mapDefaults: OutputParameters['values'] | undefined): OutputParameters {
  if (given === null || given instanceof XMap) return readParameterMap(given ?? XMap.of([]), mapDefaults);
  if (given instanceof XNode && given.kind === Kind.Element && expanded(given.name) === PARAMETERS_ELEMENT) {
    return readParameterDocument(given);
  }
  return fail('XPTY0004', `serialize() needs a map or output:serialization-parameters, not ${describeItem(given)}`);
}

function serialize({ run: { dialect } }: Context, _: StaticSite, items: Sequence, given: Item | null): string {
  const parameters = givenParameters(given, dialect.hasSaxonSerializeDefaults ? {} : undefined);
  const breaks = dialect.hasSaxonSerializeDefaults && !parameters.values['omit-xml-declaration'];
  const values = { method: 'xml', 'omit-xml-declaration': 'yes', ...(breaks && { 'leading-break': 'yes' }) };
  return serializeToString(items, mergeParameters({ values }, parameters), dialect);
}

/** Functions and Operators 3.1, 14.7. */
export const parsingFunctions: Topic = () => [
  define('fn:parse-xml($arg as xs:string?) as document-node(element(*))?', parser(false), BUILDS),
  define('fn:parse-xml-fragment($arg as xs:string?) as document-node()?', parser(true), BUILDS),
  define('fn:serialize($arg as item()*, $params as item()? := ()) as xs:string', serialize, {
    contextual: true,
    sight: 'subtree',
  }),
];
