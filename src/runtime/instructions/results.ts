import { during, fail } from '../../diagnostics/error.ts';
import { needsItems, serializeItems } from '../../serialize/items.ts';
import { itemSeparator } from '../../serialize/normalize-sequence.ts';
import type { OutputParameters } from '../../serialize/parameters.ts';
import { createSerializer, type Serializer } from '../../serialize/serializer.ts';
import type { XNode } from '../../tree/node.ts';
import { buildDocument } from '../../tree/result-builder.ts';
import { FunctionItem } from '../../xdm/function-item.ts';
import type { Item, Sequence } from '../../xdm/sequence.ts';
import type { Destination } from '../environment.ts';
import { type Content, Output } from '../output.ts';
import type { Run } from '../run.ts';

/** A result whose content has been evaluated, but that has not been delivered. */
interface Draft {
  readonly isEmpty: boolean;
  deliver(): void;
}

/**
 * The output of a final result. Its top level follows sequence normalization, which has its own error for functions.
 */
class FinalOutput extends Output {
  override item(item: Item): void {
    if (this.depth === 0 && item instanceof FunctionItem && !item.members()) {
      fail('SENR0001', 'a map or function can be a result only with the json or adaptive method');
    }
    super.item(item);
  }
}

/** The final results of one transformation (XSLT 3.0, 25). */
export class Results {
  baseOutputUri: string | undefined;
  readonly #uris = new Set<string>();
  /** The serializers of the results whose content is still being evaluated. */
  readonly #serializers = new Map<Serializer, Output>();
  readonly #lastSteps: (() => void)[] = [];
  #principal: Destination | undefined;
  /** Set once an `xsl:result-document` has taken the principal result. */
  #takenWith: OutputParameters | undefined;

  constructor(private readonly run: Run) {}

  /**
   * Evaluates the entry point and writes its output as the principal result, unless `xsl:result-document` has written
   * that.
   */
  writePrincipal(parameters: OutputParameters, content: Content): void {
    const destination = this.#openPrincipal();
    const draft = this.#draft(this.#unlessTaken(destination), parameters, this.baseOutputUri, content);
    for (const step of this.#lastSteps) step();
    const isOnlyResult = this.#uris.size === 0 && !this.run.dialect.writesNoEmptyResult;
    const isWanted = !this.#takenWith && (isOnlyResult || destination.form !== 'bytes');
    if (isWanted || !draft.isEmpty) draft.deliver();
    if (destination.form === 'bytes') during('write', () => destination.close(this.#takenWith ?? parameters));
  }

  /** Registers a step to run after the entry point has been evaluated, while results can still be written. */
  atEnd(step: () => void): void {
    this.#lastSteps.push(step);
  }

  /**
   * Writes a result, which is the principal one if `uri` is undefined or the base output URI. With `skipsEmpty`, an
   * empty secondary result is not written.
   */
  write(uri: string | undefined, parameters: OutputParameters, content: Content, skipsEmpty = false): void {
    if (uri === undefined || uri === this.baseOutputUri) {
      this.#requirePrincipal();
      this.#takenWith = parameters;
      this.#draft(this.#openPrincipal(), parameters, this.baseOutputUri, content).deliver();
      return;
    }
    if (this.#uris.has(uri) && parameters.values.append !== 'yes')
      this.run.recover('XTDE1490', `two results are written to ${uri}`);
    this.#uris.add(uri);
    const destination = during('write', () => this.run.environment.openResult(uri, skipsEmpty));
    const draft = this.#draft(destination, parameters, uri, content);
    if (skipsEmpty && draft.isEmpty) return;
    draft.deliver();
    if (destination.form === 'bytes') during('write', () => destination.close(parameters));
  }

  /** Writes out what has been serialized so far. It skips results with no content yet, which may never be delivered. */
  flush(): void {
    for (const [serializer, output] of this.#serializers) if (output.hasContent) serializer.flush();
  }

  #openPrincipal(): Destination {
    this.#principal ??= during('write', () => this.run.environment.openResult(undefined));
    return this.#principal;
  }

  #requirePrincipal(): void {
    if (this.#takenWith) fail('XTDE1490', 'the principal result is written twice');
  }

  #unlessTaken(destination: Destination): Destination {
    if (destination.form === 'bytes') {
      const write: typeof destination.write = (...args) => {
        this.#requirePrincipal();
        destination.write(...args);
      };
      return { ...destination, write };
    }
    const receive = (result: Sequence, parameters: OutputParameters): void => {
      this.#requirePrincipal();
      destination.receive(result, parameters);
    };
    return { form: destination.form, receive };
  }

  #draft(destination: Destination, parameters: OutputParameters, baseUri: string | undefined, content: Content): Draft {
    const { run } = this;
    const { dialect } = run;
    const deliver = (result: Sequence): void => {
      if (destination.form === 'bytes') serializeItems(result, parameters, dialect, destination.write);
      else destination.receive(result, parameters);
    };
    if (destination.form === 'items' || needsItems(parameters)) {
      const capture = run.captures.sequence({ baseUri });
      content(capture);
      const items = capture.close();
      const isRaw = destination.form === 'items' || !buildsTree(parameters);
      return {
        isEmpty: items.length === 0,
        deliver: () => deliver(isRaw ? items : this.#normalize(items, parameters, baseUri)),
      };
    }
    if (destination.form === 'bytes') {
      const serializer = createSerializer(parameters, dialect, destination.write);
      const output = new FinalOutput(run, serializer);
      this.#serializers.set(serializer, output);
      content(output);
      this.#serializers.delete(serializer);
      return { isEmpty: !output.hasContent, deliver: () => serializer.finish() };
    }
    const document = this.#tree(baseUri, content);
    return { isEmpty: document.children().length === 0, deliver: () => deliver(document) };
  }

  #tree(baseUri: string | undefined, content: Content): XNode {
    const { run } = this;
    const Final = run.link.libraries.schema?.annotating(FinalOutput) ?? FinalOutput;
    return buildDocument(run.forest, baseUri, (builder) => content(new Final(run, builder)));
  }

  /** Sequence normalization (Serialization 3.1, 2). */
  #normalize(items: readonly Item[], parameters: OutputParameters, baseUri: string | undefined): Item {
    const separator = itemSeparator(parameters);
    return this.#tree(baseUri, (out) => {
      for (const [i, item] of items.entries()) {
        if (i > 0 && separator !== undefined) out.text(separator);
        out.item(item);
      }
    });
  }
}

export function buildsTree({ values }: OutputParameters): boolean {
  const { method, 'build-tree': buildTree } = values;
  return buildTree === undefined ? method !== 'json' && method !== 'adaptive' : buildTree === 'yes';
}
