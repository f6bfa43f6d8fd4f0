import { percentDecode } from '../../bytes/digits.ts';
import { fail, XsltError } from '../../diagnostics/error.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';

const BOOLEAN = ['yes', 'no', 'true', 'false', '1', '0'];

/** The parameters that may follow the `?` of a collection's URI, as Saxon names them, with their values if those are few. */
const PARAMETERS: Readonly<Record<string, readonly string[] | undefined>> = {
  select: undefined,
  match: undefined,
  recurse: BOOLEAN,
  'on-error': ['fail', 'warning', 'warn', 'ignore'],
  'content-type': undefined,
  unparsed: BOOLEAN,
  metadata: BOOLEAN,
  xinclude: BOOLEAN,
  'strip-space': [...BOOLEAN, 'ignorable'],
  // These change nothing: a collection is always stable, and its documents are not validated.
  stable: BOOLEAN,
  validation: ['strip', 'preserve', 'skip'],
};

/** What the query part of a collection's URI asks for. */
export class CollectionSettings {
  readonly #values = new Map<string, string>();

  constructor(query: string) {
    for (const [, name, text] of query.matchAll(/([^;&=]+)=?([^;&]*)/g))
      this.#set(percentDecode(name).trim(), percentDecode(text));
  }

  get(name: string): string | undefined {
    return this.#values.get(name);
  }

  isOn(name: string): boolean {
    return /^(yes|true|1)$/.test(this.get(name) ?? '');
  }

  /** `select` is a glob, in which `(a|b)` and `[ab]` also work; `match` is a regular expression. */
  get namePattern(): RegExp {
    const glob = (this.get('select') ?? '*').replace(/[.+^${}\\]/g, '\\$&');
    const source = this.get('match') ?? glob.replaceAll('?', '.').replaceAll('*', '.*');
    try {
      return new RegExp(`^(?:${source})$`, 's');
    } catch {
      return fail('FODC0004', `"${this.get('match') ?? this.get('select')}" is not a pattern for file names`);
    }
  }

  #set(name: string, value: string): void {
    if (!Object.hasOwn(PARAMETERS, name)) {
      const names = Object.keys(PARAMETERS);
      const hint = didYouMean(name, names) ?? `the parameters are ${names.join(', ')}`;
      throw new XsltError('FODC0004', `a collection's URI cannot have the parameter "${name}"`).note(hint);
    }
    const values = PARAMETERS[name];
    if (values && !values.includes(value.trim())) {
      fail('FODC0004', `the parameter ${name} of a collection cannot be "${value}": it takes ${values.join(', ')}`);
    }
    this.#values.set(name, values ? value.trim() : value);
  }
}
