import type { Sequence } from '../xdm/sequence.ts';
import type { CompiledExpression, Compiler, Question, Reach } from './compiler.ts';
import type { Link } from './link.ts';
import type { StaticSite, UnitId } from './program.ts';
import type { CompileSettings, Invocation, XmlInput } from './settings.ts';
import { settle } from './tail-call.ts';
import { runProgram } from './transformation.ts';

/** What only the compiler of a program can do. It adds units to the program, and gives their ids. */
export interface UnitCompiler extends Pick<Compiler, 'answer' | 'staticValue' | 'library'> {
  expression(text: string, site: StaticSite, variables: readonly string[], reach: Reach): UnitId;
  lookup(name: string, arity: number, site: StaticSite): UnitId | undefined;
  /** The caller's packages. */
  packages(): XmlInput[] | undefined;
}

/** What the compiler has said to a question, as plain data. */
export interface Answer {
  /** The unit that it made. */
  readonly unit?: UnitId;
  readonly value?: string | boolean;
}

export interface CompilerHost {
  /**
   * The compiler's answers by question, including those from earlier runs. A known answer saves loading the compiler.
   */
  readonly answers: Map<string, Answer>;
  compiler(): UnitCompiler;
  readonly extensions: CompileSettings['extensions'];
  /** Compiles another stylesheet, with the same packages and extensions. */
  compile(input: XmlInput, settings: CompileSettings, isLocated: boolean): Link;
}

/** Expressions that come from the input may never be the same twice, and must not fill the cache. */
const MOST_ANSWERS = 500;

/** The answers at one site: by the expression or the name that was asked about, and then by the rest of the question. */
type Asked = Map<string, Map<string, Answer>>;

/**
 * The compiler as the running code of one link sees it. It caches answers, so the real compiler is asked nothing twice.
 */
export class LinkedCompiler implements Compiler {
  readonly #asked = new WeakMap<StaticSite, Asked>();
  readonly #askedByText = new Map<string, Asked>();
  readonly #expressions = new Map<UnitId, CompiledExpression>();

  constructor(
    private readonly link: Link,
    private readonly host: CompilerHost,
  ) {}

  expression(text: string, site: StaticSite, variables: readonly string[], reach: Reach): CompiledExpression {
    const compile = (compiler: UnitCompiler): Answer => ({ unit: compiler.expression(text, site, variables, reach) });
    return this.#callable(this.#ask(site, text, [reach, variables], compile).unit as UnitId);
  }

  lookup(name: string, arity: number, site: StaticSite): CompiledExpression | undefined {
    const { unit } = this.#ask(site, name, ['lookup', arity], (compiler) => ({
      unit: compiler.lookup(name, arity, site),
    }));
    return unit === undefined ? undefined : this.#callable(unit);
  }

  answer(question: Question, name: string, arity: number | undefined, site: StaticSite): string | boolean {
    const answer = (compiler: UnitCompiler): Answer => ({ value: compiler.answer(question, name, arity, site) });
    return this.#ask(site, name, [question, arity], answer).value as string | boolean;
  }

  staticValue(packageIndex: number, key: string): Sequence {
    return this.host.compiler().staticValue(packageIndex, key);
  }

  callExtension(key: string, args: readonly Sequence[]): Sequence {
    return this.host.extensions?.[key](...args) ?? null;
  }

  library(name: string, ranges: string): XmlInput | undefined {
    return this.host.compiler().library(name, ranges);
  }

  stylesheet(input: XmlInput, settings: CompileSettings, isLocated: boolean): (invocation: Invocation) => void {
    const link = this.host.compile(input, settings, isLocated);
    return (invocation) => runProgram(link, invocation);
  }

  /**
   * A site's namespaces can run to kilobytes, so the site is serialized into a key only for a question not yet asked
   * there.
   */
  #ask(site: StaticSite, subject: string, words: unknown[], ask: (compiler: UnitCompiler) => Answer): Answer {
    const atSite = this.#askedAt(site);
    const asked = atSite.get(subject) ?? new Map<string, Answer>();
    const short = JSON.stringify(words);
    let answer = asked.get(short);
    if (!answer) {
      const question = JSON.stringify([subject, words, site]);
      answer = this.host.answers.get(question) ?? ask(this.host.compiler());
      if (this.host.answers.size < MOST_ANSWERS) this.host.answers.set(question, answer);
      atSite.set(subject, asked.set(short, answer));
    }
    return answer;
  }

  #askedAt(site: StaticSite): Asked {
    const known = this.#asked.get(site);
    if (known) return known;
    const text = JSON.stringify(site);
    const asked = this.#askedByText.get(text) ?? new Map();
    this.#askedByText.set(text, asked);
    this.#asked.set(site, asked);
    return asked;
  }

  #callable(unit: UnitId): CompiledExpression {
    const known = this.#expressions.get(unit);
    if (known) return known;
    const cell = this.link.unit(unit);
    const callable: CompiledExpression = (...args) => settle(cell.run(...args));
    this.#expressions.set(unit, callable);
    return callable;
  }
}
