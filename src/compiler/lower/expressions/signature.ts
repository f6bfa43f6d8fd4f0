import { plainSource, type Span } from '../../../diagnostics/span.ts';
import type { Definition } from '../../../functions/definition.ts';
import { FUNCTION_PREFIXES } from '../../../functions/prefixes.ts';
import { atomicSequence, type SequenceType } from '../../../xdm/sequence-type.ts';
import { NamespaceScope } from '../../../xml/namespaces.ts';
import { ExpressionParser } from '../../xpath/parser.ts';
import type { Syntax } from '../../xpath/syntax.ts';

export interface Parameter {
  readonly name: string;
  readonly type: SequenceType;
  /** Written `as collation`: a URI that reaches the implementation as a `Collation`. */
  readonly isCollation: boolean;
  /** What stands for it when it is left out; `absent` passes `undefined`. Required parameters have none. */
  readonly otherwise: Syntax | 'absent' | undefined;
}

/** A library function's signature, parsed from the text that declares it. */
export interface ParsedSignature {
  readonly parameters: readonly Parameter[];
  /** Written `...`: the last parameter may be repeated. */
  readonly repeats: boolean;
  readonly result: SequenceType;
}

const CONTEXT = {
  namespaces: NamespaceScope.of(Object.entries(FUNCTION_PREFIXES)),
  defaultElementNamespace: '',
  version1: false,
};

class SignatureParser extends ExpressionParser {
  signature(): Omit<ParsedSignature, 'repeats'> {
    const { lexer } = this;
    lexer.advance();
    lexer.expect('(');
    const parameters = lexer.list(')', (): Parameter => {
      lexer.expect('$');
      const name = this.name('').local;
      lexer.expect('as');
      const isCollation = lexer.accept('collation');
      const type = isCollation ? atomicSequence('string') : this.sequenceType();
      const otherwise = !lexer.accept(':=') ? undefined : lexer.accept('absent') ? 'absent' : this.single();
      return { name, type, isCollation, otherwise };
    });
    lexer.expect('as');
    return { parameters, result: this.sequenceType() };
  }
}

/** A memo of a pure function of constant definitions, so compilations that share it cannot affect each other. */
const PARSED = new WeakMap<Definition, ParsedSignature>();

export function signatureOf(definition: Definition): ParsedSignature {
  let parsed = PARSED.get(definition);
  if (!parsed) {
    const text = definition.signature.replace(', ...)', ')');
    const span: Span = { source: plainSource('signature', text), offset: 0, from: 0, to: text.length };
    parsed = { ...new SignatureParser(text, span, CONTEXT).signature(), repeats: text !== definition.signature };
    PARSED.set(definition, parsed);
  }
  return parsed;
}
