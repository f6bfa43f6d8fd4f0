import { decodeUtf8 } from '../../bytes/utf8.ts';
import { XsltError } from '../../diagnostics/error.ts';
import type { BatchTaker } from '../batch.ts';
import { splitQName } from '../characters.ts';
import type { AttributeListDeclaration, Dtd } from '../dtd/dtd.ts';
import { AttributeType } from '../events.ts';
import type { Name, NameTable } from '../names.ts';
import type { NamespaceScope } from '../namespaces.ts';
import type { ScopeCache } from '../scope-cache.ts';
import type { Kernel, KernelHost } from './kernel.ts';
import {
  ENTRIES,
  Entry,
  Flag,
  LONG_NAMES,
  MOST_CONTEXTS,
  NAME_SHIFT,
  NAME_SLOTS,
  NodeTag,
  Role,
  SCOPE_IDS,
} from './layout.ts';

/** What a name's meaning depends on: the namespaces, and for an attribute what the DTD says of its element. */
interface Context {
  readonly scope: NamespaceScope;
  readonly declared?: AttributeListDeclaration;
}

/** The fields that the host fills in for an `Entry` of the kernel's name table. */
interface Meaning {
  readonly flags: number;
  readonly tag?: number;
  readonly extra?: number;
  readonly context?: number;
}

export interface Vocabulary {
  readonly names: NameTable;
  readonly dtd: Dtd;
  readonly scopes: ScopeCache;
}

const UNUSUAL: Meaning = { flags: Flag.Unusual };
/** Matches a namespace declaration whose value needs no normalization: it has no reference, tab or line feed. */
const DECLARATION = /^([^\s=]+)\s*=\s*["']([^&\t\n]*)["']$/;

function meaningOf({ id, code }: Name, kind: NodeTag, flags: number, context?: number): Meaning {
  return { flags, tag: (code << NAME_SHIFT) | kind, extra: id === code ? 0 : id, context };
}

/**
 * Tells the kernel what each spelling means, by the parser's own rules. A spelling that is an error is only flagged as
 * unusual, so that the parser reads it and reports the error.
 */
export class Dictionary implements KernelHost {
  #entries = 0;
  readonly #contexts: Context[] = [];
  readonly #contextOfScope = new Map<NamespaceScope, number>();
  readonly #prefixes = new Map<string, number>();

  constructor(
    private readonly kernel: Kernel,
    private readonly vocabulary: Vocabulary,
    private readonly taker: BatchTaker,
  ) {}

  /** Gets ready for a scan in a scope, and returns the number of its context. */
  prepare(scope: NamespaceScope): number {
    if (this.#isFull()) this.clear();
    const context = this.#contextOf(scope);
    this.kernel.words.fill(0, SCOPE_IDS >> 2, (SCOPE_IDS >> 2) + MOST_CONTEXTS);
    return context;
  }

  clear(): void {
    const { kernel } = this;
    // All of the table: the kernel claims an entry before it asks, and a full stack can keep the question from arriving.
    kernel.bytes.fill(0, ENTRIES, LONG_NAMES);
    this.#entries = 0;
    kernel.exports.forgetNames();
    this.#contexts.length = 0;
    this.#contextOfScope.clear();
    this.#prefixes.clear();
  }

  describe(entry: number, start: number): boolean {
    if (this.#isFull()) return false;
    this.#entries++;
    const { words, bytes } = this.kernel;
    const question = words[(entry + Entry.Question) >> 2];
    const spelling = decodeUtf8(bytes, start, start + words[(entry + Entry.Length) >> 2]);
    const { flags, tag = 0, extra = 0, context = 0 } = this.#meaning(question & 3, spelling, question >> 2);
    words[(entry + Entry.Flags) >> 2] = flags;
    words[(entry + Entry.Tag) >> 2] = tag;
    words[(entry + Entry.Extra) >> 2] = extra;
    words[(entry + Entry.Context) >> 2] = context;
    return true;
  }

  scopeId(context: number): number {
    return this.taker.idOfScope(this.#contexts[context].scope);
  }

  /** The table counts as full when half its slots are used, since lookups get slow beyond that. */
  #isFull(): boolean {
    return this.#entries >= NAME_SLOTS / 2 || this.#contexts.length >= MOST_CONTEXTS;
  }

  #contextOf(scope: NamespaceScope): number {
    const context = this.#contextOfScope.get(scope) ?? this.#contexts.push({ scope }) - 1;
    this.#contextOfScope.set(scope, context);
    return context;
  }

  #meaning(role: Role, spelling: string, context: number): Meaning {
    const { scope, declared } = this.#contexts[context];
    if (role === Role.Declaration) return this.#declaration(spelling, scope);
    const [prefix, local] = splitQName(spelling) ?? [];
    if (prefix === undefined || local === undefined) return UNUSUAL;
    const uri = role === Role.Attribute && prefix === '' ? '' : scope.lookup(prefix);
    if (prefix !== '' && uri === '') return UNUSUAL;
    const name = this.vocabulary.names.intern(prefix, uri, local);
    return role === Role.Element ? this.#element(name, context) : this.#attribute(name, declared);
  }

  #element(name: Name, context: number): Meaning {
    const { dtd } = this.vocabulary;
    const declared = dtd.attributeLists.get(name.lexical);
    const flags =
      (this.taker.strips?.(name) ? Flag.Strips : 0) | (dtd.elementContent.has(name.lexical) ? Flag.Ignores : 0);
    if (!declared) return meaningOf(name, NodeTag.Element, flags, context);
    if (declared.defaults.length > 0) return UNUSUAL;
    const forAttributes = this.#contexts.push({ scope: this.#contexts[context].scope, declared }) - 1;
    return meaningOf(name, NodeTag.Element, flags | Flag.Declared, forAttributes);
  }

  #attribute(name: Name, declared: AttributeListDeclaration | undefined): Meaning {
    if (name.lexical === 'xml:space' && this.taker.strips) return UNUSUAL;
    const type = name.lexical === 'xml:id' ? AttributeType.Id : (declared?.types.get(name.lexical) ?? null);
    return meaningOf(name, NodeTag.Attribute, type === null ? 0 : Flag.Tokenized | type);
  }

  #declaration(spelling: string, outer: NamespaceScope): Meaning {
    const [, name = '', uri] = DECLARATION.exec(spelling) ?? [];
    const parts = splitQName(name);
    if (!parts) return UNUSUAL;
    const prefix = parts[0] && parts[1];
    const tag = this.#prefixes.get(prefix) ?? this.#prefixes.size;
    this.#prefixes.set(prefix, tag);
    try {
      return { flags: 0, tag, context: this.#contextOf(this.vocabulary.scopes.declare(outer, prefix, uri)) };
    } catch (error) {
      if (error instanceof XsltError) return UNUSUAL;
      throw error;
    }
  }
}
