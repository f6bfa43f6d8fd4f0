import { fail } from '../../../diagnostics/error.ts';
import { fromExpanded, lexical } from '../../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';

export type Visibility = 'public' | 'private' | 'final' | 'abstract' | 'hidden';
export type ComponentKind = 'template' | 'function' | 'variable' | 'attribute-set' | 'mode';

/** Holds a component, which is made when it is first asked for: a run needs few of those in a large stylesheet. */
export class Binding<T> {
  #value: T | undefined;

  constructor(private readonly make: () => T) {}

  get value(): T {
    this.#value ??= this.make();
    return this.#value;
  }

  set value(value: T) {
    this.#value = value;
  }
}

/** A named component, as one package sees it (XSLT 3.0, 3.5.3). */
export interface Component<T> {
  /** Shared with the packages that accept the component, so that overriding it rebinds every reference. */
  readonly binding: Binding<T>;
  /** The component as this package declared or accepted it, before any overriding. */
  readonly own: Binding<T>;
  readonly visibility: Visibility;
  /** Its declaration, unless it is implicit or accepted from another package. */
  readonly declaration?: Declaration;
  readonly accepted?: boolean;
  readonly exposed?: boolean;
}

const ORIGINAL = `Q{${XSLT_NAMESPACE}}original`;

/** A package's components of one kind, by `Q{uri}local`. A function's key ends with `#` and its arity. */
export class Components<T> {
  readonly byKey = new Map<string, Component<T>>();
  /** What each declaration in an `xsl:override` replaced. */
  readonly originals = new Map<StyleElement | undefined, { readonly value: T; readonly isAbstract: boolean }>();

  constructor(
    readonly kind: ComponentKind,
    /** The declaration whose body is being lowered, which gives `xsl:original` its meaning. */
    private readonly current: () => StyleElement | undefined,
    /** Told of each name that is looked up. */
    private readonly consult: (symbol: string) => void,
  ) {}

  get(key: string): T | undefined {
    this.consult(`${this.kind} ${key}`);
    const component = this.byKey.get(key);
    if (component) return component.binding.value;
    const original = key.replace(/#\d+$/, '') === ORIGINAL ? this.originals.get(this.current()) : undefined;
    return original?.isAbstract ? fail('XTSE3075', `xsl:original is an abstract ${this.kind}`) : original?.value;
  }

  declare(key: string, make: () => T, declaration?: Declaration): Component<T> {
    const heading = declaration?.heading;
    const visibility = (heading?.visibility ?? (heading?.kind === 'param' ? 'public' : 'private')) as Visibility;
    const own = new Binding(make);
    const component = { binding: new Binding(() => own.value), own, visibility, declaration };
    this.byKey.set(key, component);
    return component;
  }

  describe(key: string): string {
    return `the ${this.kind} ${key ? lexical(fromExpanded(key)) : '#unnamed'}`;
  }
}

/** Groups the declarations that have a name by it, without reading them. */
export function groupByName(declarations: readonly Declaration[]): Map<string, Declaration[]> {
  const groups = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const { name } = declaration.heading;
    if (name !== undefined && !groups.get(name)?.push(declaration)) groups.set(name, [declaration]);
  }
  return groups;
}

export function groupDeclarations(
  declarations: readonly Declaration[],
  keyOf: (element: StyleElement) => string,
): Map<string, Declaration[]> {
  const groups = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const key = keyOf(declaration.element);
    if (!groups.get(key)?.push(declaration)) groups.set(key, [declaration]);
  }
  return groups;
}

/** Of the declarations of one name, the one with the highest precedence, which must have no equal. */
export function winner(namesakes: readonly Declaration[], code: string): Declaration {
  const last = namesakes[namesakes.length - 1];
  if (namesakes.length === 1) return last;
  const hasEqual = namesakes[namesakes.length - 2].level === last.level;
  const overrides = namesakes.some(({ heading }) => heading.overrides);
  if (!hasEqual && !overrides) return last;
  const { element } = last;
  const name = `xsl:${element.name.local} named ${lexical(element.declaredName)}`;
  if (overrides && !(hasEqual && element.is('function'))) {
    element.fail('XTSE3055', `the overriding ${name} is not the only one of that name`);
  }
  if (hasEqual) element.fail(code, `there is already an ${name} with the same import precedence`);
  return last;
}

/**
 * Merges declarations attribute by attribute: the highest precedence that gives a value decides, and must give only
 * one. `read` normalizes a value, or gives undefined to leave the attribute out.
 */
export function mergeAttributes(
  declarations: readonly Declaration[],
  read: (local: string, element: StyleElement) => string | undefined,
  code: string | undefined,
): Record<string, string> {
  const chosen = new Map<string, { value: string; precedence: number }>();
  for (const { element, level } of declarations.toReversed()) {
    for (const { name, span } of element.attributes) {
      const value = name.uri === '' && name.local !== 'name' ? read(name.local, element) : undefined;
      if (value === undefined) continue;
      const rival = chosen.get(name.local);
      if (!rival) chosen.set(name.local, { value, precedence: level.precedence });
      else if (code && rival.precedence === level.precedence && rival.value !== value) {
        fail(code, `another xsl:${element.name.local} gives ${name.local} a different value`, span);
      }
    }
  }
  return Object.fromEntries([...chosen].map(([local, { value }]) => [local, value]));
}

/** Follows references depth first, and calls `found` with each node that is reached again from itself. */
export function findCycles<T>(starts: Iterable<T>, next: (from: T) => Iterable<T>, found: (at: T) => void): void {
  const isOpen = new Map<T, boolean>();
  const follow = (at: T): void => {
    if (isOpen.get(at)) found(at);
    if (isOpen.has(at)) return;
    isOpen.set(at, true);
    for (const each of next(at)) follow(each);
    isOpen.set(at, false);
  };
  for (const start of starts) follow(start);
}
