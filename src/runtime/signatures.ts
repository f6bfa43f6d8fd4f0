import type { Context } from './context.ts';
import { DECLARATION_SIGNATURES, type DeclarationFunctions } from './declarations/signatures.ts';
import { EXPRESSION_SIGNATURES, type ExpressionFunctions } from './expressions/signatures.ts';
import { EXTENSION_SIGNATURES, type ExtensionFunctions } from './extensions/signatures.ts';
import { INSTRUCTION_SIGNATURES, type InstructionFunctions } from './instructions/signatures.ts';
import type { LinkedSchema } from './linked-schema.ts';
import { LOOKUP_SIGNATURES } from './lookups/signatures.ts';
import type { Receiver } from './output.ts';
import type { Methods, Signatures } from './signature.ts';

/** The types of all that generated code may call, by name. */
export type RuntimeFunctions = typeof import('./index.ts') &
  Methods<'Context', Context> &
  Methods<'Output', Receiver> &
  Methods<'Schema', LinkedSchema> &
  DeclarationFunctions &
  ExpressionFunctions &
  ExtensionFunctions &
  InstructionFunctions;

const CONTEXT = { result: 'host', sight: 'names' } as const;
const VALIDATING = { result: 'varies', sight: 'names', gives: 'new', calls: 'once' } as const;

/**
 * The functions that the intermediate form can call. Each folder's are declared in its own `signatures.ts`. Only the
 * compiler imports these tables, and they import nothing but types, so compiled code runs without them.
 */
export const SIGNATURES = {
  fail: { result: 'never', acts: true, sight: 'names' },
  toArray: { result: 'host', selects: true, sight: 'names' },

  'Context.withTunnel': CONTEXT,
  'Context.withMode': CONTEXT,
  'Context.withRule': CONTEXT,
  'Context.withGroup': CONTEXT,
  'Context.withMergeGroup': CONTEXT,
  'Context.withCaptured': CONTEXT,
  'Context.inTemporaryState': CONTEXT,
  'Context.isInMode': { result: 'boolean', sight: 'names' },
  'Output.copyOf': { result: 'varies', creates: true, sight: 'subtree', gives: 'new' },

  atomize: { result: 'varies', sight: 'subtree' },
  'Schema.element': VALIDATING,
  'Schema.document': VALIDATING,
  'Schema.copy': VALIDATING,
  'Schema.attribute': { result: 'varies', sight: 'names', gives: 'new' },
  'Schema.strip': { result: 'document', creates: true, sight: 'subtree' },
  'Schema.checkPreservable': { result: 'nothing', acts: true, sight: 'subtree' },
  'Schema.isTyped': { result: 'boolean', sight: 'names' },
  'Schema.cast': { result: 'varies', sight: 'subtree' },
  'Schema.castable': { result: 'boolean', sight: 'subtree' },

  complete: { result: 'nothing', acts: true, sight: 'tree' },
  isComplete: { result: 'boolean', acts: true, sight: 'tree' },
  copyMembers: { result: 'nothing', acts: true, sight: 'names' },
  finishStream: { result: 'nothing', acts: true, sight: 'tree' },

  ...DECLARATION_SIGNATURES,
  ...EXPRESSION_SIGNATURES,
  ...EXTENSION_SIGNATURES,
  ...INSTRUCTION_SIGNATURES,
  ...LOOKUP_SIGNATURES,
} as const satisfies Signatures<RuntimeFunctions>;

export type DeclaredName = keyof typeof SIGNATURES;
