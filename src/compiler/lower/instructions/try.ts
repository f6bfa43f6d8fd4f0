import { ERROR_NAMESPACE } from '../../../diagnostics/error.ts';
import type { CaughtError, ErrorTest } from '../../../runtime/instructions/try.ts';
import { tokens } from '../../../xml/characters.ts';
import { expanded } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, Variable } from '../../ir/expr.ts';
import { ANY, HOST, Is, one, optional, type StaticType } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSelectOrContent } from './content.ts';

function errorTests(element: StyleElement): ErrorTest[] {
  const attribute = element.attribute('errors');
  if (!attribute) return [{}];
  return tokens(attribute.value).map((token) => {
    if (token === '*') return {};
    if (token.startsWith('*:')) return { local: element.qname(attribute, token.slice(2)).local };
    if (/[:}]\*$/.test(token)) return { uri: element.qname(attribute, token.replace(/\*$/, 'any')).uri };
    const { uri, local } = element.qname(attribute, token);
    return { uri, local };
  });
}

function lowerCatch(element: StyleElement, caught: Expr, outer: Scope): Expr {
  const types: Record<keyof CaughtError, StaticType> = {
    code: one(Is.OtherAtomic),
    description: optional(Is.String),
    value: ANY,
    module: optional(Is.String),
    'line-number': optional(Is.Integer),
    'column-number': optional(Is.Integer),
  };
  const variables = Object.entries(types).map(([local, type]) => new Variable(local, type));
  const scope = variables.reduce(
    (inner, variable) => inner.withLocal(expanded({ uri: ERROR_NAMESPACE, local: variable.name }), variable),
    outer,
  );
  const body = lowerSelectOrContent(element, scope, 'XTSE3150');
  return variables
    .filter(({ used }) => used)
    .reduce((inner, variable) => ir.bind(variable, ir.field(caught, variable.name, variable.type), inner), body);
}

function namesMisplacedAttribute({ uri = ERROR_NAMESPACE, local }: ErrorTest): boolean {
  return uri === ERROR_NAMESPACE && (local === 'XTDE0410' || local === 'XTDE0420');
}

/**
 * The body of `xsl:try` is evaluated to a sequence first, so that an error leaves nothing in the output to roll back.
 */
export function lowerTry(element: StyleElement, scope: Scope): Expr {
  const catches = element.elements('catch');
  const tried = lowerSelectOrContent(element, scope, 'XTSE3140', element.childrenExcept('catch', 'fallback'));
  const [context, tests] = [ir.ref(scope.context), ir.data(catches.map(errorTests))];
  const outcome = new Variable('outcome', HOST);
  const branches = catches.map((each, i) => {
    const caught = ir.field(ir.ref(outcome), String(i));
    return { test: ir.supplied(caught), body: lowerCatch(each, caught, scope) };
  });
  const writing = (helper: 'tryWithoutRollback' | 'tryPlacingAttributes', action: Expr): Expr => {
    const recovery = ir.lambda([outcome], ir.decision(branches, ir.empty()), true);
    return ir.at(element.span, ir.call(helper, [ir.output(), context, action, tests, recovery]));
  };
  if (element.flag('rollback-output') === false) return writing('tryWithoutRollback', ir.lambda([], tried, true));
  const items = ir.capture('sequence', tried, element.settings.baseUri);
  if (catches.flatMap(errorTests).some(namesMisplacedAttribute)) {
    return writing('tryPlacingAttributes', ir.lambda([], items));
  }
  const attempt = ir.call('tryCatching', [context, ir.lambda([], items), tests]);
  return ir.bind(outcome, attempt, ir.decision(branches, ir.field(ir.ref(outcome), 'result', items.type)));
}
