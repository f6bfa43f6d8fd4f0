import { fail, type XsltError } from '../../diagnostics/error.ts';
import { Kind } from '../../tree/kind.ts';
import { ANY_SEQUENCE, type NodeType, type SequenceType } from '../../xdm/sequence-type.ts';
import { isNCName } from '../../xml/characters.ts';
import { expanded } from '../../xml/names.ts';
import { type Argument, type Axis, FN_NAMESPACE, FORWARD_AXES, REVERSE_AXES, type Syntax } from './syntax.ts';
import { KIND_TESTS, TypeParser } from './type-parser.ts';

const AXES = new Set<string>([...FORWARD_AXES, ...REVERSE_AXES]);
const ANY_NODE: NodeType = { is: 'node' };
/** Names that no function can have (XPath 3.1, A.3). Those that begin a kind test are in the type parser. */
const RESERVED = new Set(['array', 'empty-sequence', 'function', 'if', 'item', 'map', 'switch', 'typeswitch']);

/** Parses paths, steps and primary expressions: everything that binds tighter than an operator. */
export abstract class PathParser extends TypeParser {
  /** An error in the current step that is to be raised only if the step is evaluated. */
  private deferred: XsltError | undefined = undefined;

  abstract expression(): Syntax;
  protected abstract single(): Syntax;

  protected path(): Syntax {
    const { lexer } = this;
    const { start } = lexer.token;
    const absolute = lexer.at('/') || lexer.at('//');
    let left: Syntax = absolute ? { kind: 'root', span: lexer.spanOf(lexer.token) } : this.step();
    if (absolute && lexer.at('/') && !this.stepFollows()) {
      lexer.advance();
      return left;
    }
    while (lexer.at('/') || lexer.at('//')) {
      const slash = lexer.advance();
      if (slash.text === '//') {
        const span = lexer.spanOf(slash);
        const right: Syntax = { kind: 'step', axis: 'descendant-or-self', test: ANY_NODE, predicates: [], span };
        left = { kind: 'path', left, right, span: lexer.spanFrom(start) };
      }
      const right = this.step();
      const isAxisStep = right.kind === 'step' || right.kind === 'context' || right.kind === 'deferredError';
      if (!isAxisStep) this.needsVersion2('an expression as a step', right.span);
      left = { kind: 'path', left, right, span: lexer.spanFrom(start) };
    }
    return left;
  }

  protected arguments(): Argument[] {
    const { lexer } = this;
    lexer.expect('(');
    return lexer.list(')', () => {
      if (!lexer.at('?') || !(lexer.followedBy(',') || lexer.followedBy(')'))) return this.single();
      this.needsVersion2('partial application');
      lexer.advance();
      return undefined;
    });
  }

  protected primary(): Syntax {
    const { lexer } = this;
    const { type, text, start } = lexer.token;
    if (type === 'name') return this.named();
    if (type === 'string') return { kind: 'string', value: text, span: lexer.spanOf(lexer.advance()) };
    if (type === 'integer' || type === 'decimal' || type === 'double') {
      return { kind: 'number', type, text, span: lexer.spanOf(lexer.advance()) };
    }
    if (lexer.accept('$')) return { kind: 'variable', name: this.name(''), span: lexer.spanFrom(start) };
    if (lexer.accept('.')) return { kind: 'context', span: lexer.spanFrom(start) };
    if (lexer.accept('(')) {
      const items = lexer.list(')', () => this.single());
      if (items.length !== 1) this.needsVersion2('a sequence', lexer.spanFrom(start));
      return { kind: 'sequence', items, span: lexer.spanFrom(start) };
    }
    if (lexer.at('?')) return this.lookup({ kind: 'context', span: lexer.spanOf(lexer.token) }, start);
    if (!lexer.at('[')) lexer.unexpected('an expression');
    this.needsVersion2('an array');
    lexer.advance();
    return { kind: 'squareArray', members: lexer.list(']', () => this.single()), span: lexer.spanFrom(start) };
  }

  protected override undeclared(error: XsltError): void {
    if (!this.context.defersUndeclaredPrefixes) throw error;
    this.deferred = error;
  }

  private stepFollows(): boolean {
    const { type, text } = this.lexer.peek();
    return type === 'symbol' ? ['*', '@', '.', '..', '$', '(', '[', '?'].includes(text) : type !== 'end';
  }

  private step(): Syntax {
    const outer = this.deferred;
    this.deferred = undefined;
    const step = this.writtenStep();
    const error = this.deferred;
    this.deferred = outer;
    return error ? { kind: 'deferredError', error, span: step.span } : step;
  }

