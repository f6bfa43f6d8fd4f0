import { XsltError } from '../../../diagnostics/error.ts';
import { isForeignToSaxon, isForeignToXsltproc } from '../../../functions/prefixes.ts';
import { systemProperty } from '../../../functions/xslt/system-properties.ts';
import type { Question } from '../../../runtime/compiler.ts';
import type { Phase } from '../../../runtime/declarations/accumulators.ts';
import { JAVA_PROPERTIES } from '../../../runtime/declarations/java-properties.ts';
import { nameAtSite } from '../../../runtime/declarations/names.ts';
import { isGeneralizedAtomicType, isListType, XS_NAMESPACE } from '../../../xdm/atomic-type.ts';
import { fromExpanded, type QualifiedName } from '../../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { BOOLEAN, Is, STRING, typed } from '../../ir/static-type.ts';
import { FN_NAMESPACE } from '../../xpath/syntax.ts';
import { isKnownElement } from '../../xslt/grammar.ts';
import { isVersion4Element } from '../../xslt/version-4.ts';
import { initialContext } from '../compilation.ts';
import { StylesheetFunction } from '../declarations/function.ts';
import { keyValues } from '../declarations/key.ts';
import { isInstruction } from '../instructions/index.ts';
import type { Scope, Statics } from '../scope.ts';
import { findFunction } from './call.ts';
import type { Inliner } from './inline-functions.ts';

function isAvailableFunction(name: QualifiedName, arity: number | undefined, scope: Scope): boolean {
  if (scope.dialect.hidesForeignFunctions && isForeignToXsltproc(name)) return false;
  const found = arity && arity < 0 ? undefined : findFunction(name, arity, scope);
  return scope.dialect.hidesExtensions && isForeignToSaxon(name)
    ? found instanceof StylesheetFunction
    : found !== undefined;
}

function isAvailableElement(name: QualifiedName, { dialect, statics }: Scope): boolean {
  if (dialect.hidesExtensions && name.uri !== XSLT_NAMESPACE) return false;
  if (dialect.isVersion1 || name.uri !== XSLT_NAMESPACE) return isInstruction(name, dialect);
  if (isVersion4Element(name.local)) return statics.version4 === true;
  return isKnownElement(name.local, dialect) && (name.local !== 'import-schema' || statics.schema?.isAware === true);
}

function isAvailableType(name: QualifiedName, { schema }: Statics): boolean {
  const { uri, local } = name;
  if (schema?.types?.annotationTest(name)) return true;
  const isSpecial = /^(anyType|anySimpleType|untyped)$/.test(local);
  return (
    uri === XS_NAMESPACE &&
    (local !== 'dateTimeStamp' || schema?.isAware === true) &&
    (isGeneralizedAtomicType(local) || isListType(local) || isSpecial)
  );
}

/** What one of the functions that ask about the processor gives. Throws if the name is not valid. */
export function answer(question: Question, text: string, arity: number | undefined, scope: Scope): string | boolean {
  const { namespaces, defaultElementNamespace } = scope.statics;
  const name = (code: string, defaultUri: string): QualifiedName =>
    fromExpanded(nameAtSite(text, scope.site, code, defaultUri));
  switch (question) {
    case 'function-available':
      return isAvailableFunction(name('XTDE1400', FN_NAMESPACE), arity, scope);
    case 'element-available':
      return isAvailableElement(name('XTDE1440', namespaces.defaultUri), scope);
    case 'type-available':
      return isAvailableType(name('XTDE1428', defaultElementNamespace), scope.statics);
    default:
      return systemProperty(name('XTDE1390', ''), scope.dialect, scope.statics.schema?.isAware);
  }
}

/** Lowers a call. An error that this finds is not reported now, but raised if the call is evaluated. */
function orRaise(lower: () => Expr): Expr {
  try {
    return lower();
  } catch (error) {
    if (error instanceof XsltError) return ir.raise(error.code, error.message);
    throw error;
  }
}

function namesJavaProperty(name: Expr): boolean {
  return name.kind === 'literal' && JAVA_PROPERTIES.includes(String(name.value));
}

function asking(question: Question): [string, Inliner] {
  const inliner: Inliner = ([name, arity], scope) => {
    if (scope.dialect.hasJavaProperties && question === 'system-property' && namesJavaProperty(name)) {
      return ir.call('javaProperty', [ir.ref(scope.context), ir.bare(name)]);
    }
    if (name.kind === 'literal' && (!arity || arity.kind === 'literal')) {
      return orRaise(() => {
        const result = answer(question, String(name.value), arity && Number(arity.value), scope);
        return typeof result === 'string' ? ir.string(result) : ir.bool(result);
      });
    }
    const args = [ir.string(question), ir.bare(name), arity ? ir.bare(arity) : ir.absent()] as const;
    const type = question === 'system-property' ? STRING : BOOLEAN;
    return ir.call('askCompiler', [ir.ref(scope.context), ir.data(scope.site), ...args], type);
  };
  return [`fn:${question}`, inliner];
}

/** The context item, or the empty sequence if there is none, since the callers have their own error codes for that. */
function optionalItem({ focus }: Scope): Expr {
  return focus ? ir.ref(focus.item) : ir.empty();
}

const key: Inliner = ([name, values, top], scope) => {
  const context = initialContext(scope);
  const args = [keyValues(values, scope), top ?? optionalItem(scope), ir.bool(top !== undefined)] as const;
  const type = typed(Is.Node, 0, 2, { ordered: true });
  return orRaise(() => {
    const known =
      name.kind === 'literal' && scope.surroundings.key?.(nameAtSite(String(name.value), scope.site, 'XTDE1260'));
    return known
      ? ir.call('keyedNodes', [context, ir.data(known), ...args], type)
      : ir.call('keyedNodesByName', [context, ir.data(scope.site), ir.bare(name), ...args], type);
  });
};

function accumulator(phase: Phase): Inliner {
  return ([name], scope) => {
    const args = [
      ir.ref(scope.context),
      ir.data(scope.site),
      ir.bare(name),
      optionalItem(scope),
      ir.string(phase),
    ] as const;
    return ir.call('accumulatorValue', args);
  };
}

/** The functions that take the name of something in the static context. Literal names are resolved at compile time. */
export const STATIC_FUNCTIONS: readonly [string, Inliner][] = [
  asking('function-available'),
  asking('element-available'),
  asking('type-available'),
  asking('system-property'),
  ['fn:key', key],
  ['fn:accumulator-before', accumulator('start')],
  ['fn:accumulator-after', accumulator('end')],
];
