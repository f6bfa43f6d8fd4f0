import type { StringAnalyzer } from '../../regex/string-analyzer.ts';
import type { Methods, Signatures } from '../signature.ts';
import type { Conditional } from './conditional-content.ts';
import type { ConsecutiveGroups, GroupsByKey } from './groups.ts';
import type { startIteration } from './iteration.ts';
import type { computedNames } from './node-names.ts';
import type { NumberFormatter } from './number/number-format.ts';

export type InstructionFunctions = typeof import('./index.ts') &
  Methods<'Analysis', ReturnType<StringAnalyzer['analyze']>> &
  Methods<'ComputedNames', ReturnType<typeof computedNames>> &
  Methods<'Conditional', Conditional> &
  Methods<'ConsecutiveGroups', ConsecutiveGroups> &
  Methods<'GroupsByKey', GroupsByKey> &
  Methods<'Iteration', ReturnType<typeof startIteration>> &
  Methods<'NumberFormatter', NumberFormatter> &
  Methods<'StringAnalyzer', StringAnalyzer>;

/**
 * The signature of a function that makes a helper object from strings and numbers. It may take a `Context`, but uses
 * only its `run`.
 */
const SETTING = { result: 'host', sight: 'names', gives: 'new' } as const;
const TEXT = { result: 'string', sight: 'subtree' } as const;
const JOINS_GROUP = { result: 'varies', acts: true, sight: 'subtree', groups: true } as const;

export const INSTRUCTION_SIGNATURES = {
  // Templates
  overriddenRules: { ...SETTING, acts: true },
  applyOverridden: { result: 'written', acts: true, runs: 'rules' },
  applyCurrentMode: { result: 'written', acts: true, runs: 'rules' },

  // New nodes and their content
  'ComputedNames.resolve': SETTING,
  'ComputedNames.resolveElement': SETTING,
  namespacePrefix: TEXT,
  simpleContent: TEXT,
  commentText: TEXT,
  processingInstructionText: TEXT,
  effectiveFlag: { result: 'boolean', sight: 'subtree' },
  copyWithAccumulators: { result: 'varies', creates: true, sight: 'subtree', gives: 'copies' },
  mapEntry: { result: 'map', sight: 'subtree' },
  mapOfMaps: { result: 'map', sight: 'subtree' },

  wherePopulated: { result: 'varies', sight: 'subtree' },
  conditionalContent: { result: 'varies', sight: 'subtree' },
  'Conditional.onEmpty': { result: 'varies', sight: 'subtree' },
  'Conditional.onNonEmpty': { result: 'varies', sight: 'subtree' },

  // xsl:number
  placeMarker: { result: 'host', sight: 'tree' },
  suppliedDouble: SETTING,
  suppliedNumbers: { result: 'host', sight: 'subtree' },
  'NumberFormatter.format': TEXT,

  // Sorting, grouping and merging
  sortKey: SETTING,
  sortKeyValue: { result: 'host', sight: 'subtree' },
  sortByKeys: { result: 'varies', selects: true, sight: 'subtree' },

  groupingCollation: SETTING,
  groupsByKey: { result: 'host', creates: true, sight: 'names' },
  'GroupsByKey.add': { result: 'nothing', acts: true, sight: 'subtree' },
  'GroupsByKey.addComposite': { result: 'nothing', acts: true, sight: 'subtree' },
  'GroupsByKey.groups': { result: 'varies', acts: true, sight: 'names' },
  consecutiveGroups: { result: 'host', creates: true, sight: 'names', calls: 'per group' },
  'ConsecutiveGroups.addAdjacent': JOINS_GROUP,
  'ConsecutiveGroups.addStarting': JOINS_GROUP,
  'ConsecutiveGroups.addEnding': JOINS_GROUP,
  'ConsecutiveGroups.endGroup': { result: 'varies', acts: true, sight: 'names' },
  'ConsecutiveGroups.groups': { result: 'varies', acts: true, sight: 'names' },

  commonMergeKeys: SETTING,
  mergeGroups: { result: 'varies', sight: 'tree' },

  // xsl:iterate
  startIteration: { result: 'host', creates: true, sight: 'subtree' },
  'Iteration.continues': { result: 'boolean', acts: true, sight: 'names' },
  'Iteration.parameters': { result: 'host', acts: true, sight: 'names' },
  'Iteration.next': { result: 'nothing', acts: true, sight: 'subtree' },
  'Iteration.stop': { result: 'nothing', acts: true, sight: 'names' },

  // xsl:analyze-string
  'StringAnalyzer.analyze': SETTING,
  'Analysis.substrings': { result: 'varies', sight: 'names' },
  'Analysis.capturedAt': SETTING,

  // Documents
  sourceDocument: { result: 'document', creates: true, sight: 'names', gives: 'new', opens: true },
  streamedSourceDocument: { result: 'document', creates: true, sight: 'names', gives: 'new', opens: true },
  resultDocument: { result: 'nothing', acts: true, sight: 'names', calls: 'once' },

  // Messages and errors. These functions read only the nodes that their callback arguments return.
  sendMessage: { result: 'nothing', acts: true, sight: 'names' },
  assertionHolds: { result: 'boolean', sight: 'names' },
  failAssertion: { result: 'never', acts: true, sight: 'names' },
  tryCatching: { result: 'host', sight: 'subtree' },
  tryPlacingAttributes: { result: 'written', sight: 'subtree' },
  tryWithoutRollback: { result: 'written', sight: 'subtree' },

  evaluateDynamically: { result: 'items', acts: true, runs: 'anything', compiles: 'xsl:evaluate' },
} as const satisfies Signatures<InstructionFunctions>;
