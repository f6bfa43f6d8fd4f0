import type { Methods, Signatures } from '../signature.ts';
import type { newFunctionResult } from './function-result.ts';

export type ExtensionFunctions = typeof import('./index.ts') &
  Methods<'FunctionResult', ReturnType<typeof newFunctionResult>>;

export const EXTENSION_SIGNATURES = {
  writeDocument: { result: 'nothing', acts: true, sight: 'names', calls: 'once' },
  writeRedirect: { result: 'nothing', acts: true, sight: 'names', calls: 'once' },
  openRedirect: { result: 'nothing', acts: true, sight: 'names' },
  closeRedirect: { result: 'nothing', acts: true, sight: 'names' },
  selectedOrFile: { result: 'string', sight: 'names' },

  evaluateText: { result: 'items', acts: true, runs: 'anything', compiles: 'evaluating text as an expression' },
  evaluateOrFail: { result: 'items', acts: true, runs: 'anything', compiles: 'evaluating text as an expression' },
  mapByText: { result: 'varies', acts: true, runs: 'anything', compiles: 'dyn:map' },
  storeExpression: { result: 'string', sight: 'tree', compiles: 'saxon:expression' },

  newFunctionResult: { result: 'host', acts: true, sight: 'names' },
  'FunctionResult.set': { result: 'nothing', acts: true, sight: 'subtree' },
  functionResult: { result: 'items', acts: true, sight: 'subtree' },
} as const satisfies Signatures<ExtensionFunctions>;
