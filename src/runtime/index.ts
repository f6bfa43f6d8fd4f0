/** Everything that generated code may call by name. */
export { fail } from '../diagnostics/error.ts';
export { followingStart, namespaceNodes, previousPreceding } from '../tree/far-axes.ts';
export { XNode } from '../tree/node.ts';
export { hasText, haveSameText } from '../tree/same-text.ts';
export { Double, Untyped } from '../xdm/atomic.ts';
export { atomize } from '../xdm/atomize.ts';
export { effectiveBoolean } from '../xdm/boolean.ts';
export { appendTo, count, first, itemAt, toArray } from '../xdm/sequence.ts';
export * from './declarations/index.ts';
export * from './expressions/index.ts';
export * from './extensions/index.ts';
export * from './instructions/index.ts';
export * from './lookups/index.ts';
export { complete, copyMembers, finishStream, isComplete } from './streaming.ts';
export { enterTail, leaveTail, settle, TailCall } from './tail-call.ts';
export { checkProgress } from './tail-chain.ts';

export type RuntimeName = keyof typeof import('./index.ts');
