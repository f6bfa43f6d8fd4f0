import * as ir from '../../ir/build.ts';
import { type Unit, Variable } from '../../ir/expr.ts';
import { ANY, Is, optional } from '../../ir/static-type.ts';
import type { Syntax } from '../../xpath/syntax.ts';
import { type Compilation, focusParameters } from '../compilation.ts';
import { Scope, type Statics, type Surroundings } from '../scope.ts';
import { lowerExpression } from './expression.ts';

/** Lowers an expression on its own, as a unit of `(item, position, size, context, ...variables)`. */
export function lowerStandalone(
  syntax: Syntax,
  variables: readonly string[],
  statics: Statics,
  surroundings: Surroundings,
  compilation: Compilation,
): Unit {
  const focus = focusParameters(optional(surroundings.dialect.focusIsAlwaysNode ? Is.Node : Is.Item));
  const parameters = variables.map((key) => new Variable(key.slice(key.indexOf('}')), ANY));
  const unit = compilation.unit(undefined, syntax.span, false, Object.values(focus), parameters);
  const top = new Scope({ surroundings, statics, context: unit.context, focus, current: focus.item });
  const scope = variables.reduce((outer, key, i) => outer.withLocal(key, parameters[i]), top);
  unit.body = ir.at(syntax.span, lowerExpression(syntax, scope));
  return unit;
}
