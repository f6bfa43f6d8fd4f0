import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import { Documents } from '../../runtime/documents.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { XNode } from '../../tree/node.ts';
import { quoted } from '../../xdm/describe.ts';
import { trimSpace } from '../../xml/characters.ts';
import { resolveUri } from '../../xml/uri.ts';
import { define, type Topic } from '../definition.ts';
import { NOT_XML } from '../json/strings.ts';
import { collection, uriCollection } from './collection.ts';
import { Texts } from './texts.ts';

const CONTEXTUAL = { contextual: true };
const OPENING = { contextual: true, opens: true };
const TEXT_PARAMETERS = '$href as xs:string?, $encoding as xs:string := absent';

function doc({ run }: Context, site: StaticSite, reference: string | null): XNode | null {
  if (reference === null) return null;
  if (/%(?![0-9A-Fa-f]{2})|^:|#.*#/.test(reference)) fail('FODC0005', `${quoted(reference)} is not a URI`);
  return run.state(Documents).get(resolveUri(trimSpace(reference), site.baseUri).replace(/#.*/s, ''), site.package);
}

function unparsedText({ run }: Context, site: StaticSite, href: string | null, encoding?: string): string | null {
  if (href === null) return null;
  const text = run.state(Texts).read(href, site.baseUri, encoding);
  return text.search(NOT_XML) < 0
    ? text
    : fail('FOUT1190', `${quoted(href)} holds a character that XML does not allow`);
}

function unparsedTextLines(context: Context, site: StaticSite, href: string | null, encoding?: string): string[] {
  const lines = (unparsedText(context, site, href, encoding) ?? '').split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** Makes the function that says whether another would give something. */
function availability<Args extends unknown[]>(read: (...args: Args) => unknown): (...args: Args) => boolean {
  return (...args) => {
    try {
      return read(...args) !== null;
    } catch (error) {
      if (error instanceof XsltError) return false;
      throw error;
    }
  };
}

function environmentVariable({ run }: Context, _: StaticSite, name: string): string | null {
  const { variables } = run.environment;
  return Object.hasOwn(variables, name) ? (variables[name] ?? null) : null;
}

/** Functions and Operators 3.1, 14.6. */
export const resourceFunctions: Topic = () => [
  define('fn:doc($uri as xs:string?) as document-node()?', doc, OPENING),
  define('fn:doc-available($uri as xs:string?) as xs:boolean', availability(doc), OPENING),
  define('fn:collection($arg as xs:string? := ()) as item()*', collection, CONTEXTUAL),
  define('fn:uri-collection($arg as xs:string? := ()) as xs:anyURI*', uriCollection, CONTEXTUAL),
  define(`fn:unparsed-text(${TEXT_PARAMETERS}) as xs:string?`, unparsedText, OPENING),
  define(`fn:unparsed-text-lines(${TEXT_PARAMETERS}) as xs:string*`, unparsedTextLines, OPENING),
  define(`fn:unparsed-text-available(${TEXT_PARAMETERS}) as xs:boolean`, availability(unparsedText), OPENING),
  define('fn:environment-variable($name as xs:string) as xs:string?', environmentVariable, CONTEXTUAL),
  define(
    'fn:available-environment-variables() as xs:string*',
    ({ run }: Context) => Object.keys(run.environment.variables),
    CONTEXTUAL,
  ),
];
