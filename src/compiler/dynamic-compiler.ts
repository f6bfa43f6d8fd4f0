import { plainSource } from '../diagnostics/span.ts';
import { FunctionLibrary } from '../functions/library.ts';
import type { Question, Reach } from '../runtime/compiler.ts';
import type { UnitCompiler } from '../runtime/linked-compiler.ts';
import type { StaticSite, UnitId } from '../runtime/program.ts';
import type { XmlInput } from '../runtime/settings.ts';
import type { Sequence } from '../xdm/sequence.ts';
import { expanded, fromExpanded } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { Variable } from './ir/expr.ts';
import { HOST } from './ir/static-type.ts';
import type { Compilation } from './lower/compilation.ts';
import { findFunction } from './lower/expressions/call.ts';
import { lowerStandalone } from './lower/expressions/standalone.ts';
import { answer } from './lower/expressions/static-functions.ts';
import { Scope, type Surroundings } from './lower/scope.ts';
import { parseXPath } from './xpath/parser.ts';
import { findLibrary, type Loader } from './xslt/modules.ts';

/** Compiles expressions for a running program, as `xsl:evaluate` needs. They become further units of that program. */
export class ProgramCompiler implements UnitCompiler {
  #evaluateLibrary: FunctionLibrary | undefined;

  constructor(
    private readonly compilation: Compilation,
    /** Undefined for an expression that belongs to no stylesheet. */
    private readonly loader: Loader | undefined,
  ) {}

  expression(text: string, site: StaticSite, variables: readonly string[], reach: Reach): UnitId {
    return this.#compile(text, variables, this.#scopeAt(site, reach));
  }

  lookup(name: string, arity: number, site: StaticSite): UnitId | undefined {
    const scope = this.#scopeAt(site, 'function-lookup');
    return findFunction(fromExpanded(name), arity, scope) && this.#compile(`${name}#${arity}`, [], scope);
  }

  answer(question: Question, name: string, arity: number | undefined, site: StaticSite): string | boolean {
    return answer(question, name, arity, this.#scopeAt(site, 'stylesheet'));
  }

  staticValue(packageIndex: number, key: string): Sequence {
    return this.compilation.packages[packageIndex].stylesheet.staticValues.get(key) ?? null;
  }

  library(name: string, ranges: string): XmlInput | undefined {
    return this.loader && findLibrary(name, ranges, this.loader)?.root;
  }

  packages(): XmlInput[] | undefined {
    return this.loader?.libraries().map(({ root }) => root);
  }

  #compile(text: string, variables: readonly string[], { statics, surroundings }: Scope): UnitId {
    const span = { source: plainSource('expression', text), offset: 0, from: 0, to: text.length };
    return lowerStandalone(parseXPath(text, span, statics), variables, statics, surroundings, this.compilation).id;
  }

  #scopeAt(site: StaticSite, reach: Reach | 'function-lookup'): Scope {
    const version1 = this.compilation.dialect.isVersion1;
    const imported = this.compilation.options.schema;
    const schema = imported?.isAware ? { isAware: true, types: site.hidesSchema ? undefined : imported } : undefined;
    const statics = {
      ...site,
      namespaces: NamespaceScope.of(site.namespaces),
      version1,
      forwardsCompatible: false,
      schema,
    };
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
    this.#evaluateLibrary ??= new FunctionLibrary('XPath');
    return {
      ...noPackage,
      packageIndex: site.package,
      library: reach === 'xsl:evaluate' ? this.#evaluateLibrary : noPackage.library,
      userFunction(name, arity) {
        const component = owner.functions.byKey.get(`${expanded(name)}#${arity}`);
        if (!component) return owner.userFunction(name, arity);
        if (reach === 'xsl:evaluate') return component.visibility === 'private' ? undefined : component.binding.value;
        // A lookup finds what the package itself has, not what overrides it (XSLT 3.0, 20.4).
        return component.visibility === 'abstract' ? undefined : component.own.value;
      },
    };
  }
}
