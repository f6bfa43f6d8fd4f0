import type { Diagnostic } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import type { FunctionLibrary } from '../../functions/library.ts';
import type { KeyManifest, StaticSite } from '../../runtime/program.ts';
import type { Signature } from '../../xdm/sequence-type.ts';
import type { QualifiedName } from '../../xml/names.ts';
import { call, raise, ref } from '../ir/build.ts';
import type { Expr, Loop, Variable } from '../ir/expr.ts';
import { INTEGER, itemOf } from '../ir/static-type.ts';
import type { SyntaxContext } from '../xpath/syntax.ts';

/** The part of the static context that comes from where an expression is written. */
export interface Statics extends SyntaxContext {
  readonly baseUri: string | undefined;
  readonly defaultCollation: string;
  readonly backwardsCompatible: boolean;
  readonly forwardsCompatible: boolean;
}

/** A function that a static call can name. */
export interface Callable {
  readonly signature: Signature;
  /** Lowers a call. The arguments have not been converted yet. */
  call(args: readonly Expr[], scope: Scope): Expr;
}

/** What an expression can refer to beyond its own text: a package's components, or a caller's variables. */
export interface Surroundings {
  readonly dialect: Dialect;
  readonly library: FunctionLibrary;
  /** An index into the manifest's packages. */
  readonly packageIndex: number;
  globalVariable(name: QualifiedName, scope: Scope): Expr | undefined;
  /** A function that is not in the library. With no arity, one of any arity. */
  userFunction(name: QualifiedName, arity: number | undefined): Callable | undefined;
  /** Whether the stylesheet has a script, in a language that we cannot run, for the functions of a namespace. */
  hasScriptFor?(uri: string): boolean;
  /** By `Q{uri}local`. */
  key?(name: string): KeyManifest | undefined;
  /** The names to suggest for a misspelt variable. */
  globalNames(): Iterable<string>;
  warn(diagnostic: Diagnostic): void;
  readonly advise?: (diagnostic: Diagnostic) => void;
}

/** If the item's type is optional, the focus may be absent, and is checked where it is used. */
export type Focus = Omit<Required<Loop>, 'input'>;

interface Local {
  readonly key: string;
  readonly variable: Variable;
  readonly outer: Local | undefined;
}

interface ScopeParts {
  readonly surroundings: Surroundings;
  readonly statics: Statics;
  /** The runtime's `Context`. */
  readonly context: Variable;
  readonly focus?: Focus;
  /** What `current()` gives. */
  readonly current?: Variable;
  readonly locals?: Local;
}

/** All that lowering needs to know at one point of a stylesheet. Immutable. */
export class Scope implements ScopeParts {
  readonly surroundings: Surroundings;
  readonly statics: Statics;
  readonly context: Variable;
  readonly focus: Focus | undefined;
  readonly current: Variable | undefined;
  readonly locals: Local | undefined;

  constructor(parts: ScopeParts) {
    this.surroundings = parts.surroundings;
    this.statics = parts.statics;
    this.context = parts.context;
    this.focus = parts.focus;
    this.current = parts.current;
    this.locals = parts.locals;
  }

  get dialect(): Dialect {
    return this.surroundings.dialect;
  }

  get site(): StaticSite {
    const { baseUri, namespaces, defaultElementNamespace, defaultCollation, backwardsCompatible } = this.statics;
    const bindings = namespaces.bindings();
    const { packageIndex } = this.surroundings;
    return {
      baseUri,
      namespaces: bindings,
      defaultElementNamespace,
      defaultCollation,
      backwardsCompatible,
      ...(this.statics.version4 && { version4: true }),
      package: packageIndex,
    };
  }

  with(changes: Partial<ScopeParts>): Scope {
    return Object.assign(new Scope(this), changes);
  }

  /** `key` is the variable's `Q{uri}local`. */
  withLocal(key: string, variable: Variable): Scope {
    return this.with({ locals: { key, variable, outer: this.locals } });
  }

  local(key: string): Variable | undefined {
    let local = this.locals;
    while (local && local.key !== key) local = local.outer;
    return local?.variable;
  }

  contextItem(): Expr {
    if (!this.focus) return noFocus();
    const item = ref(this.focus.item);
    return item.type.min === 1 ? item : call('requireFocus', [item], itemOf(item.type));
  }

  /** The context position or size. Both are 0 while the focus is absent. */
  contextNumber(part: 'position' | 'size'): Expr {
    if (!this.focus) return noFocus();
    const number = ref(this.focus[part]);
    return this.focus.item.type.min === 1 ? number : call('requireFocus', [ref(this.focus.item), number], INTEGER);
  }
}

function noFocus(): Expr {
  return raise('XPDY0002', 'there is no context item here');
}
