import { fail } from '../../../diagnostics/error.ts';
import { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is } from '../../ir/static-type.ts';
import type { SchemaTypes } from '../../xpath/schema-context.ts';
import type { Syntax, SyntaxOf } from '../../xpath/syntax.ts';
import type { Compilation, CompilationOptions } from '../compilation.ts';
import { type Pattern, testsOf } from '../patterns/syntax.ts';
import { linkedSchema } from '../typed-values.ts';

/**
 * Wraps a mode's rules in the check that its `typed` attribute demands of elements and attributes (XSLT 3.0, 6.6.3).
 */
export function checkingTypes(
  typed: string | undefined,
  item: Expr,
  rules: Expr,
  { schema }: CompilationOptions,
): Expr {
  if (typed === undefined || typed === 'unspecified') return rules;
  const isTyped = schema?.isAware ? ir.call('Schema.isTyped', [linkedSchema(), item]) : ir.bool(false);
  const isWrong = ir.and(
    ir.isNode(item, [{ kinds: Is.Element | Is.Attribute }]),
    typed === 'no' ? isTyped : ir.not(isTyped),
  );
  const error =
    typed === 'no'
      ? ir.raise('XTTE3110', 'this mode takes only nodes that have no type annotation')
      : ir.raise('XTTE3100', 'this mode takes only nodes that a schema has validated');
  return ir.ifElse(isWrong, error, rules);
}

/** In a mode that is typed `strict` or `lax`, the name that begins a pattern's path stands for its global declaration. */
export function namesDeclarations(typed: string | undefined): boolean {
  return typed === 'strict' || typed === 'lax';
}

/** A pattern in which the names that begin its paths stand for their global declarations, where they have one. */
export function withDeclarations(
  pattern: Syntax,
  types: SchemaTypes,
  undeclared?: (step: SyntaxOf<'step'>) => void,
): Syntax {
  function rewrite(syntax: Syntax): Syntax {
    switch (syntax.kind) {
      case 'path':
        return syntax.left.kind === 'root'
          ? { ...syntax, right: rewrite(syntax.right) }
          : { ...syntax, left: rewrite(syntax.left) };
      case 'setDifference':
        return { ...syntax, left: rewrite(syntax.left), right: rewrite(syntax.right) };
      case 'union':
        return { ...syntax, operands: syntax.operands.map(rewrite) };
      case 'sequence':
        return { ...syntax, items: syntax.items.map(rewrite) };
      case 'filter':
        return { ...syntax, base: rewrite(syntax.base) };
      case 'step': {
        const { kind, uri, local, annotation, declarations } = syntax.test;
        if (kind !== Kind.Element || uri === undefined || local === undefined || annotation || declarations)
          return syntax;
        const test = types.declarationTest(kind, { uri, local });
        if (!test) undeclared?.(syntax);
        return test ? { ...syntax, test } : syntax;
      }
      default:
        return syntax;
    }
  }
  return rewrite(pattern);
}

/** What a pattern means in a mode with this `typed` attribute. */
export function patternInMode(typed: string | undefined, pattern: Pattern, compilation: Compilation): Pattern {
  const { types } = pattern.element.settings.schema ?? {};
  if (!types || !namesDeclarations(typed)) return pattern;
  const refuse = ({ span, test }: SyntaxOf<'step'>): void =>
    compilation.check(span, () =>
      fail('XTSE3105', `the mode is strictly typed, and no schema declares a global element ${test.local}`),
    );
  const syntax = withDeclarations(pattern.syntax, types, typed === 'strict' ? refuse : undefined);
  return { ...pattern, syntax, tests: pattern.tests && testsOf(syntax) };
}
