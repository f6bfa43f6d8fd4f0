import { fail } from '../../diagnostics/error.ts';
import { type Span, within } from '../../diagnostics/span.ts';
import { ExpressionParser } from './parser.ts';
import type { Syntax, SyntaxContext } from './syntax.ts';

/** Splits an attribute or text value template into fixed texts and expressions (XSLT 3.0, 5.6). */
export function parseValueTemplate(
  text: string,
  span: Span,
  context: SyntaxContext,
  allowsEmpty = !context.version1,
): (string | Syntax)[] {
  const parts: (string | Syntax)[] = [];
  let fixed = '';
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character !== '{' && character !== '}') {
      fixed += character;
    } else if (text[at + 1] === character) {
      fixed += text[at++];
    } else if (character === '}') {
      fail('XTSE0370', 'a } outside an expression must be written }}', within(span, at, at + 1));
    } else {
      if (fixed) parts.push(fixed);
      fixed = '';
      if (!text.includes('}', at)) unclosed(span, at);
      const parser = new ExpressionParser(text, span, context, at + 1);
      const { lexer } = parser;
      const isEmpty = lexer.at('}') && allowsEmpty;
      parts.push(isEmpty ? { kind: 'sequence', items: [], span: lexer.spanOf(lexer.token) } : parser.expression());
      if (lexer.token.type === 'end') unclosed(span, at);
      if (!lexer.at('}')) lexer.unexpected('"}"');
      at = lexer.token.start;
    }
  }
  return fixed ? [...parts, fixed] : parts;
}

function unclosed(span: Span, at: number): never {
  return fail('XTSE0350', 'this { has no matching }; write {{ for the character itself', within(span, at, at + 1));
}
