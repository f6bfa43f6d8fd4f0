import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import { NamespaceScope } from '../../xml/namespaces.ts';
import { addedName } from '../attributes.ts';
import { Filter } from '../filter.ts';
import { XHTML_NAMESPACE } from '../html-vocabulary.ts';

const NATIVE = [XHTML_NAMESPACE, 'http://www.w3.org/2000/svg', 'http://www.w3.org/1998/Math/MathML'];

/** HTML5 knows XHTML, SVG and MathML elements only without a prefix (Serialization 3.1, 6). */
export class PrefixNormalizer extends Filter {
  readonly #given = [NamespaceScope.INITIAL];
  readonly #written = [NamespaceScope.INITIAL];

  override startElement(name: Name, given: NamespaceScope, attributes: AttributeList): void {
    const outer = this.#given[this.#given.length - 1];
    let scope = this.#written[this.#written.length - 1];
    const written = name.prefix !== '' && NATIVE.includes(name.uri) ? addedName(name.local, name.uri) : name;
    if (given !== outer) {
      for (const [prefix, uri] of given.since(outer)) {
        if (prefix === written.prefix || !NATIVE.includes(uri)) scope = scope.ensure(prefix, uri);
      }
    }
    scope = scope.ensure(written.prefix, written.uri);
    for (let i = 0; i < attributes.count; i++) {
      const { prefix, uri } = attributes.names[i];
      if (prefix !== '') scope = scope.ensure(prefix, uri);
    }
    this.#given.push(given);
    this.#written.push(scope);
    this.next.startElement(written, scope, attributes);
  }

  override endElement(): void {
    this.#given.pop();
    this.#written.pop();
    this.next.endElement();
  }
}
