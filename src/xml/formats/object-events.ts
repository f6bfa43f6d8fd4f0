import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import { codePointName, isNCName, NON_CHARACTER, splitQName } from '../characters.ts';
import { AttributeType } from '../events.ts';
import type { Name, NameTable } from '../names.ts';
import { NamespaceScope } from '../namespaces.ts';
import { type Attribute, END, type XmlEvent } from '../replay.ts';
import { ScopeCache } from '../scope-cache.ts';
import { escapeName } from './escaped-names.ts';

export const ATTRIBUTE_PREFIX = '@_';
export const TEXT_KEY = '#text';

function checked(text: string): string {
  const fault = NON_CHARACTER.exec(text)?.[0].charCodeAt(0);
  return fault === undefined ? text : fail(Code.BadJson, `XML cannot hold the character ${codePointName(fault)}`);
}

/** Collects the events for the keys and values of fast-xml-parser's objects. */
export class ObjectEvents {
  readonly events: XmlEvent[] = [];
  readonly #scopes = [NamespaceScope.INITIAL];
  readonly #cache = new ScopeCache();

  constructor(private readonly names: NameTable) {}

  /** The attributes' keys are without `ATTRIBUTE_PREFIX`. */
  start(key: string, attributes: ReadonlyMap<string, string>): void {
    let scope = this.#scopes[this.#scopes.length - 1];
    const ordinary: [string, string][] = [];
    for (const [name, value] of attributes) {
      const isDeclaration = name === 'xmlns' || splitQName(name)?.[0] === 'xmlns';
      if (isDeclaration) scope = this.#cache.declare(scope, name.slice('xmlns:'.length), checked(value));
      else ordinary.push([name, checked(value)]);
    }
    const list = ordinary.map(([name, value]): Attribute => {
      return { name: this.#name(name, scope, ''), value, type: name === 'xml:id' ? AttributeType.Id : undefined };
    });
    if (list.length > 1 && new Set(list.map(({ name }) => name.code)).size < list.length) {
      fail(Code.BadJson, `two attributes of ${key} have the same name`);
    }
    this.#scopes.push(scope);
    this.events.push({ kind: 'start', name: this.#name(key, scope, scope.defaultUri), scope, attributes: list });
  }

  end(): void {
    this.#scopes.pop();
    this.events.push(END);
  }

  text(text: string): void {
    this.events.push(checked(text));
  }

  comment(text: string): void {
    this.events.push({ kind: 'comment', text: checked(text) });
  }

  /** fast-xml-parser reads an instruction's data as attributes, and the XML declaration as an instruction. */
  instruction(target: string, attributes: ReadonlyMap<string, string>): void {
    if (target === 'xml') return;
    const text = checked([...attributes].map(([name, value]) => `${name}="${value}"`).join(' '));
    if (!isNCName(target) || text.includes('?>')) fail(Code.BadJson, `?${target} is not a processing instruction`);
    this.events.push({ kind: 'instruction', target: this.names.intern('', '', target), text });
  }

  #name(key: string, scope: NamespaceScope, defaultUri: string): Name {
    const [prefix, local] = splitQName(key) ?? ['', key];
    const uri = prefix && scope.lookup(prefix);
    return uri ? this.names.intern(prefix, uri, local) : this.names.intern('', defaultUri, escapeName(key));
  }
}
