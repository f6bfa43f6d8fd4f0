import { XsltError } from '../../diagnostics/error.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import type { QName } from '../../xdm/atomic.ts';
import type { XMap } from '../../xdm/map.ts';
import type { Item, Sequence } from '../../xdm/sequence.ts';
import { expanded } from '../../xml/names.ts';
import { NamespaceScope } from '../../xml/namespaces.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { Context } from '../context.ts';
import type { ByName, StaticSite } from '../program.ts';

/** The values of the attributes and children of an `xsl:evaluate`. */
interface Evaluation {
  readonly xpath: string;
  readonly item: Item | null;
  readonly baseUri: string | undefined;
  readonly namespaceContext: XNode | undefined;
  readonly parameters: ByName<Sequence>;
  readonly parameterMap: XMap | undefined;
  readonly schemaAware: boolean | undefined;
}

function namespacesOf(node: XNode): NamespaceScope {
  const element = node.kind === Kind.Element ? node : node.parent;
  return element?.kind === Kind.Element ? element.tree.scope(element.index) : NamespaceScope.INITIAL;
}

/** XSLT 3.0, 10.4.1. */
function targetSite(site: StaticSite, scope: NamespaceScope | undefined, baseUri?: string): StaticSite {
  return {
    ...site,
    backwardsCompatible: false,
    baseUri: baseUri === undefined ? site.baseUri : resolveUri(baseUri, site.baseUri),
    namespaces: (scope?.bindings() ?? site.namespaces).filter(([prefix]) => prefix !== ''),
    defaultElementNamespace: scope?.defaultUri ?? site.defaultElementNamespace,
  };
}

/** Gives the same object for the same target site, by which the compiler quickly finds what it has compiled there. */
class TargetSites {
  readonly #hiding = new Map<StaticSite, StaticSite>();
  readonly #known = new Map<StaticSite, WeakMap<NamespaceScope | StaticSite, StaticSite>>();

  of(written: StaticSite, { baseUri, namespaceContext, schemaAware }: Evaluation): StaticSite {
    const site = schemaAware ? written : this.#withoutSchema(written);
    const scope = namespaceContext && namespacesOf(namespaceContext);
    if (baseUri !== undefined) return targetSite(site, scope, baseUri);
    const byScope = this.#known.get(site) ?? new WeakMap();
    const target = byScope.get(scope ?? site) ?? targetSite(site, scope);
    this.#known.set(site, byScope.set(scope ?? site, target));
    return target;
  }

  #withoutSchema(site: StaticSite): StaticSite {
    const hiding = this.#hiding.get(site) ?? { ...site, hidesSchema: true };
    this.#hiding.set(site, hiding);
    return hiding;
  }
}

export function evaluateDynamically({ run }: Context, site: StaticSite, evaluation: Evaluation): Sequence {
  const { xpath, item, parameters, parameterMap } = evaluation;
  const variables = { ...parameters };
  for (const { key, value } of parameterMap?.entries() ?? []) variables[expanded(key as QName)] = value;
  const compiler = run.link.libraries.compiler();
  const target = run.attempt(() =>
    compiler.expression(xpath, run.state(TargetSites).of(site, evaluation), Object.keys(variables), 'xsl:evaluate'),
  );
  if (target instanceof XsltError) {
    if (!/^X.S[TE]/.test(target.code)) throw target;
    throw new XsltError('XTDE3160', `cannot evaluate "${xpath}": ${target.message} (${target.code})`);
  }
  const position = item === null ? 0 : 1;
  return target(item, position, position, run.context, ...Object.values(variables));
}
