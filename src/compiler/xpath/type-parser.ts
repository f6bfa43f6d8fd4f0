import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import { Kind } from '../../tree/kind.ts';
import { isGeneralizedAtomicType, isListType, XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import type { AtomicItemType, ItemType, NodeType, SequenceType } from '../../xdm/sequence-type.ts';
import { isNCName, normalizeSpace } from '../../xml/characters.ts';
import { lexical, type QualifiedName } from '../../xml/names.ts';
import { XMLNS_NAMESPACE } from '../../xml/namespaces.ts';
import { Lexer, laterSyntax, type Token } from './lexer.ts';
import { type AnnotationTest, type CastTarget, GIVE_SCHEMA } from './schema-context.ts';
import type { SyntaxContext } from './syntax.ts';

export const KIND_TESTS = new Map<string, Kind | undefined>([
  ['node', undefined],
  ['text', Kind.Text],
  ['comment', Kind.Comment],
  ['processing-instruction', Kind.ProcessingInstruction],
  ['namespace-node', Kind.Namespace],
  ['document-node', Kind.Document],
  ['element', Kind.Element],
  ['attribute', Kind.Attribute],
  ['schema-element', Kind.Element],
  ['schema-attribute', Kind.Attribute],
]);
const NON_ATOMIC_TYPES = ['anyType', 'anySimpleType', 'untyped'];

/** Parses names, node tests and sequence types. The expression parser builds on it. */
export class TypeParser {
  readonly lexer: Lexer;

  constructor(
    text: string,
    span: Span,
    protected readonly context: SyntaxContext,
    start = 0,
  ) {
    this.lexer = new Lexer(text, span, start, context.version1);
  }

  expectEnd(): void {
    if (this.lexer.token.type !== 'end') this.lexer.unexpected('an operator or the end of the expression');
  }

  name(defaultUri: string): QualifiedName {
    if (this.lexer.token.type !== 'name') this.lexer.unexpected('a name');
    return this.resolve(this.lexer.advance(), defaultUri);
  }

  /** A name test for nodes of the axis's principal kind. */
  nameTest(kind: Kind): NodeType {
    const { lexer } = this;
    if (lexer.accept('*')) return { is: 'node', kind };
    if (lexer.token.type !== 'wildcard') {
      const { uri, local } = this.name(kind === Kind.Element ? this.context.defaultElementNamespace : '');
      return { is: 'node', kind, uri, local };
    }
    if (!lexer.token.text.startsWith('*')) return { is: 'node', kind, uri: this.resolve(lexer.advance(), '').uri };
    this.needsVersion2('a *:name test');
    return { is: 'node', kind, local: lexer.advance().text.slice(2) };
  }

  sequenceType(): SequenceType {
    const { lexer } = this;
    if (lexer.at('empty-sequence') && lexer.followedBy('(')) {
      for (const token of ['empty-sequence', '(', ')']) lexer.expect(token);
      return { item: undefined, occurrence: '' };
    }
    const item = this.itemType();
    return { item, occurrence: (['?', '*', '+'] as const).find((sign) => lexer.accept(sign)) ?? '' };
  }

  itemType(): ItemType {
    const { lexer } = this;
    if (lexer.accept('(')) return this.closing(this.itemType());
    if (this.atKindTest()) return this.kindTest();
    if (!lexer.followedBy('(')) return this.atomicType();
    const is = (['item', 'function', 'map', 'array'] as const).find((word) => lexer.accept(word));
    if (!is) lexer.unexpected('a type');
    lexer.expect('(');
    if (is === 'item' || lexer.accept('*')) return this.closing({ is } as ItemType);
    if (is === 'array') return this.closing({ is, member: this.sequenceType() });
    if (is === 'map') {
      const key = this.atomicType();
      lexer.expect(',');
      return this.closing({ is, key, value: this.sequenceType() });
    }
    const parameters = lexer.list(')', () => this.sequenceType());
    lexer.expect('as');
    return { is: 'function', signature: { parameters, result: this.sequenceType() } };
  }

  protected castTarget(): CastTarget {
    const span = this.lexer.spanOf(this.lexer.token);
    if (this.lexer.followedBy('(')) this.lexer.unexpected('the name of an atomic type');
    const name = this.name(this.context.defaultElementNamespace);
    const local = name.uri === XS_NAMESPACE ? name.local : '';
    if (['NOTATION', 'anyAtomicType', 'anySimpleType'].includes(local)) {
      fail('XPST0080', `nothing can be cast to ${lexical(name)}`, span);
    }
    if (isGeneralizedAtomicType(local) || isListType(local)) return local;
    return (
      this.context.schema?.types?.castTarget(name) ??
      fail('XQST0052', `there is no simple type named ${lexical(name)}`, span)
    );
  }

  protected atKindTest(): boolean {
    const { token } = this.lexer;
    return token.type === 'name' && KIND_TESTS.has(token.text) && this.lexer.followedBy('(');
  }

  protected kindTest(): NodeType {
    const { lexer } = this;
    const keyword = lexer.token.text;
    const kind = KIND_TESTS.get(keyword);
    if (kind !== undefined && (kind <= Kind.Attribute || kind === Kind.Namespace)) this.needsVersion2(`${keyword}()`);
    lexer.advance();
    lexer.expect('(');
    if (keyword.startsWith('schema-')) return this.declarationTest(kind as Kind);
    if (lexer.accept(')')) return { is: 'node', kind };
    if (kind === Kind.ProcessingInstruction) return this.closing({ is: 'node', kind, uri: '', local: this.target() });
    if (kind === Kind.Document && (lexer.at('element') || lexer.at('schema-element'))) {
      return this.closing({ is: 'node', kind, element: this.kindTest() });
    }
    if ((kind !== Kind.Element && kind !== Kind.Attribute) || lexer.token.type === 'wildcard') lexer.unexpected('")"');
    const test = this.nameTest(kind as Kind);
    if (!lexer.accept(',')) return this.closing(test);
    return this.closing({ ...test, ...this.schemaType(), nillable: kind === Kind.Element && lexer.accept('?') });
  }

  protected needsVersion2(what: string, span?: Span): void {
    if (this.context.version1) throw laterSyntax(what, span ?? this.lexer.spanOf(this.lexer.token));
  }

  private closing<T>(result: T): T {
    this.lexer.expect(')');
    return result;
  }

  private target(): string {
    const { token } = this.lexer;
    if (token.type !== 'string' && !isNCName(token.text)) this.lexer.unexpected('a name');
    const target = normalizeSpace(this.lexer.advance().text);
    if (isNCName(target) || this.context.version1) return target;
    return fail('XPTY0004', `"${target}" is not a processing instruction's name`, this.lexer.spanOf(token));
  }

  private declarationTest(kind: Kind): NodeType {
    const { schema, defaultElementNamespace } = this.context;
    const span = this.lexer.spanOf(this.lexer.token);
    const name = this.closing(this.name(kind === Kind.Element ? defaultElementNamespace : ''));
    const test = schema?.types?.declarationTest(kind, name);
    if (test) return test;
    const message = `no schema declares a global ${kind === Kind.Element ? 'element' : 'attribute'} named ${lexical(name)}`;
    throw new XsltError('XPST0008', message, span).note(schema?.types ? undefined : GIVE_SCHEMA);
  }

  private atomicType(): AtomicItemType {
    const span = this.lexer.spanOf(this.lexer.token);
    const name = this.name(this.context.defaultElementNamespace);
    if (name.uri === XS_NAMESPACE && isGeneralizedAtomicType(name.local)) return { is: 'atomic', type: name.local };
    const { types } = this.context.schema ?? {};
    const defined = types?.atomicType(name);
    if (defined) return defined;
    const error = new XsltError('XPST0051', `there is no atomic type named ${lexical(name)}`, span);
    throw error.note(types || name.uri === XS_NAMESPACE ? undefined : `if a schema defines it, ${GIVE_SCHEMA}`);
  }

  private schemaType(): AnnotationTest {
    const span = this.lexer.spanOf(this.lexer.token);
    const name = this.name(this.context.defaultElementNamespace);
    const { uri, local } = name;
    const defined = this.context.schema?.types?.annotationTest(name);
    if (defined) return defined;
    if (
      uri === XS_NAMESPACE &&
      (isGeneralizedAtomicType(local) || isListType(local) || NON_ATOMIC_TYPES.includes(local))
    ) {
      return { annotation: local };
    }
    return fail('XPST0008', `there is no type named ${lexical(name)}`, span);
  }

  private resolve(token: Token, defaultUri: string): QualifiedName {
    const { text } = token;
    if (text.startsWith('Q{')) {
      this.needsVersion2('a Q{uri}name', this.lexer.spanOf(token));
      const brace = text.indexOf('}');
      const uri = normalizeSpace(text.slice(2, brace));
      if (uri === XMLNS_NAMESPACE) fail('XQST0070', `no name can be in the namespace ${uri}`, this.lexer.spanOf(token));
      return { prefix: '', uri, local: text.slice(brace + 1) };
    }
    const colon = text.indexOf(':');
    if (colon < 0) return { prefix: '', uri: defaultUri, local: text };
    const prefix = text.slice(0, colon);
    const uri = this.context.namespaces.lookup(prefix) ?? '';
    if (!uri)
      this.undeclared(new XsltError('XPST0081', `the prefix ${prefix} is not declared`, this.lexer.spanOf(token)));
    return { prefix, uri, local: text.slice(colon + 1) };
  }

  protected undeclared(error: XsltError): void {
    throw error;
  }
}
