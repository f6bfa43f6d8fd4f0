import { XsltError } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import type { SequenceType } from '../../xdm/sequence-type.ts';
import { PathParser } from './path-parser.ts';
import { FN_NAMESPACE, type Syntax, type SyntaxContext, type SyntaxOf, WRITE_VERSION_4 } from './syntax.ts';
import { TypeParser } from './type-parser.ts';

/** The operators from the loosest to the tightest (XPath 3.1, A.4, with the `otherwise` of 4.0). */
const LEVELS: readonly (readonly [kind: Syntax['kind'], operators: string])[][] = [
  [['logical', 'or']],
  [['logical', 'and']],
  [
    ['generalComparison', '= != < <= > >='],
    ['valueComparison', 'eq ne lt le gt ge'],
    ['nodeComparison', 'is << >>'],
  ],
  [['otherwise', 'otherwise']],
  [['concat', '||']],
  [['range', 'to']],
  [['arithmetic', '+ -']],
  [['arithmetic', '* div idiv mod']],
  [['union', '| union']],
  [['setDifference', 'intersect except']],
  [['typeTest', 'instance']],
  [['typeTest', 'treat']],
  [['cast', 'castable']],
  [['cast', 'cast']],
];
const OPERATORS = new Map(
  LEVELS.flatMap((groups, level) =>
    groups.flatMap(([kind, operators]) => operators.split(' ').map((operator) => [operator, { kind, level }] as const)),
  ),
);
const VERSION_1_OPERATORS = new Set('or and = != < <= > >= + - * div mod |'.split(' '));
const UNION_LEVEL = 8;

export class ExpressionParser extends PathParser {
  expression(): Syntax {
    const { lexer } = this;
    const { start } = lexer.token;
    const first = this.single();
    if (!lexer.at(',')) return first;
    this.needsVersion2('a sequence');
    const items = [first];
    while (lexer.accept(',')) items.push(this.single());
    return { kind: 'sequence', items, span: lexer.spanFrom(start) };
  }

  protected single(): Syntax {
    const { lexer } = this;
    const { text } = lexer.token;
    const binds = (text === 'for' || text === 'let' || text === 'some' || text === 'every') && lexer.at(text);
    if (binds && lexer.followedBy('$')) return this.binding(text);
    return this.atIf() ? this.conditional() : this.operators(0);
  }

  private needsVersion4(what: string): void {
    const { lexer, context } = this;
    if (context.version4) return;
    const message = `${what} is not part of XPath ${context.version1 ? '1.0' : '3.1'}`;
    throw new XsltError('XPST0003', message, lexer.spanOf(lexer.token)).note(WRITE_VERSION_4);
  }

  private atIf(): boolean {
    return this.lexer.at('if') && this.lexer.followedBy('(');
  }

  /**
   * Parses one binding and the rest of the expression. The current token is the keyword, or the comma before a further
   * variable.
   */
  private binding(keyword: SyntaxOf<'binding'>['keyword']): Syntax {
    const { lexer } = this;
    this.needsVersion2(`"${keyword}"`);
    const { start } = lexer.advance();
    lexer.expect('$');
    const name = this.name('');
    lexer.expect(keyword === 'let' ? ':=' : 'in');
    const value = this.single();
    const more = lexer.at(',');
    if (!more) lexer.expect(keyword === 'for' || keyword === 'let' ? 'return' : 'satisfies');
    const body = more ? this.binding(keyword) : this.single();
    return { kind: 'binding', keyword, name, value, body, span: lexer.spanFrom(start) };
  }

  private conditional(): Syntax {
    const { lexer } = this;
    this.needsVersion2('"if"');
    const { start } = lexer.token;
    const branches: SyntaxOf<'if'>['branches'] = [];
    while (this.atIf()) {
      lexer.advance();
      lexer.advance();
      const test = this.expression();
      lexer.expect(')');
      if (lexer.at('{')) {
        this.needsVersion4('"if" with braces');
        branches.push({ test, body: this.enclosed() });
        return { kind: 'if', branches, span: lexer.spanFrom(start) };
      }
      lexer.expect('then');
      branches.push({ test, body: this.single() });
      lexer.expect('else');
    }
    return { kind: 'if', branches, otherwise: this.single(), span: lexer.spanFrom(start) };
  }

