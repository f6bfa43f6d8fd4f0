import { ERROR_NAMESPACE, XsltError } from '../../diagnostics/error.ts';
import { serializeToString } from '../../serialize/items.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { FunctionItem } from '../../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { QualifiedName } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { Context } from '../context.ts';
import type { Run } from '../run.ts';
import { resolveEQName } from './effective-values.ts';

/** Turns the items that a message's document cannot hold (functions, attributes and namespaces) into text. */
function showable(item: Item): Item {
  if (item instanceof FunctionItem) return serializeToString(item, { values: { method: 'adaptive' } });
  return item instanceof XNode && (item.kind === Kind.Attribute || item.kind === Kind.Namespace)
    ? item.stringValue
    : item;
}

/** An error in a message's content does not end the transformation (XSLT 3.0, 23.1). */
function messageDocument(run: Run, content: () => Sequence): XNode {
  const outcome = run.attempt(content);
  const capture = run.captures.document({ baseUri: undefined });
  if (outcome instanceof XsltError) capture.text(`error ${outcome.code} in the message: ${outcome.message}`);
  else for (const item of toArray(outcome)) capture.item(showable(item));
  return capture.close();
}

/** The error for `xsl:message terminate="yes"` or a failed `xsl:assert`: the stylesheet itself chose to stop. */
export class Termination extends XsltError {}

function termination(text: string, document: XNode, { prefix, uri, local }: QualifiedName): XsltError {
  return Object.assign(new Termination(local, text), { namespace: uri, prefix, value: document });
}

function errorName(code: string | undefined, scope: NamespaceScope, local: string): QualifiedName {
  return (
    (code === undefined ? undefined : resolveEQName(code, scope)) ?? { prefix: 'err', uri: ERROR_NAMESPACE, local }
  );
}

export function sendMessage(
  { run }: Context,
  content: XNode | (() => Sequence),
  terminates: boolean,
  scope: NamespaceScope,
  code?: string,
): void {
  const document = content instanceof XNode ? content : messageDocument(run, content);
  const showsMarkup = run.dialect.showsMarkupInMessages && document.elements().length > 0;
  const markup = () => serializeToString(document, { values: { method: 'xml', 'omit-xml-declaration': 'yes' } });
  run.environment.message(showsMarkup ? messageDocument(run, markup) : document, terminates);
  if (terminates)
    throw termination('xsl:message ended the transformation', document, errorName(code, scope, 'XTMM9000'));
}

/** An error in the test counts as a failed assertion (XSLT 3.0, 23.2). */
export function assertionHolds({ run }: Context, test: () => boolean): boolean {
  return run.environment.skipsAssertions === true || run.attempt(test) === true;
}

export function failAssertion({ run }: Context, content: () => Sequence, scope: NamespaceScope, code?: string): never {
  const document = messageDocument(run, content);
  const text = document.stringValue;
  throw termination(`an assertion failed${text && `: ${text}`}`, document, errorName(code, scope, 'XTMM9001'));
}
