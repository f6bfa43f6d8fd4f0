import { XsltError } from '../../../diagnostics/error.ts';
import { didYouMean } from '../../../diagnostics/suggest.ts';
import { expanded, fromExpanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { Syntax, SyntaxOf } from '../../xpath/syntax.ts';
import { atMostOneAtomic } from '../conversion.ts';
import { lowerLogical } from '../decisions.ts';
import { suppliedParameter } from '../declarations/param.ts';
import type { Scope } from '../scope.ts';
import { lowerArithmetic, lowerNumber, lowerRange, lowerUnary } from './arithmetic.ts';
import { lowerCall } from './call.ts';
import { lowerComparison, lowerValueComparison } from './comparison.ts';
import { lowerIfExpression, lowerOtherwise } from './conditionals.ts';
import { lowerStructure } from './higher-order.ts';
import {
  lowerFilter,
  lowerNodeComparison,
  lowerPath,
  lowerRoot,
  lowerSetDifference,
  lowerStep,
  lowerUnion,
} from './path.ts';
import { lowerCast, lowerTypeTest } from './types.ts';

export function lowerExpression(syntax: Syntax, scope: Scope): Expr {
  switch (syntax.kind) {
    case 'string':
      return ir.string(syntax.value);
    case 'number':
      return lowerNumber(syntax, scope);
    case 'variable':
      return lowerVariable(syntax, scope);
    case 'context':
      return scope.contextItem();
    case 'root':
      return lowerRoot(scope);
    case 'sequence':
      return ir.sequence(syntax.items.map((item) => lowerExpression(item, scope)));
    case 'step':
      return ir.ordered(lowerStep(syntax, scope));
    case 'path':
      return lowerPath(syntax, scope);
    case 'simpleMap': {
      const loop = ir.loopOver(lowerExpression(syntax.left, scope));
      return ir.forEach(loop, lowerExpression(syntax.right, scope.with({ focus: loop })));
    }
    case 'filter':
      return lowerFilter(lowerExpression(syntax.base, scope), syntax.predicate, scope);
    case 'logical':
      return lowerLogical(syntax, scope);
    case 'union':
      return lowerUnion(syntax, scope);
    case 'setDifference':
      return lowerSetDifference(syntax, scope);
    case 'nodeComparison':
      return lowerNodeComparison(syntax, scope);
    case 'generalComparison':
      return lowerComparison(syntax, scope);
    case 'valueComparison':
      return lowerValueComparison(syntax, scope);
    case 'concat':
      return lowerConcat(syntax, scope);
    case 'range':
      return lowerRange(syntax, scope);
    case 'typeTest':
      return lowerTypeTest(syntax, scope);
    case 'cast':
      return lowerCast(syntax, scope);
    case 'arithmetic':
      return lowerArithmetic(syntax, scope);
    case 'unary':
      return lowerUnary(syntax, scope);
    case 'if':
      return lowerIfExpression(syntax, scope);
    case 'otherwise':
      return lowerOtherwise(syntax, scope);
    case 'binding':
      return lowerBinding(syntax, scope);
    case 'call':
      return lowerCall(syntax, scope);
    case 'deferredError':
      return ir.at(syntax.span, ir.raise(syntax.error.code, syntax.error.message));
    case 'dynamicCall':
    case 'functionReference':
    case 'inlineFunction':
    case 'map':
    case 'squareArray':
    case 'curlyArray':
    case 'lookup':
      return lowerStructure(syntax, scope);
  }
}

function lowerVariable({ name, span }: SyntaxOf<'variable'>, scope: Scope): Expr {
  const local = scope.local(expanded(name));
  const found = local ? ir.ref(local) : scope.surroundings.globalVariable(name, scope);
  if (found) return found;
  const message = `there is no variable named $${lexical(name)}`;
  if (scope.dialect.takesUndeclaredParameters) {
    return ir.using('given', suppliedParameter(scope, expanded(name)), (given) =>
      ir.ifElse(ir.supplied(given), given, ir.raise('XPST0008', message)),
    );
  }
  const keys = [...scope.surroundings.globalNames()];
  for (let each = scope.locals; each; each = each.outer) keys.push(each.key);
  const suggestion = didYouMean(
    `$${name.local}`,
    keys.map((key) => `$${fromExpanded(key).local}`),
  );
  throw new XsltError('XPST0008', message, span).note(suggestion);
}

function lowerConcat({ operands }: SyntaxOf<'concat'>, scope: Scope): Expr {
  const parts = operands.map((operand) => {
    const value = lowerExpression(operand, scope);
    return atMostOneAtomic(
      scope.statics.backwardsCompatible ? ir.first(value) : value,
      'an operand of "||"',
      scope.statics,
    );
  });
  return ir.concat(parts.map(ir.stringOf));
}

function lowerBinding({ keyword, name, value, body }: SyntaxOf<'binding'>, scope: Scope): Expr {
  const input = lowerExpression(value, scope);
  const variable = keyword === 'let' ? ir.writtenVariable(name.local, input) : ir.loopOver(input, name.local).item;
  const result = lowerExpression(body, scope.withLocal(expanded(name), variable));
  if (keyword === 'let') return ir.bind(variable, input, result);
  if (keyword === 'for') return ir.forEach({ item: variable, input }, result);
  const test = keyword === 'some' ? ir.truth(result) : ir.not(ir.truth(result));
  const found = ir.make({ kind: 'some', item: variable, input, test });
  return keyword === 'some' ? found : ir.not(found);
}