  /** Precedence climbing over the operators of `lowest` and tighter. */
  private operators(lowest: number): Syntax {
    const { lexer } = this;
    const { start } = lexer.token;
    let left = this.unary();
    for (let highest = LEVELS.length; ; ) {
      if (this.context.splitsOperators) lexer.dropAfterOperator();
      const { type, text } = lexer.token;
      const operator = type === 'string' ? undefined : OPERATORS.get(text);
      if (!operator || operator.level < lowest || operator.level > highest) return left;
      if (text === 'otherwise') this.needsVersion4('"otherwise"');
      if (!VERSION_1_OPERATORS.has(text)) this.needsVersion2(`"${text}"`);
      const { kind, level } = operator;
      left =
        kind === 'typeTest' || kind === 'cast' ? this.typeOperator(left, start) : this.infix(left, kind, level, start);
      const chains = kind === 'arithmetic' || kind === 'setDifference' || this.context.version1;
      highest = chains ? level : level - 1;
    }
  }

  private infix(left: Syntax, kind: Syntax['kind'], level: number, start: number): Syntax {
    const { lexer } = this;
    const operator = lexer.advance().text;
    // XPath 1.0 has two levels of comparison: `a = b < c` is `a = (b < c)`.
    const takesRelation = this.context.version1 && (operator === '=' || operator === '!=');
    const rightStart = lexer.token.start;
    let right = this.operators(level + 1);
    while (takesRelation && /^[<>]=?$/.test(lexer.token.text) && lexer.token.type === 'symbol') {
      right = this.infix(right, kind, level, rightStart);
    }
    if (kind !== 'logical' && kind !== 'union' && kind !== 'concat' && kind !== 'otherwise') {
      return { kind, operator, left, right, span: lexer.spanFrom(start) } as Syntax;
    }
    const operands = [left, right];
    while (lexer.token.type !== 'string' && OPERATORS.get(lexer.token.text)?.level === level) {
      lexer.advance();
      operands.push(this.operators(level + 1));
    }
    return { kind, operator, operands, span: lexer.spanFrom(start) } as Syntax;
  }

  private typeOperator(operand: Syntax, start: number): Syntax {
    const { lexer } = this;
    const keyword = lexer.advance().text;
    lexer.expect(keyword === 'instance' ? 'of' : 'as');
    if (keyword === 'instance' || keyword === 'treat') {
      return { kind: 'typeTest', keyword, operand, type: this.sequenceType(), span: lexer.spanFrom(start) };
    }
    const [type, optional] = [this.castTarget(), lexer.accept('?')];
    return {
      kind: 'cast',
      keyword: keyword as 'cast' | 'castable',
      operand,
      type,
      optional,
      span: lexer.spanFrom(start),
    };
  }

  private unary(): Syntax {
    const { lexer } = this;
    const { start } = lexer.token;
    let operand = lexer.at('-') || lexer.at('+') ? this.signed(start) : this.simpleMap();
    while (lexer.at('=>')) operand = this.arrow(operand, start);
    return operand;
  }

  private signed(start: number): Syntax {
    const { lexer } = this;
    let negative = false;
    for (; lexer.at('-') || lexer.at('+'); lexer.advance()) {
      if (lexer.at('+')) this.needsVersion2('unary "+"');
      else negative = !negative;
    }
    const operand = this.context.version1 ? this.operators(UNION_LEVEL) : this.simpleMap();
    return { kind: 'unary', negative, operand, span: lexer.spanFrom(start) };
  }

  private arrow(first: Syntax, start: number): Syntax {
    const { lexer } = this;
    this.needsVersion2('"=>"');
    lexer.advance();
    if (lexer.at('$') || lexer.at('(')) {
      return {
        kind: 'dynamicCall',
        callee: this.primary(),
        args: [first, ...this.arguments()],
        span: lexer.spanFrom(start),
      };
    }
    const nameSpan = lexer.spanOf(lexer.token);
    const name = this.name(FN_NAMESPACE);
    return { kind: 'call', name, nameSpan, args: [first, ...this.arguments()], span: lexer.spanFrom(start) };
  }

  private simpleMap(): Syntax {
    const { lexer } = this;
    const { start } = lexer.token;
    let left = this.path();
    while (lexer.at('!')) {
      this.needsVersion2('"!"');
      lexer.advance();
      left = { kind: 'simpleMap', left, right: this.path(), span: lexer.spanFrom(start) };
    }
    return left;
  }
}

export function parseXPath(text: string, span: Span, context: SyntaxContext): Syntax {
  const parser = new ExpressionParser(text, span, context);
  const syntax = parser.expression();
  parser.expectEnd();
  return syntax;
}

export function parseSequenceType(text: string, span: Span, context: SyntaxContext): SequenceType {
  const parser = new TypeParser(text, span, context);
  const type = parser.sequenceType();
  parser.expectEnd();
  return type;
}
