/** What the polyfill has in place of parts that a page can do without, and that are called all the same. */
import type { Expr } from '../../compiler/ir/expr.ts';
import type { Stylesheet } from '../../compiler/xslt/modules.ts';
import type { Topic } from '../../functions/definition.ts';
import type { Resource } from '../../xml/events.ts';

/** Streams nothing, since a page's documents are in memory already. */
export function sourceDocumentStreamer(): (body: Expr) => Expr {
  return (body) => body;
}

export function withFewerOrigins(expr: Expr): Expr {
  return expr;
}

export function asBackwardJoin(): undefined {
  return undefined;
}

export function relevanceIn(): undefined {
  return undefined;
}

export function atomizedText(): undefined {
  return undefined;
}

export function findText(): undefined {
  return undefined;
}

export function stillKnown(): undefined {
  return undefined;
}

export function hasType(_collection: unknown, _type: unknown, check: () => boolean): boolean {
  return check();
}

export function spanTest<T>(passes: (item: T) => boolean): (items: readonly T[], from: number, to: number) => boolean {
  return (items, from, to) => items.slice(from, to).every((item) => passes(item));
}

export function quickCount(): undefined {
  return undefined;
}

/** A recipe is needed only by the compile cache and by other threads, and the polyfill has neither. */
export function recipeOf(): object {
  return {};
}

/** No library package can be supplied, so a use of one has been refused before this. */
export function usePackages(): void {}

export class NamespaceHint {
  watch(input: Resource): Resource {
    return input;
  }

  warning(): undefined {
    return undefined;
  }
}

export function whyNotSwitch(): undefined {
  return undefined;
}

export function explainForeignCall(): undefined {
  return undefined;
}

export function htmlEntities(): ReadonlyMap<string, number> {
  return new Map();
}

// With no topic, `function-available()` is false for these, and a call is an unknown function.
export const OTHER_VENDORS_TOPICS: readonly Topic[] = [];
export const saxonFunctions: Topic = () => [];
export const saxon9Functions: Topic = () => [];
export const cryptoFunctions: Topic = () => [];
export const transformFunctions: Topic = () => [];
export const REDIRECT_INSTRUCTIONS = new Map();

export function schemaAdviceFor(): undefined {
  return undefined;
}

export function reportSchemaAdvice(): void {}

export function schemaContext(): object {
  return {};
}

export function schemaFor(stylesheet: Stylesheet | undefined): undefined {
  const found = stylesheet?.declarations.find(({ heading }) => heading.kind === 'import-schema');
  found?.element.fail('XTSE1650', 'the polyfill is not schema-aware, but xslt-run/browser is');
}
