import { tokens } from '../../../xml/characters.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { Effect, type Expr } from '../../ir/expr.ts';
import { HOST, INTEGER, PUSHED } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { focusArguments } from '../compilation.ts';
import { ONE_NODE, requireNodes, treat } from '../conversion.ts';
import type { Mode } from '../declarations/mode.ts';
import { modeKey } from '../declarations/mode-declarations.ts';
import { lowerVariableValue } from '../declarations/variable.ts';
import { type Package, packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { ancestorsOf } from './ancestors.ts';
import { CurrentMode } from './current-mode.ts';
import { sorted } from './sort.ts';

type Parameters = Record<string, Expr>;

/** Evaluates the `xsl:with-param` children once, and gives `call` the ordinary ones and the context with the rest. */
export function withParameters(
  element: StyleElement,
  scope: Scope,
  call: (values: Parameters, context: Expr) => Expr,
): Expr {
  const values: Parameters = {};
  const tunnelled: Parameters = {};
  const bindings = element.elements('with-param').map((parameter) => {
    const name = parameter.declaredName;
    const key = expanded(name);
    if (scope.rules === '3.0' && (key in values || key in tunnelled)) {
      parameter.fail('XTSE0670', `the parameter ${lexical(name)} is given twice`);
    }
    const value = lowerVariableValue(parameter, scope, element.is('evaluate') ? 'XTTE0590' : 'XTTE0570');
    const variable = ir.variableFor(name.local, value);
    (parameter.flag('tunnel') ? tunnelled : values)[key] = ir.ref(variable);
    return { variable, value };
  });
  let context = ir.ref(scope.context);
  if (Object.keys(tunnelled).length > 0) context = ir.method(context, 'withTunnel', [ir.record(tunnelled)]);
  const body = ir.using('context', context, (each) => call(values, each));
  return bindings.reduceRight((rest, { variable, value }) => ir.bind(variable, value, rest), body);
}

/** The parameters as a mode takes them. */
function asRecord(values: Parameters): Expr {
  return Object.keys(values).length > 0 ? ir.record(values) : ir.absent();
}

function modeTokens(template: StyleElement): string[] {
  return tokens(template.token('mode') ?? '#default');
}

function isDeclaredStreamable(element: StyleElement, owner: Package): boolean {
  if (!element.is('template')) return element.is('source-document') && element.flag('streamable') === true;
  const modes = element.attribute('match') ? modeTokens(element).filter((token) => token !== '#all') : [];
  return modes.some((token) => owner.mode(modeKey(element, token)).properties.streamable === 'yes');
}

/**
 * The context for the templates that an instruction invokes. They never see the current merge group, nor from
 * inside a declared-streamable construct the current group (XSLT 3.0, 14.2.1 and 15.6).
 */
function calleeContext(element: StyleElement, context: Expr, scope: Scope): Expr {
  const owner = packageOf(scope);
  const around = ancestorsOf(element);
  const hidesGroup = owner.uses('for-each-group') && around.some((each) => isDeclaredStreamable(each, owner));
  const inner = hidesGroup ? ir.method(context, 'withGroup', [ir.absent()]) : context;
  return around.some((each) => each.is('merge-action')) ? ir.method(inner, 'withMergeGroup', [ir.absent()]) : inner;
}

function checkParameters(call: StyleElement, declared: ReadonlyMap<string, { element: StyleElement }>): void {
  const given = call.elements('with-param').filter((parameter) => !parameter.flag('tunnel'));
  const template = `the template ${lexical(call.declaredName)}`;
  for (const parameter of given) {
    const name = parameter.declaredName;
    if (!call.settings.backwardsCompatible && !declared.has(expanded(name))) {
      parameter.fail('XTSE0680', `${template} has no parameter named ${lexical(name)}`);
    }
  }
  for (const [key, { element }] of declared) {
    if (element.flag('required') && !given.some(({ declaredName }) => expanded(declaredName) === key)) {
      call.fail('XTSE0690', `${template} needs the parameter ${lexical(element.declaredName)}`);
    }
  }
}

export function lowerCallTemplate(element: StyleElement, scope: Scope): Expr {
  const name = element.declaredName;
  const template = packageOf(scope).templates.get(expanded(name));
  if (!template) {
    const message = `there is no template named ${lexical(name)}`;
    return scope.rules === 'xsltproc'
      ? ir.at(element.span, ir.raise('XTSE0650', message))
      : element.fail('XTSE0650', message);
  }
  return withParameters(element, scope, (values, context) => {
    checkParameters(element, template.parameters);
    const argument = (key: string): Expr => values[key] ?? ir.absent();
    return ir.at(
      element.span,
      template.invoke(focusArguments(scope), calleeContext(element, context, scope), argument),
    );
  });
}

/** The current mode at an instruction, if it is in a template that can run in only one. */
function knownMode(element: StyleElement, owner: Package): Mode | undefined {
  const template = ancestorsOf(element).find((each) => each.is('template'));
  if (!template || template.attribute('name')) return undefined;
  const modes = modeTokens(template);
  return modes.length > 1 || modes[0] === '#all' ? undefined : owner.modeFor(template);
}

function lowerSelection(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  if (select) {
    const items = lowerXPath(element, select, scope);
    return scope.rules === '3.0' ? items : requireNodes(items, 'XTTE0520', 'the selection');
  }
  const role = { code: 'XTTE0510', role: 'what xsl:apply-templates selects from' };
  return ir.axis(treat(scope.contextItem(), ONE_NODE, role), 'child');
}

export function lowerApplyTemplates(element: StyleElement, scope: Scope): Expr {
  const owner = packageOf(scope);
  const loop = ir.loopOver(sorted(element, lowerSelection(element, scope), scope));
  const { unit } =
    element.token('mode') === '#current'
      ? (knownMode(element, owner) ?? owner.state(CurrentMode))
      : owner.modeFor(element);
  const apply = (context: Expr, parameters: Expr): Expr =>
    ir.invoke(unit, [...[loop.item, loop.position, loop.size].map(ir.ref), context, parameters]);
  return withParameters(element, scope, (values, given) =>
    ir.using('context', calleeContext(element, given, scope), (context) =>
      ir.using('parameters', asRecord(values), (parameters) =>
        ir.at(element.span, ir.forEach(loop, ir.at(element.span, apply(context, parameters)))),
      ),
    ),
  );
}

/** Lowers `xsl:apply-imports` and `xsl:next-match`. */
export function lowerOverriding(element: StyleElement, scope: Scope): Expr {
  if (element.is('apply-imports') && ancestorsOf(element).some((each) => each.is('override'))) {
    element.fail('XTSE3460', 'xsl:apply-imports cannot be used inside xsl:override: use xsl:next-match');
  }
  const mode = scope.focus?.item.type.min === 1 ? knownMode(element, packageOf(scope)) : undefined;
  const search = (context: Expr, parameters: Expr, range: Expr): Expr => {
    const args = [...focusArguments(scope), context, parameters];
    const bounds = ['from', 'to'].map((bound) => ir.field(range, bound, INTEGER));
    if (mode) return ir.invoke(mode.searchUnit, [...args, ...bounds]);
    return ir.runtime('applyOverridden', [ir.output(), range, ...args], PUSHED, Effect.Acts);
  };
  return withParameters(element, scope, (values, given) =>
    ir.using('context', calleeContext(element, given, scope), (context) => {
      const range = ir.at(
        element.span,
        ir.runtime('overriddenRules', [context, ir.string(element.name.local)], HOST, Effect.Acts),
      );
      return ir.using('range', range, (each) => ir.at(element.span, search(context, asRecord(values), each)));
    }),
  );
}
