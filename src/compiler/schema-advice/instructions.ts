/** Follows the focus and the variables through sequence constructors, and passes them on to what these call. */
import { XsltError } from '../../diagnostics/error.ts';
import { CODEPOINT_URI } from '../../xdm/collation.ts';
import { expanded } from '../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import type { Syntax } from '../xpath/syntax.ts';
import { modeKey } from '../xslt/mode-names.ts';
import { StyleElement } from '../xslt/style-element.ts';
import { ANY_ARGUMENT } from './calls.ts';
import { type KeyedTest, keyedTest } from './chains.ts';
import { behind, computedFrom, type Estimate, either, NOTHING, UNKNOWN } from './estimate.ts';
import { type Branch, checkKeys, estimate, estimateDecision, estimatePattern } from './expressions.ts';
import { keysIn } from './keys.ts';
import { pass, type Scope, visiting, withLocal } from './scope.ts';

/** The attributes that hold an expression, in the instructions that need no more than the usual treatment. */
const EXPRESSIONS = /^(select|test|value|key|xpath|context-item|namespace-context|with-params|for-each-\w+)$/;
/** The instructions whose content has a focus that is not from the input. */
const LEAVE_THE_INPUT = /^((non-)?matching-substring|source-document|merge)$/;

function within({ settings }: StyleElement, scope: Scope): Scope {
  const comparesCodepoints = settings.defaultCollation === CODEPOINT_URI;
  return comparesCodepoints === scope.comparesCodepoints ? scope : { ...scope, comparesCodepoints };
}

/** Undefined if the element lacks the attribute. */
export function estimateAttribute(element: StyleElement, name: string, scope: Scope): Estimate | undefined {
  const syntax = scope.analysis.syntaxes.expression(element, name);
  return syntax ? estimate(syntax, within(element, scope)) : element.attribute(name) && UNKNOWN;
}

/** Undefined if the element lacks the attribute. */
export function estimateMatch(
  element: StyleElement,
  name: string,
  candidates: Estimate,
  scope: Scope,
): Estimate | undefined {
  const syntax = scope.analysis.syntaxes.expression(element, name);
  return syntax && estimatePattern(syntax, candidates, within(element, scope));
}

/** The value of a variable or its like. Without `as`, its content makes a temporary tree. */
export function estimateValue(element: StyleElement, scope: Scope): Estimate {
  const selected = estimateAttribute(element, 'select', scope);
  if (selected || element.children.length === 0) return selected ?? NOTHING;
  const content = estimateContent(element, scope);
  return element.attribute('as') ? content : computedFrom([content]);
}

/** `given` is what the callers pass for each of the element's parameters. */
export function estimateContent(
  element: StyleElement,
  outer: Scope,
  given: (parameter: StyleElement, index: number) => Estimate = () => UNKNOWN,
  children = element.children,
): Estimate {
  const results: Estimate[] = [];
  let scope = outer;
  let parameters = 0;
  for (const child of children) {
    try {
      if (!(child instanceof StyleElement)) {
        const parts = element.settings.expandText ? scope.analysis.syntaxes.inBraces(element, child) : [];
        results.push(computedFrom(parts.map((part) => estimate(part, within(element, scope)))));
      } else if (child.is('variable') || child.is('param')) {
        const own = estimateValue(child, scope);
        scope = withLocal(nameOf(child), child.is('param') ? either([own, given(child, parameters++)]) : own, scope);
      } else results.push(estimateInstruction(child, within(child, scope)));
    } catch (error) {
      // Code that a guard keeps for another processor has not been checked and may be faulty. It never runs, so it is
      // skipped.
      if (!(error instanceof XsltError)) throw error;
    }
  }
  return either(results);
}

function nameOf(element: StyleElement): string {
  return expanded(element.declaredName);
}

/** The cell of a template's parameter. `receiver` is the template or the mode. */
export function parameterCell(parameter: StyleElement, receiver: string): string {
  return `parameter ${nameOf(parameter)} ${parameter.flag('tunnel') ? 'tunnel' : receiver}`;
}

