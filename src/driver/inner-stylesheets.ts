import type { Link } from '../runtime/link.ts';
import type { CompileSettings, XmlInput } from '../runtime/settings.ts';
import { XNode } from '../tree/node.ts';
import { Untyped } from '../xdm/atomic.ts';
import { count, first, type Sequence } from '../xdm/sequence.ts';
import type { Client } from './client.ts';
import type { CompiledStylesheet } from './compiled-stylesheet.ts';
import { literalValue } from './literals.ts';
import { type Recording, record } from './recording.ts';
import type { Argument, CompileRequest, ParameterList } from './requests.ts';

const MOST_KEPT = 32;

/** The value as an argument that a later run can compare with its own. Most static parameters have one. */
function plainArgument(value: Sequence): Argument | undefined {
  const item = count(value) === 1 ? first(value) : undefined;
  if (item instanceof Untyped) return { text: item.value };
  if (item === undefined || typeof item === 'object') return undefined;
  const spellings = [`'${item}'`, `"${item}"`, `${item}`, `${item}()`];
  const expression = spellings.find((each) => literalValue(each) === item);
  return expression === undefined ? undefined : { expression, label: 'static-params' };
}

/** The stylesheets that `fn:transform` loads by their location in one job. Each is compiled once, and cached. */
export class InnerStylesheets {
  readonly #compiled = new Map<string, CompiledStylesheet>();

  constructor(
    private readonly outer: CompileRequest,
    /** The job's client. */
    readonly client: Client,
    private readonly compile: (request: CompileRequest, recording: Recording) => CompiledStylesheet,
  ) {}

  /** The compiled stylesheet. Undefined if the input or the settings cannot be expressed as a `CompileRequest`. */
  link(input: XmlInput, settings: CompileSettings): Link | undefined {
    if (input instanceof XNode || input.reader || settings.refusesSchemas || this.outer.packages.length > 0)
      return undefined;
    const parameters: [string, Argument][] = [];
    for (const [name, value] of Object.entries(settings.parameters ?? {})) {
      const argument = plainArgument(value);
      if (!argument) return undefined;
      parameters.push([name, argument]);
    }
    const recording: Recording = new Map();
    record(recording, input.uri, input);
    const key = JSON.stringify([input.uri, parameters, !settings.schemas]);
    let stylesheet = this.#compiled.get(key);
    if (!stylesheet) {
      stylesheet = this.compile(this.#request(input.uri, parameters, settings), recording);
      if (this.#compiled.size === MOST_KEPT) this.close();
      this.#compiled.set(key, stylesheet);
    }
    return stylesheet.link;
  }

  save(): void {
    for (const stylesheet of this.#compiled.values()) stylesheet.save();
  }

  close(): void {
    this.save();
    this.#compiled.clear();
  }

  /**
   * The request for an inner stylesheet. It has the job's policy, which may be stricter than the one that the outer
   * stylesheet was compiled under.
   */
  #request(uri: string, parameters: ParameterList, { rules, schemas, environment }: CompileSettings): CompileRequest {
    const { outer, client } = this;
    const { optimize, defers, functions } = outer;
    const policy = client.files.policy ?? outer.policy;
    return {
      ...{ stylesheet: { uri }, isInner: true, packages: [], schemas: schemas && [], parameters, rules },
      ...{ optimize, defers, functions, policy, now: environment.now },
      usesCache: outer.usesCache && !client.resolve && !policy.namedBy,
    };
  }
}
