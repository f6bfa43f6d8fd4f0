import { fail } from '../../../diagnostics/error.ts';
import type { Context } from '../../../runtime/context.ts';
import { Documents } from '../../../runtime/documents.ts';
import { resolveEQName } from '../../../runtime/instructions/effective-values.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import { serializeToString } from '../../../serialize/items.ts';
import { readParameterDocument } from '../../../serialize/parameter-document.ts';
import { isParameterName, normalizeParameter, type OutputParameters } from '../../../serialize/parameters.ts';
import { Kind } from '../../../tree/kind.ts';
import { XNode } from '../../../tree/node.ts';
import { stringOf } from '../../../xdm/atomize.ts';
import type { Item } from '../../../xdm/sequence.ts';
import { expanded } from '../../../xml/names.ts';
import { NamespaceScope, XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import { define, renamed, type Topic } from '../../definition.ts';
import { parsingFunctions } from '../../documents/parsing.ts';
import { lineNumber } from './line-numbers.ts';

function readOutputElement(output: XNode): OutputParameters {
  const namespaces = output.tree.scope(output.index);
  const values: Record<string, string> = {};
  for (const { name, stringValue } of output.attributes()) {
    if (name.uri !== '') continue;
    if (!isParameterName(name.local)) fail('SEPM0017', `saxon:serialize() cannot take the attribute ${name.local}`);
    values[name.local] = normalizeParameter(name.local, stringValue, { namespaces });
  }
  return { values };
}

/** `format` names an `xsl:output`, or is one, or is an `output:serialization-parameters`. */
function serialize({ run }: Context, site: StaticSite, node: XNode | null, format: Item): string {
  if (format instanceof XNode && format.kind <= Kind.Element) {
    const element = format.kind === Kind.Document ? format.elements()[0] : format;
    const isOutput = element?.name.uri === XSLT_NAMESPACE && element.name.local === 'output';
    return serializeToString(node, isOutput ? readOutputElement(element) : readParameterDocument(format), run.dialect);
  }
  const text = stringOf(format);
  const name = text && resolveEQName(text, NamespaceScope.of(site.namespaces));
  const outputs = run.link.program.manifest.packages[site.package]?.outputs ?? {};
  const parameters = name === undefined ? undefined : outputs[name && expanded(name)];
  return serializeToString(node, parameters ?? fail('XTDE1460', `there is no xsl:output named "${text}"`), run.dialect);
}

function discardDocument({ run }: Context, _: StaticSite, document: XNode | null): XNode | null {
  if (document) run.state(Documents).discard(document);
  return document;
}

/**
 * The functions of Saxon 9 and later that stylesheets use most. `saxon:evaluate` is compiled along with `dyn:evaluate`.
 */
export const saxon9Functions: Topic = () => [
  renamed(parsingFunctions, 'fn:parse-xml', 'saxon9:parse'),
  define('saxon9:serialize($node as node()?, $format as item()) as xs:string', serialize, {
    contextual: true,
    sight: 'subtree',
  }),
  define('saxon9:line-number($node as node()? := .) as xs:integer', lineNumber, { contextual: true }),
  define('saxon9:discard-document($doc as document-node()?) as document-node()?', discardDocument, {
    contextual: true,
    acts: true,
  }),
];
