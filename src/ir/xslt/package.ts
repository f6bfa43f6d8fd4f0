import type { Diagnostic } from '../../diagnostics/error.ts';
import type { FunctionLibrary } from '../../functions/library.ts';
import type { Rules } from '../../xdm/dialect.ts';
import { expanded, type QualifiedName } from '../../xml/names.ts';
import type { Declaration, Stylesheet } from '../../xslt/modules.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { make } from '../build.ts';
import type { Expr, Unit } from '../expr.ts';
import { type Callable, type Focus, Scope, type Surroundings } from '../scope.ts';
import type { Compilation } from './compilation.ts';
import { Mode } from './mode.ts';
import type { Template } from './template.ts';

/** A package's components by name. A plain stylesheet is a package too. */
export class Package implements Surroundings {
  readonly rules: Rules;
  readonly library: FunctionLibrary;
  readonly globals = new Map<string, Unit>();
  readonly templates = new Map<string, Template>();
  /** By `Q{uri}local`, then by arity. */
  readonly functions = new Map<string, Map<number, Callable>>();
  readonly modes = new Map<string, Mode>();
  readonly #states = new Map<unknown, unknown>();
  /** The local names of the XSLT elements that occur, and `#current` if any `mode` says so. */
  readonly #used = new Set<string>();

  constructor(
    readonly compilation: Compilation,
    readonly stylesheet: Stylesheet,
    readonly packageIndex: number,
  ) {
    this.rules = compilation.options.rules;
    this.library = compilation.options.library;
    for (const { element } of stylesheet.declarations) this.#survey(element);
  }

  /** The XSLT declarations of one name, by rising precedence. */
  declarations(...locals: string[]): Declaration[] {
    return this.stylesheet.declarations.filter(({ element }) => element.isXslt && locals.includes(element.name.local));
  }

  /** Lets a stylesheet pay for tracking part of the dynamic context only if it has a use for it. */
  uses(feature: string): boolean {
    return this.#used.has(feature);
  }

  /** This package's one instance of a class, such as its attribute sets, made on first use. */
  state<T>(type: new (owner: Package) => T): T {
    if (!this.#states.has(type)) this.#states.set(type, new type(this));
    return this.#states.get(type) as T;
  }

  mode(key: string): Mode {
    const mode = this.modes.get(key) ?? new Mode(this, key);
    this.modes.set(key, mode);
    return mode;
  }

  /** The scope at the top of a unit. */
  scope(unit: Unit, element: StyleElement, focus?: Focus): Scope {
    return new Scope({ surroundings: this, statics: element.settings, context: unit.context, focus });
  }

  globalVariable(name: QualifiedName): Expr | undefined {
    const unit = this.globals.get(expanded(name));
    return unit && make({ kind: 'global', unit });
  }

  userFunction(name: QualifiedName, arity: number | undefined): Callable | undefined {
    const byArity = this.functions.get(expanded(name));
    return arity === undefined ? byArity?.values().next().value : byArity?.get(arity);
  }

  globalNames(): Iterable<string> {
    return this.globals.keys();
  }

  warn(diagnostic: Diagnostic): void {
    this.compilation.options.warn(diagnostic);
  }

  #survey(element: StyleElement): void {
    if (element.isXslt) this.#used.add(element.name.local);
    if (element.is('apply-templates') && element.token('mode') === '#current') this.#used.add('#current');
    for (const child of element.children) if ('name' in child) this.#survey(child);
  }
}

/** The package of a scope that XSLT's lowering made. */
export function packageOf(scope: Scope): Package {
  return scope.surroundings as Package;
}
