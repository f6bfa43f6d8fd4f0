import { type Diagnostic, fail } from '../../../diagnostics/error.ts';
import type { Dialect } from '../../../dialect/dialect.ts';
import type { FunctionLibrary } from '../../../functions/library.ts';
import type { KeyManifest, UnitId } from '../../../runtime/program.ts';
import { expanded, type QualifiedName } from '../../../xml/names.ts';
import { at, raise } from '../../ir/build.ts';
import type { Expr, Unit } from '../../ir/expr.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import { modeKey } from '../../xslt/mode-names.ts';
import type { Stylesheet } from '../../xslt/modules.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Compilation } from '../compilation.ts';
import type { AttributeSet } from '../declarations/attribute-set.ts';
import type { StylesheetFunction } from '../declarations/function.ts';
import type { Global } from '../declarations/globals.ts';
import { Keys } from '../declarations/key.ts';
import { Mode } from '../declarations/mode.ts';
import type { Rule } from '../declarations/rule-set.ts';
import { Template } from '../declarations/template.ts';
import { type Callable, type Focus, Scope, type Surroundings } from '../scope.ts';
import { unitId } from '../unit-ids.ts';
import { type ComponentKind, Components } from './components.ts';

/**
 * A package's components by name. A plain stylesheet is a package too, and each use of a library has its own `Package`.
 */
export class Package implements Surroundings {
  readonly dialect: Dialect;
  readonly library: FunctionLibrary;
  readonly advise: Surroundings['advise'];
  /** An index into the manifest's packages. */
  readonly packageIndex: number;
  readonly globals = this.#table<Global>('variable');
  readonly templates = this.#table<Template>('template');
  readonly functions = this.#table<StylesheetFunction>('function');
  readonly attributeSets = this.#table<AttributeSet>('attribute-set');
  readonly modes = this.#table<Mode>('mode');
  /** Functions that are not components, by `Q{uri}local`. */
  readonly extensionFunctions = new Map<string, (arity: number | undefined) => Callable | undefined>();
  /** The templates with `mode="#all"`. */
  readonly rulesForAllModes: Rule[] = [];
  /**
   * Whether its templates, modes and parameters are opaque units (see `Unit.isOpaque`). They are not if it uses
   * `xsl:source-document`, which can stream only if the optimizer sees into them.
   */
  readonly isOpaque: boolean;
  /** The keys, if an earlier compilation has worked them out. */
  knownKeys: Readonly<Record<string, KeyManifest>> | undefined;
  readonly #templates = new Map<Declaration, Template>();
  readonly #byName = new Map<string, Declaration[]>();
  readonly #states = new Map<unknown, unknown>();
  #current: StyleElement | undefined;

