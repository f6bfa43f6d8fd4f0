import { fail } from '../../../diagnostics/error.ts';
import type { Compiler } from '../../../runtime/compiler.ts';
import type { ByName, StaticSite } from '../../../runtime/program.ts';
import type { Run } from '../../../runtime/run.ts';
import { baseUriOf } from '../../../tree/base-uri.ts';
import type { XNode } from '../../../tree/node.ts';
import type { Sequence } from '../../../xdm/sequence.ts';
import { resourceOfText } from '../../../xml/resource.ts';
import { resolveUri } from '../../../xml/uri.ts';
import { recoded } from '../../documents/texts.ts';
import type { Options } from '../../options.ts';

type Input = Parameters<Compiler['stylesheet']>[0];
type Transformation = ReturnType<Compiler['stylesheet']>;

const SOURCES = [
  'stylesheet-location',
  'stylesheet-node',
  'stylesheet-text',
  'package-location',
  'package-node',
  'package-text',
  'package-name',
];
const MOST_KEPT = 32;

/** Compiles the stylesheets that `fn:transform` names, and keeps the latest for further calls. */
export class Stylesheets {
  readonly #compiled = new Map<string, Transformation>();

  constructor(private readonly run: Run) {}

  /**
   * If `isSchemaAware` is undefined, the stylesheet is schema-aware when its caller is, or when it imports a schema.
   */
  get(
    options: Options,
    site: StaticSite,
    isSchemaAware: boolean | undefined,
    parameters: ByName<Sequence> = {},
  ): Transformation {
    const { key: place, open } = this.#locate(options, site);
    const key = `${isSchemaAware} ${place}`;
    const isReusable = options.boolean('cache') !== false && Object.keys(parameters).length === 0;
    const known = isReusable && this.#compiled.get(key);
    if (known) return known;
    const { link, environment, forest, dialect } = this.run;
    // It may be given nodes that have types.
    const schemas = (isSchemaAware ?? link.libraries.schema) ? [] : undefined;
    const settings = {
      rules: dialect.rules,
      environment,
      forest,
      parameters,
      schemas,
      refusesSchemas: isSchemaAware === false,
    } as const;
    const isLocated = place.startsWith('location ') && options.boolean('cache') !== false;
    const compiled = link.libraries.compiler().stylesheet(open(), settings, isLocated);
    if (this.#compiled.size === MOST_KEPT) this.#compiled.clear();
    if (isReusable) this.#compiled.set(key, compiled);
    return compiled;
  }

  #locate(options: Options, site: StaticSite): { key: string; open: () => Input } {
    const [name, other] = SOURCES.filter((each) => options.has(each));
    if (!name || other) fail('FOXT0002', `transform() needs exactly one of these options: ${SOURCES.join(', ')}`);
    const base = options.string('stylesheet-base-uri');
    const baseUri = base === undefined ? undefined : resolveUri(base, site.baseUri);
    if (name.endsWith('-node')) {
      const node = options.item(name, { is: 'node' }) as XNode;
      return { key: `node ${node.tree.id} ${node.index} ${baseUri}`, open: () => this.#rebased(node, baseUri) };
    }
    const text = options.string(name) as string;
    if (name.endsWith('-text'))
      return { key: `text ${baseUri} ${text}`, open: () => resourceOfText(baseUri ?? '', text) };
    if (name === 'package-name') {
      const ranges = options.string('package-version') ?? '*';
      const open = (): Input =>
        this.run.link.libraries.compiler().library(text, ranges) ??
        fail('FOXT0002', `there is no package named ${text} with the version ${ranges}`);
      return { key: `package ${ranges} ${text}`, open };
    }
    const uri = resolveUri(text, site.baseUri);
    return { key: `location ${uri}`, open: () => recoded('FOXT0002', () => this.run.environment.open(uri)) };
  }

  #rebased(node: XNode, baseUri: string | undefined): XNode {
    if (baseUri === undefined || baseUri === baseUriOf(node)) return node;
    const out = this.run.captures.document({ baseUri });
    out.item(node);
    return out.close();
  }
}
