import { argumentsOf } from '../../compiler/ir/call.ts';
import type { Expr, ExprOf } from '../../compiler/ir/expr.ts';
import { Is } from '../../compiler/ir/static-type.ts';
import { someChild } from '../../compiler/ir/walk.ts';
import type { Span } from '../../diagnostics/span.ts';
import { trimSpace } from '../../xml/characters.ts';
import { isAbsoluteUri, resolveUri } from '../../xml/uri.ts';

/** What a program reaches for outside its own code. */
export class OutsideNeeds {
  /** The resources that it names by literal relative addresses, each with a place that does. */
  readonly resources = new Map<string, Span | undefined>();
  /** Those among them that are only a parameter's default, which a caller may well replace. */
  readonly defaults = new Set<string>();
  /** The local names of the attributes from which it takes addresses. */
  readonly addressAttributes = new Set<string>();
  /** Where it needs the compiler, and what for. */
  readonly compiling: { readonly what: string; readonly span: Span | undefined }[] = [];
  /** Whether some `xsl:sort` asks for the order of a language. */
  sortsByLanguage = false;
  readonly #seen = new Set<Expr>();

  search(expr: Expr, span: Span | undefined): void {
    if (expr.kind === 'call') this.#call(expr, span);
    const attributes = argumentsOf(expr, 'sortKey')?.[1];
    const names = attributes && (attributes.kind === 'record' ? attributes.keys : undefined);
    if (attributes && !names?.every((name) => name === 'order' || name === 'data-type')) this.sortsByLanguage = true;
    someChild(expr, (child) => {
      this.search(child, expr.kind === 'at' ? expr.span : span);
      return false;
    });
  }

  #call({ callee: { traits }, args }: ExprOf<'call'>, span: Span | undefined): void {
    if (traits?.compiles) this.compiling.push({ what: traits.compiles, span });
    if (!traits?.opens) return;
    const site = args.find((arg) => arg.kind === 'data' && arg.value !== undefined) as ExprOf<'data'>;
    const [address, ...others] = args.slice(1).filter((arg) => arg.kind !== 'data');
    // A node after the address gives its base, which is not known before the run.
    const hasOwnBase = others.some(({ type }) => type.items & Is.Node);
    const { baseUri } = site.value as { readonly baseUri?: string };
    this.#seen.clear();
    for (const { reference, isDefault } of this.#literalsIn(address, false)) {
      if (hasOwnBase || isAbsoluteUri(reference) || reference.startsWith('/')) continue;
      const uri = resolveUri(reference, baseUri).replace(/#.*/s, '');
      if (!isDefault) this.defaults.delete(uri);
      else if (!this.resources.has(uri)) this.defaults.add(uri);
      this.resources.set(uri, span);
    }
  }

  /**
   * The string literals that an expression may give. It also notes the attributes that it may give, in
   * `addressAttributes`.
   */
  #literalsIn(expr: Expr, isDefault: boolean): { reference: string; isDefault: boolean }[] {
    if (this.#seen.has(expr)) return [];
    this.#seen.add(expr);
    if (expr.kind === 'literal')
      return typeof expr.value === 'string' ? [{ reference: trimSpace(expr.value), isDefault }] : [];
    if (expr.kind === 'axis' && expr.axis === 'attribute') {
      for (const { local } of expr.tests) if (local) this.addressAttributes.add(local);
    }
    const isParameter = expr.kind === 'decision' && expr.branches.some(({ test }) => test.kind === 'supplied');
    return alternatives(expr).flatMap((each) => this.#literalsIn(each, isDefault || isParameter));
  }
}

/** The expressions whose items an expression may give. */
function alternatives(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'at':
    case 'let':
    case 'for':
    case 'cached':
      return [expr.body];
    case 'bare':
    case 'check':
    case 'atomize':
    case 'string':
      return [expr.operand];
    case 'ordered':
    case 'filter':
    case 'itemAt':
      return [expr.input];
    case 'sequence':
      return expr.items;
    case 'variable':
      return expr.variable.value ? [expr.variable.value] : [];
    case 'global':
      return [expr.unit.body];
    case 'decision':
      return [...expr.branches.map(({ body }) => body), expr.otherwise];
    default:
      return [];
  }
}
