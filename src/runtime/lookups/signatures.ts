import type { Signatures } from '../signature.ts';

export const LOOKUP_SIGNATURES = {
  joinCandidates: { result: 'varies', sight: 'subtree' },
  widestOrigins: { result: 'varies', sight: 'order' },
  precedes: { result: 'boolean', sight: 'order' },
  mayHoldSought: { result: 'boolean', sight: 'names' },
  rootOf: { result: 'host', sight: 'tree' },
  parentOf: { result: 'host', sight: 'tree' },
} as const satisfies Signatures<typeof import('./index.ts')>;
