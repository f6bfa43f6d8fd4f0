import { decodeUtf8 } from '../bytes/utf8.ts';
import { isBlank } from '../xml/characters.ts';
import type { AttributeList } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { Filter, type Serializer } from './filter.ts';
import { Recording } from './recording.ts';

/**
 * Makes the real serializer. `root` is the first element, if any, and `leads` says that no text but whitespace came
 * before it.
 */
export type ChooseSerializer = (root: Name | undefined, leads: boolean) => Serializer;

/** Holds back the start of a result until its first element, on which the method or the prolog depends. */
export class DeferredSerializer extends Filter {
  #waiting = true;
  #blank = true;

  constructor(
    private readonly choose: ChooseSerializer,
    /** If false, text other than whitespace before the first element decides the choice at once. */
    private readonly waitsPastText: boolean,
    private readonly recording = new Recording(),
  ) {
    super(recording);
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    if (this.#waiting) this.#settle(name);
    this.next.startElement(name, scope, attributes);
  }

  override text(text: string): void {
    if (this.#waiting) this.#notice(text);
    this.next.text(text);
  }

  override textBytes(bytes: Uint8Array, start: number, end: number): void {
    if (this.#waiting) this.#notice(decodeUtf8(bytes, start, end));
    this.next.textBytes(bytes, start, end);
  }

  override rawText(text: string): void {
    if (this.#waiting) this.#notice(text);
    this.next.rawText(text);
  }

  override finish(): void {
    if (this.#waiting) this.#settle(undefined);
    this.next.finish();
  }

  #notice(text: string): void {
    this.#blank &&= isBlank(text);
    if (!this.#blank && !this.waitsPastText) this.#settle(undefined);
  }

  #settle(root: Name | undefined): void {
    this.#waiting = false;
    this.next = this.choose(root, this.#blank);
    this.recording.replay(this.next);
  }
}