  private writtenStep(): Syntax {
    const { lexer } = this;
    const { type, text, start } = lexer.token;
    if (lexer.accept('..')) return this.axisStep('parent', ANY_NODE, start);
    if (lexer.accept('@')) return this.axisStep('attribute', this.nodeTest('attribute'), start);
    const next = type === 'name' ? lexer.peek() : undefined;
    const symbol = next?.type === 'symbol' ? next.text : '';
    if (symbol === '::') {
      if (!AXES.has(text)) fail('XPST0003', `there is no axis named ${text}`, lexer.spanOf(lexer.token));
      lexer.advance();
      lexer.advance();
      return this.axisStep(text as Axis, this.nodeTest(text as Axis), start);
    }
    const isCall = symbol === '(' ? !this.atKindTest() : symbol === '#' || (symbol === '{' && RESERVED.has(text));
    if (type === 'name' ? isCall : type !== 'wildcard' && !lexer.at('*')) return this.postfix();
    const test = this.nodeTest('child');
    const axis = test.kind === Kind.Attribute ? 'attribute' : test.kind === Kind.Namespace ? 'namespace' : 'child';
    return this.axisStep(axis, test, start);
  }

  private nodeTest(axis: Axis): NodeType {
    if (this.atKindTest()) return this.kindTest();
    return this.nameTest(axis === 'attribute' ? Kind.Attribute : axis === 'namespace' ? Kind.Namespace : Kind.Element);
  }

  private axisStep(axis: Axis, test: NodeType, start: number): Syntax {
    const predicates: Syntax[] = [];
    while (this.lexer.at('[')) predicates.push(this.predicate());
    return { kind: 'step', axis, test, predicates, span: this.lexer.spanFrom(start) };
  }

  private predicate(): Syntax {
    this.lexer.expect('[');
    const predicate = this.expression();
    this.lexer.expect(']');
    return predicate;
  }

  private postfix(): Syntax {
    const { lexer } = this;
    const { start } = lexer.token;
    for (let base = this.primary(); ; ) {
      if (lexer.at('[')) {
        base = { kind: 'filter', base, predicate: this.predicate(), span: lexer.spanFrom(start) };
      } else if (lexer.at('(')) {
        this.needsVersion2('a dynamic function call');
        base = { kind: 'dynamicCall', callee: base, args: this.arguments(), span: lexer.spanFrom(start) };
      } else if (lexer.at('?')) {
        base = this.lookup(base, start);
      } else {
        return base;
      }
    }
  }

  private lookup(base: Syntax, start: number): Syntax {
    const { lexer } = this;
    this.needsVersion2('the lookup operator');
    lexer.advance();
    lexer.dropAfterColon();
    const { type, text } = lexer.token;
    let key: Syntax | undefined;
    if (type === 'integer' || lexer.at('(')) key = this.primary();
    else if (type !== 'string' && isNCName(text))
      key = { kind: 'string', value: text, span: lexer.spanOf(lexer.advance()) };
    else if (!lexer.accept('*')) lexer.unexpected('a key');
    return { kind: 'lookup', base, key, span: lexer.spanFrom(start) };
  }

  /** What begins with a name: a call, a reference to a function, or a constructor. */
  private named(): Syntax {
    const { lexer } = this;
    const { text, start } = lexer.token;
    if (!this.context.version1 && (RESERVED.has(text) || KIND_TESTS.has(text))) {
      return this.constructorAfterKeyword();
    }
    const name = this.name(FN_NAMESPACE);
    const nameSpan = lexer.spanFrom(start);
    if (lexer.at('(')) return { kind: 'call', name, nameSpan, args: this.arguments(), span: lexer.spanFrom(start) };
    this.needsVersion2(lexer.at('#') ? 'a function reference' : `${text} {...}`);
    lexer.expect('#');
    if (lexer.token.type !== 'integer') lexer.unexpected('an arity');
    return { kind: 'functionReference', name, arity: Number(lexer.advance().text), span: lexer.spanFrom(start) };
  }

  private constructorAfterKeyword(): Syntax {
    const { lexer } = this;
    const { start } = lexer.token;
    if (lexer.accept('function')) return this.inlineFunction(start);
    if (lexer.accept('array')) return { kind: 'curlyArray', content: this.enclosed(), span: lexer.spanFrom(start) };
    if (!lexer.accept('map')) lexer.unexpected('an expression');
    lexer.expect('{');
    const entries = lexer.list('}', () => {
      const key = this.single();
      lexer.expect(':');
      return { key, value: this.single() };
    });
    return { kind: 'map', entries, span: lexer.spanFrom(start) };
  }

  private inlineFunction(start: number): Syntax {
    const { lexer } = this;
    lexer.expect('(');
    const parameters = lexer.list(')', () => {
      lexer.expect('$');
      return { name: this.name(''), type: this.declaredType() };
    });
    if (new Set(parameters.map(({ name }) => expanded(name))).size < parameters.length) {
      fail('XQST0039', 'two parameters have the same name', lexer.spanFrom(start));
    }
    const result = this.declaredType();
    return { kind: 'inlineFunction', parameters, result, body: this.enclosed(), span: lexer.spanFrom(start) };
  }

  private declaredType(): SequenceType {
    return this.lexer.accept('as') ? this.sequenceType() : ANY_SEQUENCE;
  }

  protected enclosed(): Syntax {
    const { start } = this.lexer.token;
    this.lexer.expect('{');
    return { kind: 'sequence', items: this.lexer.list('}', () => this.single()), span: this.lexer.spanFrom(start) };
  }
}
