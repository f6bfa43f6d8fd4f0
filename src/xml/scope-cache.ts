import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import { type NamespaceScope, XML_NAMESPACE, XMLNS_NAMESPACE } from './namespaces.ts';
import { ScopeTable } from './scope-table.ts';

/** Applies namespace declarations, so that records that declare the same namespaces share one scope. */
export class ScopeCache {
  readonly #made = new ScopeTable<string>();

  /** Namespaces in XML 1.1 lets `xmlns:p=""` undeclare a prefix. */
  constructor(private readonly allowsUndeclaring = false) {}

  declare(outer: NamespaceScope, prefix: string, uri: string): NamespaceScope {
    const key = `${prefix} ${uri}`;
    const known = this.#made.get(outer, key);
    if (known) return known;
    checkBinding(prefix, uri);
    if (prefix !== '' && uri === '' && !this.allowsUndeclaring) {
      fail(Code.NotWellFormed, `the prefix ${prefix} cannot be bound to an empty namespace`);
    }
    // A declaration that changes nothing is kept: xsltproc copies just those that an element has itself.
    return this.#made.set(outer, key, prefix === 'xml' ? outer : outer.bind(prefix, uri));
  }
}

/** The constraints of Namespaces in XML 1.0, 3. */
function checkBinding(prefix: string, uri: string): void {
  if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE) {
    fail(Code.NotWellFormed, 'the prefix xmlns and its namespace cannot be declared');
  }
  if ((prefix === 'xml') !== (uri === XML_NAMESPACE)) {
    fail(Code.NotWellFormed, `the prefix xml and the namespace ${XML_NAMESPACE} can only be bound to each other`);
  }
}