function passParameters(element: StyleElement, receivers: readonly string[], scope: Scope): void {
  for (const parameter of element.elements('with-param')) {
    const value = estimateValue(parameter, scope);
    for (const receiver of receivers) pass(parameterCell(parameter, receiver), value, scope);
  }
}

function childrenOf({ focus: { classes, tested }, analysis }: Scope): Estimate {
  return { classes: classes && analysis.axes.follow(classes, 'child'), tested };
}

function applyTemplates(element: StyleElement, nodes: Estimate, modes: readonly string[], scope: Scope): Estimate {
  for (const sort of element.elements('sort')) estimateValue(sort, visiting(nodes, scope));
  for (const mode of modes) scope.analysis.modes.apply(mode, behind(nodes, scope.guards));
  passParameters(
    element,
    modes.map((mode) => `mode ${mode}`),
    scope,
  );
  return UNKNOWN;
}

function branchOf(element: StyleElement, test: Branch['test']): Branch {
  const result = element.is('if') ? 'then' : 'select';
  const body = (scope: Scope): Estimate => estimateAttribute(element, result, scope) ?? estimateContent(element, scope);
  return { span: element.span, test, body };
}

function testedBranch(element: StyleElement): Branch {
  return branchOf(element, (scope) => estimateAttribute(element, 'test', scope) ?? UNKNOWN);
}

function lastBranchOf(element: StyleElement): Branch {
  const [otherwise] = element.elements('otherwise');
  return otherwise ? branchOf(otherwise, undefined) : { span: element.span };
}

function testsOf(whens: readonly StyleElement[], { analysis }: Scope): Syntax[] | undefined {
  const tests = whens.map((when) => analysis.syntaxes.expression(when, 'test'));
  return tests.every((test) => test !== undefined) ? tests : undefined;
}

function estimateChoose(element: StyleElement, scope: Scope): Estimate {
  const links = [element];
  // An xsl:choose that stands alone in an xsl:otherwise continues the chain.
  for (const link of links) {
    const [only, ...others] = link.elements('otherwise')[0]?.children ?? [];
    if (only instanceof StyleElement && only.is('choose') && others.length === 0) links.push(only);
  }
  const whens = links.flatMap((link) => link.elements('when'));
  const tests = testsOf(whens, scope);
  return estimateDecision(
    [...whens.map(testedBranch), lastBranchOf(links[links.length - 1])],
    tests && keyedTest(tests),
    scope,
  );
}

function estimateSwitch(element: StyleElement, scope: Scope): Estimate {
  const { syntaxes } = scope.analysis;
  const subject = syntaxes.expression(element, 'select');
  const selected = estimateAttribute(element, 'select', scope) ?? UNKNOWN;
  const whens = element.elements('when');
  const lists = testsOf(whens, scope)?.map(keysIn) ?? [undefined];
  const branches = whens.map((when, i) =>
    branchOf(when, (inner) => {
      checkKeys(selected, lists[i] ?? [], inner);
      return computedFrom([selected, estimateAttribute(when, 'test', inner) ?? UNKNOWN]);
    }),
  );
  const chain: KeyedTest | undefined =
    subject && lists.every((list) => list !== undefined) ? { subject, keys: lists.flat() } : undefined;
  return estimateDecision([...branches, lastBranchOf(element)], chain, scope);
}

function estimateGroups(element: StyleElement, items: Estimate, scope: Scope): Estimate {
  const each = visiting(items, scope);
  const key = estimateAttribute(element, 'group-by', each) ?? estimateAttribute(element, 'group-adjacent', each);
  const edge =
    estimateMatch(element, 'group-starting-with', items, each) ??
    estimateMatch(element, 'group-ending-with', items, each);
  const inner = visiting(behind(items, edge?.tested ?? items.tested), scope);
  return estimateContent(element, {
    ...inner,
    group: { members: inner.focus, key: element.attribute('collation') ? UNKNOWN : (key ?? UNKNOWN) },
  });
}

