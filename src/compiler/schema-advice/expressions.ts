/** Estimates XPath expressions, and reports the keys and steps in them that no valid input has. */
import type { Span } from '../../diagnostics/span.ts';
import { Kind } from '../../tree/kind.ts';
import { isBlank } from '../../xml/characters.ts';
import { expanded } from '../../xml/names.ts';
import type { Syntax, SyntaxOf } from '../xpath/syntax.ts';
import { alwaysFinds, mayPass } from './axes.ts';
import { estimateCall, letEscape } from './calls.ts';
import { checkChain, type KeyedTest, keyedTest, type LastBranch, sidesOf } from './chains.ts';
import {
  behind,
  computedFrom,
  countedFrom,
  type Estimate,
  either,
  exactly,
  NOTHING,
  those,
  UNKNOWN,
} from './estimate.ts';
import { impossibleKey, impossibleStep } from './findings.ts';
import type { Key } from './keys.ts';
import { focusOn, guardedBy, report, type Scope, variable, withLocal } from './scope.ts';

export function estimate(syntax: Syntax, scope: Scope): Estimate {
  const of = (operand: Syntax): Estimate => estimate(operand, scope);
  switch (syntax.kind) {
    case 'string':
      // The empty string is a common default of parameters. No check takes it for a key, so it need not make the
      // parameter unknown.
      return syntax.value === '' ? NOTHING : UNKNOWN;
    case 'variable':
      return variable(expanded(syntax.name), scope);
    case 'context':
      return scope.focus;
    case 'root':
      return rootOf(scope.focus, scope);
    case 'step':
      return syntax.predicates.reduce((nodes, each) => filtered(nodes, each, scope), estimateStep(syntax, scope));
    case 'filter':
      return filtered(of(syntax.base), syntax.predicate, scope);
    case 'path':
    case 'simpleMap': {
      const left = of(syntax.left);
      const right = estimate(syntax.right, focusOn(left, scope));
      return { ...behind(right, left.tested), isPresent: left.isPresent && right.isPresent };
    }
    case 'sequence':
      return either(syntax.items.map(of));
    case 'union':
    case 'otherwise':
      return either(syntax.operands.map(of));
    case 'setDifference':
      return { ...behind(of(syntax.left), of(syntax.right).tested), isPresent: false };
    case 'logical':
      return countedFrom(syntax.operands.map(of));
    case 'generalComparison':
    case 'valueComparison':
      return estimateComparison(syntax, scope);
    case 'if':
      return estimateIf(syntax, scope);
    case 'binding': {
      const value = of(syntax.value);
      const body = estimate(syntax.body, withLocal(expanded(syntax.name), value, scope));
      if (syntax.keyword === 'let') return body;
      return syntax.keyword === 'for'
        ? { ...behind(body, value.tested), isPresent: false }
        : countedFrom([value, body]);
    }
    case 'call':
      return estimateCall(
        syntax,
        syntax.args.map((arg) => (arg ? of(arg) : UNKNOWN)),
        scope,
      );
    case 'functionReference':
      letEscape(syntax.name, syntax.arity, scope);
      return UNKNOWN;
    case 'inlineFunction': {
      const inner = syntax.parameters.reduce((outer, { name }) => withLocal(expanded(name), UNKNOWN, outer), scope);
      return computedFrom([estimate(syntax.body, inner)]);
    }
    default:
      return computedFrom(operandsOf(syntax).map(of));
  }
}

function operandsOf(syntax: Syntax): Syntax[] {
  if ('left' in syntax) return [syntax.left, syntax.right];
  if ('operand' in syntax) return [syntax.operand];
  if ('operands' in syntax) return syntax.operands;
  if (syntax.kind === 'dynamicCall') return [syntax.callee, ...syntax.args].filter((each) => each !== undefined);
  if (syntax.kind === 'lookup') return [syntax.base, syntax.key].filter((each) => each !== undefined);
  if (syntax.kind === 'map') return syntax.entries.flatMap(({ key, value }) => [key, value]);
  if (syntax.kind === 'curlyArray') return [syntax.content];
  return syntax.kind === 'squareArray' ? syntax.members : [];
}

export function rootOf({ classes }: Estimate, { analysis }: Scope): Estimate {
  if (!classes) return UNKNOWN;
  return classes.size === 0 ? NOTHING : { ...exactly(analysis.model.roots), isPresent: true };
}

