import { plainSource } from '../diagnostics/span.ts';
import { FunctionLibrary } from '../functions/library.ts';
import type { CompiledExpression, Compiler, Question, Reach } from '../runtime/compiler.ts';
import type { Link } from '../runtime/link.ts';
import type { StaticSite } from '../runtime/program.ts';
import type { CompileSettings, Invocation, XmlInput } from '../runtime/settings.ts';
import { settle } from '../runtime/tail-call.ts';
import { runProgram } from '../runtime/transformation.ts';
import type { Sequence } from '../xdm/sequence.ts';
import { expanded, fromExpanded } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { compileProgram } from './compile-stylesheet.ts';
import { Variable } from './ir/expr.ts';
import { HOST } from './ir/static-type.ts';
import type { Compilation } from './lower/compilation.ts';
import { findFunction } from './lower/expressions/call.ts';
import { lowerStandalone } from './lower/expressions/standalone.ts';
import { answer } from './lower/expressions/static-functions.ts';
import { Scope, type Surroundings } from './lower/scope.ts';
import { parseXPath } from './xpath/parser.ts';
import { findLibrary, type Loader } from './xslt/modules.ts';

/** The compiler of one program, for its running code. What it compiles becomes further units of that program. */
export class ProgramCompiler implements Compiler {
  readonly #expressions = new Map<string, CompiledExpression>();
  readonly #siteNumbers = new WeakMap<StaticSite, number>();
  readonly #numbersByText = new Map<string, number>();
  readonly #evaluateLibrary = new FunctionLibrary('XPath');

  constructor(
    private readonly compilation: Compilation,
    private readonly link: Link,
    /** Undefined for an expression that belongs to no stylesheet. */
    private readonly loader: Loader | undefined,
  ) {}

  expression(text: string, site: StaticSite, variables: readonly string[], reach: Reach): CompiledExpression {
    const key = JSON.stringify([text, this.#numberOf(site), variables, reach]);
    return this.#expressions.get(key) ?? this.#compile(key, text, variables, this.#scopeAt(site, reach));
  }

  lookup(name: string, arity: number, site: StaticSite): CompiledExpression | undefined {
    const key = JSON.stringify([name, arity, this.#numberOf(site)]);
    const known = this.#expressions.get(key);
    if (known) return known;
    const scope = this.#scopeAt(site, 'function-lookup');
    return findFunction(fromExpanded(name), arity, scope) && this.#compile(key, `${name}#${arity}`, [], scope);
  }

  answer(question: Question, name: string, arity: number | undefined, site: StaticSite): string | boolean {
    return answer(question, name, arity, this.#scopeAt(site, 'stylesheet'));
  }

  staticValue(packageIndex: number, key: string): Sequence {
    return this.compilation.packages[packageIndex].stylesheet.staticValues.get(key) ?? null;
  }

  callExtension(key: string, args: readonly Sequence[]): Sequence {
    return this.compilation.options.extensions?.[key](...args) ?? null;
  }

  library(name: string, ranges: string): XmlInput | undefined {
    return this.loader && findLibrary(name, ranges, this.loader)?.root;
  }

  stylesheet(input: XmlInput, settings: CompileSettings): (invocation: Invocation) => void {
    const packages = this.loader?.libraries().map(({ root }) => root);
    const link = compileProgram(input, { packages, extensions: this.compilation.options.extensions, ...settings });
    return (invocation) => runProgram(link, invocation);
  }

  /** A short key for a site, whose namespaces can run to kilobytes. Equal sites have the same. */
  #numberOf(site: StaticSite): number {
    const known = this.#siteNumbers.get(site);
    if (known !== undefined) return known;
    const text = JSON.stringify(site);
    const number = this.#numbersByText.get(text) ?? this.#numbersByText.size;
    this.#numbersByText.set(text, number);
    this.#siteNumbers.set(site, number);
    return number;
  }

  #compile(
    key: string,
    text: string,
    variables: readonly string[],
    { statics, surroundings }: Scope,
  ): CompiledExpression {
    const span = { source: plainSource('expression', text), offset: 0, from: 0, to: text.length };
    const unit = lowerStandalone(parseXPath(text, span, statics), variables, statics, surroundings, this.compilation);
    const cell = this.link.unit(unit.id);
    const compiled: CompiledExpression = (...args) => settle(cell.run(...args));
    this.#expressions.set(key, compiled);
    return compiled;
  }

  #scopeAt(site: StaticSite, reach: Reach | 'function-lookup'): Scope {
    const version1 = this.compilation.dialect.isVersion1;
    const statics = { ...site, namespaces: NamespaceScope.of(site.namespaces), version1, forwardsCompatible: false };
    return new Scope({
      surroundings: this.#surroundingsAt(site, reach),
      statics,
      context: new Variable('context', HOST),
    });
  }

  #surroundingsAt(site: StaticSite, reach: Reach | 'function-lookup'): Surroundings {
    const owner = this.compilation.packages.at(site.package);
    if (!owner || reach === 'stylesheet') return owner ?? this.compilation.noPackage;
    const { noPackage } = this.compilation;
    return {
      ...noPackage,
      packageIndex: site.package,
      library: reach === 'xsl:evaluate' ? this.#evaluateLibrary : noPackage.library,
      userFunction(name, arity) {
        const component = owner.functions.byKey.get(`${expanded(name)}#${arity}`);
        if (!component) return owner.userFunction(name, arity);
        if (reach === 'xsl:evaluate') return component.visibility === 'private' ? undefined : component.binding.value;
        // A lookup finds what the package itself has, not what overrides it (XSLT 3.0, 20.4).
        return component.visibility === 'abstract' ? undefined : component.own;
      },
    };
  }
}