function estimateIterate(element: StyleElement, items: Estimate, scope: Scope): Estimate {
  const inner = element.elements('param').reduce((outer, parameter) => {
    return withLocal(nameOf(parameter), computedFrom([estimateValue(parameter, outer)]), outer);
  }, scope);
  return computedFrom([estimateContent(element, visiting(items, inner), undefined, element.childrenExcept('param'))]);
}

/** Looks through an element that does nothing special with nodes, and that gives none of the input's. */
function estimateOther(element: StyleElement, scope: Scope): Estimate {
  const { isXslt, name, settings } = element;
  // An extension's attribute named `select` or the like may not hold XPath, so it gets no findings.
  const own = isXslt ? scope : settings.extensions.has(name.uri) && { ...scope, isSilent: true };
  const values = element.attributes.flatMap((attribute) => {
    const { local } = attribute.name;
    if (own && EXPRESSIONS.test(local)) return estimateAttribute(element, local, own) ?? [];
    // The braces in a name such as Q{uri}local hold no expression.
    if ((isXslt || attribute.name.uri === XSLT_NAMESPACE) && attribute.value.includes('Q{')) return [];
    return scope.analysis.syntaxes.inBraces(element, attribute).map((part) => estimate(part, scope));
  });
  const inner = isXslt && LEAVE_THE_INPUT.test(name.local) ? visiting(UNKNOWN, scope) : scope;
  return computedFrom([...values, estimateContent(element, inner)]);
}

export function estimateInstruction(element: StyleElement, scope: Scope): Estimate {
  const selected = (): Estimate | undefined => estimateAttribute(element, 'select', scope);
  switch (element.isXslt && element.name.local) {
    case 'apply-templates': {
      const mode = element.token('mode') ?? '#default';
      return applyTemplates(
        element,
        selected() ?? childrenOf(scope),
        mode === '#current' ? scope.modes : [scope.analysis.modes.nameFor(modeKey(element, mode))],
        scope,
      );
    }
    case 'apply-imports':
    case 'next-match': {
      // The next rule gets the same focus, which the mode has already. But it may be a built-in rule, which goes on to
      // the children and the attributes.
      const { classes, tested } = scope.focus;
      const attributes = { classes: classes && scope.analysis.axes.follow(classes, 'attribute'), tested };
      return applyTemplates(element, either([childrenOf(scope), attributes]), scope.modes, scope);
    }
    case 'call-template': {
      const template = `template ${nameOf(element)}`;
      pass(template, scope.focus, scope);
      passParameters(element, [template], scope);
      return scope.analysis.flow.read(`result ${template}`);
    }
    case 'choose':
      return estimateChoose(element, scope);
    case 'switch':
      return estimateSwitch(element, scope);
    case 'if': {
      const last = { span: element.span, body: (inner: Scope) => estimateAttribute(element, 'else', inner) ?? NOTHING };
      return estimateDecision([testedBranch(element), last], undefined, scope);
    }
    case 'for-each':
      return { ...estimateContent(element, visiting(selected() ?? UNKNOWN, scope)), isPresent: false };
    case 'for-each-group':
      return { ...estimateGroups(element, selected() ?? UNKNOWN, scope), isPresent: false };
    case 'iterate':
      return estimateIterate(element, selected() ?? UNKNOWN, scope);
    case 'perform-sort': {
      const items = selected() ?? estimateContent(element, scope, undefined, element.childrenExcept('sort'));
      for (const sort of element.elements('sort')) estimateValue(sort, visiting(items, scope));
      return items;
    }
    case 'copy':
      return computedFrom([estimateContent(element, visiting(selected() ?? scope.focus, scope))]);
    case 'sequence':
      return selected() ?? estimateContent(element, scope);
    case 'sort':
    case 'message':
    case 'context-item':
      estimateValue(element, scope);
      return NOTHING;
    case 'number':
      for (const name of ['count', 'from']) estimateMatch(element, name, selected() ?? scope.focus, scope);
      return estimateOther(element, scope);
    case 'evaluate':
      pass(ANY_ARGUMENT, UNKNOWN, scope);
      return estimateOther(element, scope);
    default:
      return estimateOther(element, scope);
  }
}
