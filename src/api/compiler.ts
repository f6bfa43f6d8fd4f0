import { plainSource } from '../diagnostics/span.ts';
import { FunctionLibrary } from '../functions/library.ts';
import { Variable } from '../ir/expr.ts';
import { Scope, type Statics, type Surroundings } from '../ir/scope.ts';
import { HOST } from '../ir/static-type.ts';
import { lowerStandalone } from '../ir/xpath/standalone.ts';
import { answer } from '../ir/xpath/static-functions.ts';
import type { Compilation } from '../ir/xslt/compilation.ts';
import type { CompiledExpression, Compiler, Question, Reach } from '../runtime/compiler.ts';
import type { Link } from '../runtime/link.ts';
import type { StaticSite } from '../runtime/program.ts';
import { settle } from '../runtime/tail-call.ts';
import type { Sequence } from '../xdm/sequence.ts';
import { expanded } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { parseXPath } from '../xpath/parser.ts';
import { compileProgram } from './compile.ts';
import type { CompileSettings, Invocation, XmlInput } from './settings.ts';
import { runProgram } from './transform.ts';

/** The compiler of one program, for its running code. What it compiles becomes further units of that program. */
export class ProgramCompiler implements Compiler {
  readonly #expressions = new Map<string, CompiledExpression>();
  readonly #evaluateLibrary = new FunctionLibrary('XPath');

  constructor(
    private readonly compilation: Compilation,
    private readonly link: Link,
  ) {}

  expression(text: string, site: StaticSite, variables: readonly string[], reach: Reach): CompiledExpression {
    const key = JSON.stringify([text, site, variables, reach]);
    let compiled = this.#expressions.get(key);
    if (!compiled) {
      const statics = this.#staticsAt(site);
      const span = { source: plainSource('expression', text), offset: 0, from: 0, to: text.length };
      const syntax = parseXPath(text, span, statics);
      const { id } = lowerStandalone(syntax, variables, statics, this.#surroundingsAt(site, reach), this.compilation);
      const cell = this.link.unit(id);
      compiled = (...args) => settle(cell.run(...args));
      this.#expressions.set(key, compiled);
    }
    return compiled;
  }

  answer(question: Question, name: string, arity: number | undefined, site: StaticSite): string | boolean {
    const surroundings = this.#surroundingsAt(site, 'stylesheet');
    const scope = new Scope({ surroundings, statics: this.#staticsAt(site), context: new Variable('context', HOST) });
    return answer(question, name, arity, scope);
  }

  staticValue(packageIndex: number, key: string): Sequence {
    return this.compilation.packages[packageIndex].stylesheet.staticValues.get(key) ?? null;
  }

  stylesheet(input: XmlInput, settings: CompileSettings): (invocation: Invocation) => void {
    const link = compileProgram(input, settings);
    return (invocation) => runProgram(link, invocation);
  }

  #staticsAt(site: StaticSite): Statics {
    const version1 = this.compilation.options.rules !== '3.0';
    return { ...site, namespaces: NamespaceScope.of(site.namespaces), version1, forwardsCompatible: false };
  }

  #surroundingsAt(site: StaticSite, reach: Reach): Surroundings {
    const owner = this.compilation.packages.at(site.package);
    if (!owner) return this.compilation.noPackage;
    if (reach === 'stylesheet') return owner;
    return {
      ...this.compilation.noPackage,
      packageIndex: site.package,
      library: this.#evaluateLibrary,
      userFunction(name, arity) {
        const component = owner.functions.byKey.get(`${expanded(name)}#${arity}`);
        return component?.visibility === 'private' ? undefined : owner.userFunction(name, arity);
      },
    };
  }
}
