import { fail } from '../../../diagnostics/error.ts';
import { trimSpace } from '../../../xml/characters.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import type { Settings } from '../../xslt/settings.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { groupDeclarations } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';

type Binding = [prefix: string, uri: string];

function bindingOf(element: StyleElement, local: string): Binding {
  const { value, span } = element.required(local);
  const prefix = trimSpace(value) === '#default' ? '' : trimSpace(value);
  const uri = element.settings.namespaces.lookup(prefix);
  return prefix && !uri ? fail('XTSE0812', `the prefix ${prefix} is not declared`, span) : [prefix, uri];
}

/** A package's `xsl:namespace-alias` declarations (XSLT 3.0, 11.1.4). */
export class NamespaceAliases {
  /** By the namespace that the stylesheet writes. */
  readonly #results = new Map<string, Binding>();
  readonly #copied = new Map<Settings, Binding[]>();

  constructor(private readonly owner: Package) {
    const literalUri = (element: StyleElement): string => bindingOf(element, 'stylesheet-prefix')[1];
    for (const [uri, namesakes] of groupDeclarations(owner.declarations('namespace-alias'), literalUri)) {
      const results = namesakes.map(({ element }) => bindingOf(element, 'result-prefix'));
      const [last, result] = [namesakes[namesakes.length - 1], results[results.length - 1]];
      if (
        owner.dialect.refusesRivals &&
        namesakes.some(({ level }, i) => level === last.level && results[i][1] !== result[1])
      ) {
        last.element.fail('XTSE0810', 'this namespace already has a different alias');
      }
      this.#results.set(uri, result);
    }
  }

  elementName(name: QualifiedName): QualifiedName {
    const result = this.#results.get(name.uri);
    return result ? { prefix: this.#prefixFor(name.prefix, result), uri: result[1], local: name.local } : name;
  }

  attributeName(name: QualifiedName): QualifiedName {
    return name.uri === '' ? name : this.elementName(name);
  }

  /** xsltproc keeps the prefix that the stylesheet writes. */
  #prefixFor(written: string, [prefix, uri]: Binding): string {
    return uri && this.owner.dialect.keepsAliasedPrefixes ? written : prefix;
  }

  /** The namespaces that a literal result element copies. */
  namespacesOf({ settings }: StyleElement): Binding[] {
    let bindings = this.#copied.get(settings);
    if (!bindings) {
      const targets = new Set(
        this.owner.dialect.keepsAliasedPrefixes ? [] : [...this.#results.values()].map(([, uri]) => uri),
      );
      bindings = settings.namespaces.bindings().flatMap(([prefix, uri]): Binding[] => {
        const result = this.#results.get(uri);
        if (!result || result[1] === uri) return targets.has(uri) || !settings.excluded.has(uri) ? [[prefix, uri]] : [];
        if (settings.excluded.has(uri)) return [];
        return result[1] && this.owner.dialect.isVersion1 ? [[this.#prefixFor(prefix, result), result[1]]] : [];
      });
      this.#copied.set(settings, bindings);
    }
    return bindings;
  }
}