  constructor(
    readonly compilation: Compilation,
    readonly stylesheet: Stylesheet,
  ) {
    this.dialect = compilation.dialect;
    this.library = compilation.options.library;
    this.advise = compilation.options.advise;
    this.isOpaque = stylesheet.defers && !stylesheet.features.has('source-document');
    this.packageIndex = compilation.packages.push(this) - 1;
    for (const declaration of stylesheet.declarations) {
      const { kind } = declaration.heading;
      const local = kind === 'param' ? 'variable' : kind;
      if (!this.#byName.get(local)?.push(declaration)) this.#byName.set(local, [declaration]);
    }
  }

  /** The declarations of one kind, by rising precedence. Parameters count as variables. */
  declarations(local: string): readonly Declaration[] {
    this.compilation.consult(local);
    return this.#byName.get(local) ?? [];
  }

  /**
   * Whether any package has a feature: an XSLT element of this name, or something else that the reader notes, such as
   * `#current`. With this, a stylesheet pays for tracking a part of the dynamic context only if it has a use for it.
   */
  uses(feature: string): boolean {
    this.compilation.consult(`feature ${feature}`);
    return this.stylesheet.features.has(feature);
  }

  get keepsCurrentRule(): boolean {
    return this.uses('apply-imports') || this.uses('next-match');
  }

  /** Whether the rules for packages limit which modes may be named, and which may be given template rules. */
  get restrictsModes(): boolean {
    return this.stylesheet.root.is('package') || this.stylesheet.used.size > 0;
  }

  unitId(kind: string, ...words: string[]): UnitId {
    return unitId(this.packageIndex, kind, ...words);
  }

  template(declaration: Declaration): Template {
    const template = this.#templates.get(declaration) ?? new Template(this, declaration);
    this.#templates.set(declaration, template);
    return template;
  }

  /** This package's one instance of a class, such as its keys, made on first use. */
  state<T>(type: new (owner: Package) => T): T {
    if (!this.#states.has(type)) this.#states.set(type, new type(this));
    return this.#states.get(type) as T;
  }

  /**
   * A mode by `Q{uri}local`, or `''` for the unnamed one. Naming a mode declares it. But if `user`, the element that
   * names it, is in a package that demands declared modes, that is an error.
   */
  mode(key: string, user?: StyleElement): Mode {
    const { root } = this.stylesheet;
    if (user && root.is('package') && root.flag('declared-modes') !== false) {
      const known = this.modes.byKey.get(key);
      if (!known?.declaration && !known?.accepted)
        fail('XTSE3085', `${this.modes.describe(key)} is not declared`, user.span);
    }
    if (!this.modes.byKey.has(key)) this.modes.declare(key, () => new Mode(this, key, {}));
    return this.modes.byKey.get(key)?.binding.value as Mode;
  }

  /** The mode that an `xsl:apply-templates` names, other than by `#current`. */
  modeFor(element: StyleElement): Mode {
    return this.mode(modeKey(element, element.token('mode') ?? '#default'), element);
  }

  /** The scope at the top of a unit. */
  scope(unit: Unit, element: StyleElement, focus?: Focus): Scope {
    return new Scope({ surroundings: this, statics: element.settings, context: unit.context, focus });
  }

  /** Lowers a component's body, and keeps its static errors. */
  lowerBody(element: StyleElement, lower: () => Expr): Expr {
    if (element.token('visibility') === 'abstract') {
      return at(element.span, raise('XTDE3052', `this xsl:${element.name.local} is abstract, and is not overridden`));
    }
    const outer = this.#current;
    this.#current = element;
    try {
      return this.compilation.attempt(element.span, lower);
    } finally {
      this.#current = outer;
    }
  }

  globalVariable(name: QualifiedName): Expr | undefined {
    const key = expanded(name);
    const declared = this.globals.byKey.get(key)?.binding.value;
    const global = declared?.isInterchangeable ? declared : this.globals.get(key);
    if (global?.isDeclaredBy(this.#current) && !this.dialect.isVersion1) {
      fail('XPST0008', `${global.unit.label} is not in scope within its own declaration`);
    }
    return global?.reference();
  }

  userFunction(name: QualifiedName, arity: number | undefined): Callable | undefined {
    const key = expanded(name);
    const other = this.extensionFunctions.get(key)?.(arity);
    if (arity !== undefined) {
      const own = this.functions.get(`${key}#${arity}`);
      return own?.signature.parameters.length === arity && (own.overridesExtension || !other) ? own : other;
    }
    this.compilation.consult('function');
    const namesake = [...this.functions.byKey.keys()].find((each) => each.startsWith(`${key}#`));
    return namesake ? this.functions.get(namesake) : other;
  }

  hasScriptFor(uri: string): boolean {
    return this.stylesheet.features.has(`script ${uri}`);
  }

  key(name: string): KeyManifest | undefined {
    this.compilation.consult(`key ${name}`);
    return (this.knownKeys ?? this.state(Keys).byName)[name];
  }

  globalNames(): Iterable<string> {
    return this.globals.byKey.keys();
  }

  warn(diagnostic: Diagnostic): void {
    this.compilation.options.warn(diagnostic);
  }

  #table<T>(kind: ComponentKind): Components<T> {
    return new Components(
      kind,
      () => this.#current,
      (symbol) => this.compilation.consult(symbol),
    );
  }
}

/** The package of a scope that XSLT's lowering made. */
export function packageOf(scope: Scope): Package {
  return scope.surroundings as Package;
}
