import { fail } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import type { XNode } from '../../tree/node.ts';
import type { SequenceType } from '../../xdm/sequence-type.ts';
import { isNCName, splitQName, tokens, trimSpace } from '../../xml/characters.ts';
import { lexical, type QualifiedName } from '../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { parseSequenceType, parseXPath } from '../xpath/parser.ts';
import type { Syntax } from '../xpath/syntax.ts';
import type { Settings } from './settings.ts';

export interface StyleAttribute {
  readonly name: QualifiedName;
  readonly value: string;
  /** Covers the value. */
  readonly span: Span;
}

export interface StyleText {
  readonly text: string;
  readonly span: Span;
}

export type StyleNode = StyleElement | StyleText;

const RESERVED =
  /^http:\/\/www\.w3\.org\/(1999\/XSL\/Transform|2005\/xpath-functions(\/math|\/map|\/array)?|XML\/1998\/namespace|2001\/XMLSchema(-instance)?|2005\/xqt-errors|2000\/xmlns\/)$/;

/** The namespaces in which a stylesheet cannot declare names (XSLT 3.0, 5.1.3). */
export function isReservedNamespace(uri: string): boolean {
  return RESERVED.test(uri);
}

export function checkNotReserved(name: QualifiedName, span: Span): void {
  if (isReservedNamespace(name.uri)) fail('XTSE0080', `${lexical(name)} is in a reserved namespace`, span);
}

function splitName(text: string): [prefix: string, local: string, uri?: string] | undefined {
  if (!text.startsWith('Q{')) return splitQName(text);
  const [, uri, local = ''] = /^Q\{([^{}]*)\}(.*)$/.exec(text) ?? [];
  return isNCName(local) ? ['', local, uri] : undefined;
}

const NO_CHILDREN: readonly StyleNode[] = [];

/** An element of a stylesheet, with comments and ignorable whitespace removed, and typed access to its attributes. */
export class StyleElement {
  readonly isXslt: boolean;
  children: readonly StyleNode[] = NO_CHILDREN;
  settings!: Settings;
  /** For `xsl:import-schema`, its child elements, which are no part of XSLT. */
  declare schemas?: readonly XNode[];
  #name: QualifiedName | undefined;

  constructor(
    readonly name: QualifiedName,
    public attributes: readonly StyleAttribute[],
    readonly parent: StyleElement | undefined,
    /** Covers the `<` and the name. */
    readonly span: Span,
  ) {
    this.isXslt = name.uri === XSLT_NAMESPACE;
  }

  /** Whether this is the outermost element of a module that is not simplified. */
  get isModule(): boolean {
    return this.is('stylesheet') || this.is('transform') || this.is('package');
  }

  is(local: string): boolean {
    return this.name.local === local && this.isXslt;
  }

  /** The child elements, or only the XSLT elements of one name. */
  elements(local?: string): StyleElement[] {
    return this.children.filter(
      (child): child is StyleElement => child instanceof StyleElement && (!local || child.is(local)),
    );
  }

  /** The children other than the XSLT elements of some names: what is left is a sequence constructor. */
  childrenExcept(...locals: string[]): StyleNode[] {
    return this.children.filter(
      (child) => !(child instanceof StyleElement && child.isXslt && locals.includes(child.name.local)),
    );
  }

  attribute(local: string, uri = ''): StyleAttribute | undefined {
    const { attributes } = this;
    for (let i = 0; i < attributes.length; i++) {
      const { name } = attributes[i];
      if (name.local === local && name.uri === uri) return attributes[i];
    }
    return undefined;
  }

  removeAttribute(attribute: StyleAttribute | undefined): void {
    this.attributes = this.attributes.filter((other) => other !== attribute);
  }

  /** A standard attribute, which is in the XSLT namespace on all but XSLT's own elements. */
  standard(local: string): StyleAttribute | undefined {
    return this.attribute(local, this.isXslt ? '' : XSLT_NAMESPACE);
  }

  required(local: string): StyleAttribute {
    return this.attribute(local) ?? this.fail('XTSE0010', `xsl:${this.name.local} needs a ${local} attribute`);
  }

  /** An attribute's value without surrounding whitespace. */
  token(local: string): string | undefined {
    const attribute = this.attribute(local);
    return attribute && trimSpace(attribute.value);
  }

  flag(local: string, attribute = this.attribute(local)): boolean | undefined {
    if (!attribute) return undefined;
    const value = trimSpace(attribute.value);
    if (/^(yes|true|1|no|false|0)$/.test(value)) return /^[yt1]/.test(value);
    return fail('XTSE0020', `${local} must be "yes" or "no", not "${value}"`, attribute.span);
  }

  /** Whether a text has the form that `qname` takes. */
  isName(text: string): boolean {
    return splitName(text) !== undefined;
  }

  /** Resolves a lexical QName or `Q{uri}local`, which by default is the attribute's whole value. */
  qname({ value, span }: StyleAttribute, text = trimSpace(value), defaultUri = ''): QualifiedName {
    if (isNCName(text)) return { prefix: '', uri: defaultUri, local: text };
    const [prefix, local, uri] = splitName(text) ?? fail('XTSE0020', `"${text}" is not a valid name`, span);
    if (!prefix) return { prefix, uri: uri === undefined ? defaultUri : trimSpace(uri), local };
    const bound =
      this.settings.namespaces.lookup(prefix) || fail('XTSE0280', `the prefix ${prefix} is not declared`, span);
    return { prefix, uri: bound, local };
  }

  qnames(attribute: StyleAttribute | undefined): QualifiedName[] {
    return attribute ? tokens(attribute.value).map((token) => this.qname(attribute, token)) : [];
  }

  /** The name that the `name` attribute gives. */
  get declaredName(): QualifiedName {
    this.#name ??= this.qname(this.required('name'));
    return this.#name;
  }

  /** The type that the `as` attribute gives. */
  get declaredType(): SequenceType | undefined {
    const attribute = this.attribute('as');
    return attribute && parseSequenceType(attribute.value, attribute.span, this.settings);
  }

  xpath({ value, span }: StyleAttribute): Syntax {
    return parseXPath(value, span, this.settings);
  }

  fail(code: string, message: string): never {
    return fail(code, message, this.span);
  }
}
