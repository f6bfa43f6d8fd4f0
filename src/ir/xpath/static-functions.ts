import { splitQName } from '../../xml/characters.ts';
import { FN_NAMESPACE } from '../../xpath/syntax.ts';
import * as ir from '../build.ts';
import { findFunction } from './call.ts';
import type { Inliner } from './inline-functions.ts';

const functionAvailable: Inliner = ([name, arity], scope) => {
  if (name.kind !== 'literal' || (arity && arity.kind !== 'literal')) return undefined;
  const [prefix, local] = splitQName(String(name.value)) ?? [];
  const uri = prefix ? scope.statics.namespaces.lookup(prefix) : FN_NAMESPACE;
  if (local === undefined || !uri) return undefined;
  return ir.bool(findFunction({ prefix: '', uri, local }, arity && Number(arity.value), scope) !== undefined);
};

/** The functions that ask about the processor, answered at compile time when their arguments are literals. */
export const STATIC_FUNCTIONS: readonly [string, Inliner][] = [['fn:function-available', functionAvailable]];