function estimateStep(step: SyntaxOf<'step'>, scope: Scope): Estimate {
  const { classes: origins, tested } = scope.focus;
  const { axis, test } = step;
  if (!origins || axis === 'namespace') return { classes: undefined, tested };
  // In a pattern, document-node() is written as a child step.
  const candidates = scope.analysis.axes.follow(
    origins,
    axis === 'child' && test.kind === Kind.Document ? 'self' : axis,
  );
  const classes = test.kind === undefined ? candidates : those(candidates, (each) => mayPass(each, test));
  const asksName =
    (test.kind === Kind.Element || test.kind === Kind.Attribute) && (test.uri ?? test.local) !== undefined;
  if (asksName && classes.size === 0 && origins.size > 0) report(scope, impossibleStep(step, origins, candidates));
  scope.analysis.hasMatchedName ||= asksName && test.kind === Kind.Element && [...classes].some(({ name }) => name);
  return { classes, tested, isPresent: asksName && [...origins].every((origin) => alwaysFinds(origin, axis, test)) };
}

function filtered(items: Estimate, predicate: Syntax, scope: Scope): Estimate {
  return { ...behind(items, estimate(predicate, focusOn(items, scope)).tested), isPresent: false };
}

/**
 * Reports the keys that the subject can never equal. A blank key is skipped, since a missing node and an empty element
 * both give a blank text, whatever their type.
 */
export function checkKeys({ classes }: Estimate, keys: readonly Key[], scope: Scope): void {
  if (!classes || !scope.comparesCodepoints) return;
  for (const key of keys) if (!isBlank(String(key.value))) report(scope, impossibleKey(key, classes));
}

function estimateComparison(syntax: SyntaxOf<'generalComparison' | 'valueComparison'>, scope: Scope): Estimate {
  const operands = [syntax.left, syntax.right].map((operand) => estimate(operand, scope));
  const sides = ['=', '!=', 'eq', 'ne'].includes(syntax.operator) && sidesOf(syntax);
  if (sides) checkKeys(operands[sides.subject === syntax.left ? 0 : 1], sides.keys, scope);
  return computedFrom(operands);
}

/** A branch of any conditional. The last has no test, and no `body` if nobody wrote it. */
export interface Branch {
  readonly span: Span;
  readonly test?: (scope: Scope) => Estimate;
  readonly body?: (scope: Scope) => Estimate;
}

/** `chain` is what the tests say together, if they all compare one subject with keys. */
export function estimateDecision(branches: readonly Branch[], chain: KeyedTest | undefined, scope: Scope): Estimate {
  let inner = scope;
  const results = branches.map(({ span, test, body }) => {
    if (test) inner = guardedBy(test({ ...inner, branch: span }), inner);
    return body?.(inner) ?? NOTHING;
  });
  if (chain && scope.comparesCodepoints) {
    const { span, body } = branches[branches.length - 1];
    const last: LastBranch = { span, isWritten: body !== undefined };
    const subject = behind(estimate(chain.subject, { ...scope, isSilent: true }), scope.guards);
    report(scope, checkChain(subject, chain.keys, last));
  }
  return { ...behind(either(results), inner.guards), isPresent: false };
}

function estimateIf({ branches, otherwise }: SyntaxOf<'if'>, scope: Scope): Estimate {
  const later =
    (syntax: Syntax) =>
    (inner: Scope): Estimate =>
      estimate(syntax, inner);
  const all: Branch[] = branches.map(({ test, body }) => ({ span: test.span, test: later(test), body: later(body) }));
  if (!otherwise) return estimateDecision(all, undefined, scope);
  all.push({ span: otherwise.span, body: later(otherwise) });
  return estimateDecision(all, keyedTest(branches.map(({ test }) => test)), scope);
}

/**
 * The classes that a pattern can match. It gets findings only if the `candidates` that it is tried on are the input's.
 */
export function estimatePattern(pattern: Syntax, candidates: Estimate, scope: Scope): Estimate {
  const anywhere = exactly(scope.analysis.model.all);
  return estimate(pattern, {
    ...scope,
    focus: anywhere,
    current: anywhere,
    isSilent: scope.isSilent || !candidates.classes,
  });
}
