import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { XMap } from '../../xdm/map.ts';
import type { Item } from '../../xdm/sequence.ts';
import { define, type Topic } from '../definition.ts';
import { Texts } from '../documents/texts.ts';
import { xmlToJson, xmlToJsonLikeSaxon } from './from-xml.ts';
import { escapeSequence, NOT_XML } from './strings.ts';
import { parseJson } from './to-items.ts';
import { jsonToXml } from './to-xml.ts';

const XML_TO_JSON = 'fn:xml-to-json($input as node()?, $options as map(*) := absent) as xs:string?';

function jsonDoc({ run }: Context, site: StaticSite, href: string | null, options?: XMap): Item | null {
  if (href === null) return null;
  return parseJson(run.state(Texts).read(href, site.baseUri).replace(NOT_XML, escapeSequence), options);
}

/** Functions and Operators 3.1, 17.5. */
export const jsonFunctions: Topic = () => [
  define('fn:parse-json($json-text as xs:string?, $options as map(*) := absent) as item()?', parseJson),
  define('fn:json-doc($href as xs:string?, $options as map(*) := absent) as item()?', jsonDoc, {
    contextual: true,
    opens: true,
  }),
  define('fn:json-to-xml($json-text as xs:string?, $options as map(*) := absent) as document-node()?', jsonToXml, {
    contextual: true,
    creates: true,
  }),
  define(XML_TO_JSON, xmlToJsonLikeSaxon, { variantFor: 'writesJsonLikeSaxon', sight: 'subtree' }),
  define(XML_TO_JSON, xmlToJson, { sight: 'subtree' }),
];
