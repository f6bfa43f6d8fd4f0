import { fail } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import { Kind } from '../../tree/kind.ts';
import { isNCName, splitQName, trimSpace } from '../../xml/characters.ts';
import type { Name, QualifiedName } from '../../xml/names.ts';
import { type NamespaceScope, XML_NAMESPACE, XMLNS_NAMESPACE } from '../../xml/namespaces.ts';
import type { Context } from '../context.ts';
import type { Link } from '../link.ts';

export type NamedKind = Kind.Element | Kind.Attribute | Kind.ProcessingInstruction;

/** Why a computed name cannot be used. */
export interface BadName {
  readonly code: string;
  readonly message: string;
}

const CODES = {
  [Kind.Element]: { lexical: 'XTDE0820', prefix: 'XTDE0830', namespace: 'XTDE0835' },
  [Kind.Attribute]: { lexical: 'XTDE0850', prefix: 'XTDE0860', namespace: 'XTDE0865' },
};

/** The name that the effective values of `name` and `namespace` give a new node (XSLT 3.0, 11.2, 11.3, 11.6). */
export function nodeName(
  kind: NamedKind,
  name: string,
  namespace: string | undefined,
  scope: NamespaceScope,
): QualifiedName | BadName {
  const text = trimSpace(name);
  if (kind === Kind.ProcessingInstruction) {
    if (isNCName(text) && text.toLowerCase() !== 'xml') return { prefix: '', uri: '', local: text };
    return { code: 'XTDE0890', message: `"${name}" cannot be the name of a processing instruction` };
  }
  const codes = CODES[kind];
  const [prefix, local] = splitQName(text) ?? [];
  if (prefix === undefined || local === undefined) {
    return { code: codes.lexical, message: `"${name}" is not a valid name` };
  }
  if (kind === Kind.Attribute && text === 'xmlns' && !namespace) {
    return { code: 'XTDE0855', message: 'an attribute cannot be named xmlns' };
  }
  if (namespace === XMLNS_NAMESPACE) return { code: codes.namespace, message: `no name can be in ${namespace}` };
  const uri = namespace ?? (prefix === '' && kind === Kind.Attribute ? '' : scope.lookup(prefix));
  if (uri === XML_NAMESPACE) return { prefix: 'xml', uri, local };
  if (uri === '' && prefix !== '' && namespace === undefined) {
    return { code: codes.prefix, message: `the prefix ${prefix} of "${text}" is not declared` };
  }
  return { prefix: uri === '' || prefix === 'xml' || prefix === 'xmlns' ? '' : prefix, uri, local };
}

/** The computed names of one instruction. */
class ComputedNames {
  readonly #known = new Map<string, Name>();

  constructor(
    private readonly link: Link,
    private readonly kind: NamedKind,
    private readonly scope: NamespaceScope,
  ) {}

  /** Returns undefined if the name is bad and the dialect recovers from that. */
  resolve({ run }: Context, text: string, namespace?: string): Name | undefined {
    const known = this.#known.get(text);
    if (known && (namespace === undefined || namespace === known.uri)) return known;
    const name = this.#tolerated(text, run.dialect) ?? nodeName(this.kind, text, namespace, this.scope);
    if ('code' in name) {
      run.recover(name.code, name.message);
      return undefined;
    }
    const interned = this.link.name(name.prefix, name.uri, name.local);
    this.#known.set(text, interned);
    return interned;
  }

  /** Stylesheets for xsltproc write an XML declaration of their own as a processing instruction. */
  #tolerated(text: string, dialect: Dialect): QualifiedName | undefined {
    const isAllowed = this.kind === Kind.ProcessingInstruction && dialect.allowsAnyInstructionName && splitQName(text);
    return isAllowed ? { prefix: '', uri: '', local: text } : undefined;
  }

  /** Returns the empty name in place of a bad one. `Output` then writes only the element's children. */
  resolveElement(context: Context, text: string, namespace?: string): Name {
    return this.resolve(context, text, namespace) ?? this.link.name('', '', '');
  }
}

export function computedNames(link: Link, kind: NamedKind, bindings: [string, string][]): ComputedNames {
  return new ComputedNames(link, kind, link.scope(bindings));
}

/** The name of a new namespace node, once it is known to go with the value (XSLT 3.0, 11.7). */
export function namespacePrefix(name: string, uri: string): string {
  const prefix = trimSpace(name);
  if (prefix === 'xmlns' || !(prefix === '' || isNCName(prefix))) fail('XTDE0920', `"${name}" cannot be a prefix`);
  if (uri === '') fail('XTDE0930', 'a namespace node cannot have an empty value');
  if ((prefix === 'xml') !== (uri === XML_NAMESPACE)) {
    fail('XTDE0925', `the prefix xml and ${XML_NAMESPACE} can be bound only to each other`);
  }
  if (uri === XMLNS_NAMESPACE || /#.*#/s.test(uri)) fail('XTDE0905', `"${uri}" cannot be a namespace`);
  return prefix;
}
