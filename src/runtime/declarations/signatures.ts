import type { Methods, Signatures } from '../signature.ts';
import type { KeyIndex } from './keys.ts';

export type DeclarationFunctions = typeof import('./index.ts') & Methods<'KeyIndex', KeyIndex>;

export const DECLARATION_SIGNATURES = {
  accumulatorValue: { result: 'items', sight: 'tree', runs: 'accumulators' },
  restrictAccumulators: { result: 'nothing', acts: true, sight: 'names' },
  trackAccumulators: { result: 'nothing', acts: true, sight: 'tree' },

  javaProperty: { result: 'string', sight: 'names' },
  askCompiler: { result: 'varies', sight: 'names', compiles: 'a question about the processor with a computed name' },
  raiseStaticErrors: { result: 'never', acts: true, sight: 'names' },
  staticValue: {
    result: 'items',
    sight: 'names',
    gives: 'documents',
    compiles: 'a static variable that is not atomic',
  },
  // The caller's own code may do anything with a node, but cannot get at the stylesheet's variables.
  callExtension: { result: 'items', acts: true, sight: 'tree' },
  cachedResult: { result: 'items', sight: 'tree' },
  discard: { result: 'nothing', acts: true, sight: 'names' },

  keyedNodes: { result: 'varies', sight: 'tree', runs: 'keys' },
  keyedNodesByName: { result: 'varies', sight: 'tree', runs: 'keys' },
  'KeyIndex.add': { result: 'nothing', acts: true, sight: 'tree' },

  warnAboutRules: { result: 'nothing', acts: true, sight: 'names' },
  isAtomicItem: { result: 'boolean', sight: 'names' },
  hasMembers: { result: 'boolean', sight: 'names' },
  memberItems: { result: 'items', sight: 'subtree' },
  deepCopy: { result: 'written', sight: 'subtree', gives: 'new' },

  isSelected: { result: 'boolean', sight: 'tree' },
  includesNode: { result: 'boolean', sight: 'order' },
} as const satisfies Signatures<DeclarationFunctions>;
