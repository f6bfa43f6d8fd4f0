import { fail } from '../../../diagnostics/error.ts';
import { NUMBER_ATTRIBUTES, numberAttributeFault } from '../../../runtime/instructions/number/number-format.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, Variable } from '../../ir/expr.ts';
import { refersTo } from '../../ir/facts.ts';
import { Is, one } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerXPath } from '../attributes.ts';
import { ONE_NODE, treat } from '../conversion.ts';
import { lowerMatches } from '../patterns/pattern.ts';
import type { Scope } from '../scope.ts';
import { withTypedValues } from '../typed-values.ts';

function lowerMatcher(element: StyleElement, local: 'count' | 'from', scope: Scope): Expr {
  const attribute = element.attribute(local);
  if (!attribute) return ir.absent();
  const node = new Variable('node', one(Is.Node));
  return ir.lambda([node], lowerMatches(element, attribute, node, scope));
}

function localsIn(matchers: readonly Expr[], scope: Scope): Expr[] {
  const variables: Expr[] = [];
  for (let local = scope.locals; local; local = local.outer) {
    const { variable } = local;
    if (matchers.some((matcher) => refersTo(matcher, variable))) variables.push(ir.ref(variable));
  }
  return variables;
}

function selectedNode(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  if (select)
    return treat(lowerXPath(element, select, scope), ONE_NODE, { code: 'XTTE1000', role: 'the node to number' });
  const item = scope.focus ? ir.ref(scope.focus.item) : ir.empty();
  return treat(item, ONE_NODE, { code: 'XTTE0990', role: 'the context item of xsl:number' });
}

function lowerPlaceMarker(element: StyleElement, scope: Scope): Expr {
  const level = element.token('level') ?? 'single';
  if (level !== 'single' && level !== 'multiple' && level !== 'any')
    element.fail('XTSE0020', 'level must be "single", "multiple" or "any"');
  const matchers = [lowerMatcher(element, 'count', scope), lowerMatcher(element, 'from', scope)] as const;
  const site = ir.constant('numberSite', [level, element.span.offset + element.span.from]);
  const variables = ir.list(localsIn(matchers, scope));
  return ir.call('placeMarker', [ir.ref(scope.context), site, selectedNode(element, scope), variables, ...matchers]);
}

function lowerSuppliedNumbers(element: StyleElement, scope: Scope): Expr {
  const rival = ['select', 'level', 'count', 'from'].find((local) => element.attribute(local));
  if (rival && scope.dialect.checksNumberAttributes)
    element.fail('XTSE0975', `xsl:number cannot have both value and ${rival}`);
  const value = withTypedValues(lowerXPath(element, element.required('value'), scope), element.settings);
  return element.settings.backwardsCompatible
    ? ir.call('suppliedDouble', [ir.ref(scope.context), ir.bare(ir.numberOf(value))])
    : ir.call('suppliedNumbers', [ir.atomize(value)]);
}

/** The `NumberAttributes`: one constant object, if no attribute holds an expression. */
function lowerAttributes(element: StyleElement, scope: Scope): Expr {
  const values: Record<string, Expr> = {};
  const fixed: Record<string, string> = {};
  for (const name of NUMBER_ATTRIBUTES) {
    const value = lowerOptionalTemplate(element, name, scope);
    if (value) values[name] = value;
    if (value?.kind !== 'literal') continue;
    fixed[name] = String(value.value);
    const fault = scope.dialect.checksNumberAttributes && numberAttributeFault(name, fixed[name]);
    if (fault) fail('XTSE0020', fault, element.required(name).span);
  }
  return Object.keys(values).every((name) => name in fixed) ? ir.data(fixed) : ir.record(values);
}

export function lowerNumber(element: StyleElement, scope: Scope): Expr {
  const markers = (element.attribute('value') ? lowerSuppliedNumbers : lowerPlaceMarker)(element, scope);
  const formatter = ir.constant('numberFormatter', []);
  return ir.at(
    element.span,
    ir.text(ir.call('NumberFormatter.format', [formatter, markers, lowerAttributes(element, scope)])),
  );
}
