import { decodeUtf8 } from '../bytes/utf8.ts';
import type { Place } from '../diagnostics/span.ts';
import { openEntity } from './declaration.ts';
import type { Dtd, Entity } from './dtd/dtd.ts';
import type { Resource } from './events.ts';
import { Input } from './input.ts';

interface OpenEntity {
  readonly entity: Entity;
  readonly outer: Input;
  /** Undefined for an internal entity. */
  readonly resource: Resource | undefined;
  /** How many elements were open at the reference. */
  readonly depth: number;
}

/** The document entity and the general entities that are open in its content. */
export class EntityStack {
  /** The input of the innermost open entity. */
  input: Input;
  /** The elements up to this depth were opened outside the innermost entity, and cannot be closed in it. */
  floor = 0;
  readonly #open: OpenEntity[] = [];
  #referenceOffset = 0;

  constructor(
    readonly document: Input,
    private readonly dtd: Dtd,
  ) {
    this.input = document;
  }

  /** The offset in the document entity of a position in the input: inside an entity, that of its reference. */
  offsetOf(position: number): number {
    return this.input === this.document ? this.document.discarded + position : this.#referenceOffset;
  }

  /**
   * If a node at this depth is at the top level of an external entity, returns that entity's URI, which is its base
   * URI.
   */
  baseAt(depth: number): string | undefined {
    const external = this.#open.findLast(({ resource }) => resource);
    return external?.depth === depth ? external.resource?.uri : undefined;
  }

  /** Goes into the entity whose reference lies between two positions of the input. */
  enter(ampersand: number, semicolon: number, depth: number): void {
    const { input: outer, dtd } = this;
    const length = semicolon + 1 - ampersand;
    const place = (): Place => outer.placeAt(ampersand, length);
    outer.position = semicolon + 1;
    try {
      const entity = dtd.parsedEntity(decodeUtf8(outer.bytes, ampersand + 1, semicolon), place);
      if (!entity) return;
      dtd.budget.enter(entity);
      this.#referenceOffset = this.offsetOf(ampersand);
      const resource = entity.text === undefined ? dtd.open(entity) : undefined;
      this.#open.push({ entity, outer, resource, depth });
      this.input = resource ? openEntity(resource, dtd.isXml11) : this.#openInternal(entity, place);
      this.floor = depth;
    } catch (error) {
      throw outer.locate(error, ampersand, length);
    }
  }

  /** Returns from the innermost entity to the place of its reference. False if only the document entity is open. */
  leave(depth: number): boolean {
    const { input, dtd } = this;
    const open = this.#open.pop();
    if (!open) return false;
    open.resource?.source.close?.();
    if (depth > open.depth)
      throw input.error(`an element begins in the entity ${open.entity.name} and does not end there`);
    dtd.budget.leave(open.entity);
    this.input = open.outer;
    this.floor = this.#open.at(-1)?.depth ?? 0;
    if (open.resource) dtd.budget.countExternal(open.resource.uri, input.discarded + input.end);
    return true;
  }

  close(): void {
    for (const { resource } of this.#open.splice(0)) resource?.source.close?.();
  }

  #openInternal(entity: Entity, place: () => Place): Input {
    entity.input ??= Input.ofText(entity.text ?? '', this.dtd.isXml11);
    const { input } = entity;
    this.dtd.budget.spend(input.end);
    input.position = 0;
    input.referredFrom = place;
    return input;
  }
}
