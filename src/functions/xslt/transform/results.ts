import type { Dialect } from '../../../dialect/dialect.ts';
import type { Destination } from '../../../runtime/environment.ts';
import { serializeToString } from '../../../serialize/items.ts';
import { readParameterMap } from '../../../serialize/parameter-map.ts';
import { mergeParameters, type OutputParameters } from '../../../serialize/parameters.ts';
import { XNode } from '../../../tree/node.ts';
import type { FunctionItem } from '../../../xdm/function-item.ts';
import { XMap } from '../../../xdm/map.ts';
import { count, type Sequence } from '../../../xdm/sequence.ts';
import { ANY_SEQUENCE, atomicSequence } from '../../../xdm/sequence-type.ts';
import type { Options } from '../../options.ts';

/** Takes the results of a transformation in the form that the options of `fn:transform` ask for. */
export class ResultMap {
  /** The serialization parameters that the caller sets for the principal result. */
  readonly overrides: OutputParameters;
  readonly #given: XMap;
  readonly #format: string | undefined;
  readonly #postProcess: FunctionItem | undefined;
  readonly #results = new Map<string, Sequence>();

  constructor(
    options: Options,
    private readonly principalKey: string,
    private readonly dialect: Dialect,
  ) {
    const signature = { parameters: [atomicSequence('string'), ANY_SEQUENCE], result: ANY_SEQUENCE };
    this.#postProcess = options.item('post-process', { is: 'function', signature });
    this.#format = options.oneOf('delivery-format', ['document', 'serialized', 'raw']);
    this.#given = options.item<XMap>('serialization-params', { is: 'map' }) ?? XMap.of([]);
    const { values, characterMap } = readParameterMap(this.#given);
    this.overrides = { values: filtered(values, (name) => count(this.#given.get(name) ?? null) > 0), characterMap };
  }

  open(uri: string | undefined): Destination {
    const receive = (result: Sequence, parameters: OutputParameters): void => {
      const isEmpty = result instanceof XNode ? result.children().length === 0 : count(result) === 0;
      // There is an implicit principal result only if it has content, or there is no other (XSLT 3.0, 2.3.6).
      if (uri === undefined && isEmpty && this.#results.size > 0) return;
      const value =
        this.#format === 'serialized'
          ? serializeToString(result, uri === undefined ? this.#overridden(parameters) : parameters, this.dialect)
          : result;
      this.#results.set(uri ?? this.principalKey, value);
    };
    return { form: this.#format === 'raw' ? 'items' : 'document', receive };
  }

  finish(): XMap {
    const process = this.#postProcess;
    return XMap.of([...this.#results].map(([key, value]) => [key, process ? process.call(key, value) : value]));
  }

  /** A parameter that is given as an empty sequence goes back to its default. */
  #overridden({ values, characterMap }: OutputParameters): OutputParameters {
    const kept = filtered(values, (name) => this.#given.get(name) === undefined || name in this.overrides.values);
    return mergeParameters({ values: kept, characterMap }, { values: {}, characterMap: this.overrides.characterMap });
  }
}

function filtered(values: OutputParameters['values'], keeps: (name: string) => boolean): OutputParameters['values'] {
  return Object.fromEntries(Object.entries(values).filter(([name]) => keeps(name)));
}
