import { type Words, wordsOf } from '../bytes/words.ts';
import { byPrefix, type NamespaceScope } from '../xml/namespaces.ts';
import { ScopeTable } from '../xml/scope-table.ts';
import { ByteWriter } from './byte-writer.ts';
import type { Escaper } from './escapes.ts';

export interface DeclarationStyle {
  readonly inNamespace: Escaper;
  readonly undeclaresPrefixes?: boolean;
  readonly sortsNamespaces?: boolean;
  /** Writes an `xmlns=""` that an element has, even where it undoes nothing. */
  readonly keepsEmptyDefault?: boolean;
}

/** Serializes the namespace declarations of start tags, and caches the bytes for each pair of scopes. */
export class Declarations {
  readonly #spelt = new ScopeTable<NamespaceScope, readonly Words[]>();
  #writer: ByteWriter | undefined = undefined;

  constructor(private readonly style: DeclarationStyle) {}

  /** What an element must declare inside one with the scope `outer`. */
  of(scope: NamespaceScope, outer: NamespaceScope): readonly Words[] {
    return this.#spelt.get(scope, outer) ?? this.#spelt.set(scope, outer, this.#spellAll(scope, outer));
  }

  #spellAll(scope: NamespaceScope, outer: NamespaceScope): Words[] {
    const { sortsNamespaces, keepsEmptyDefault, undeclaresPrefixes } = this.style;
    const bindings = scope.since(outer).filter(([prefix, uri]) => {
      const isNew = outer.lookup(prefix) !== uri || (keepsEmptyDefault && prefix === '' && !outer.declaresDefault);
      return isNew && (uri !== '' || prefix === '' || undeclaresPrefixes);
    });
    if (sortsNamespaces) bindings.sort(byPrefix);
    return bindings.map(([prefix, uri]) => this.#spell(prefix, uri));
  }

  #spell(prefix: string, uri: string): Words {
    this.#writer ??= new ByteWriter();
    const writer = this.#writer;
    writer.length = 0;
    writer.string(prefix ? `xmlns:${prefix}="` : 'xmlns="');
    this.style.inNamespace.string(writer, uri);
    writer.string('"');
    return wordsOf(writer.chunk, writer.length);
  }
}
