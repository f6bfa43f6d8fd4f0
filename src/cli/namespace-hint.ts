import { Code, type Diagnostic, warning } from '../diagnostics/error.ts';
import type { Link } from '../runtime/link.ts';
import { sourceOfBytes } from '../xml/byte-source.ts';
import type { Resource } from '../xml/events.ts';
import { fileNameOf } from './file-names.ts';
import { peekAtRoot } from './prolog.ts';
import { tapped } from './tap.ts';

/** Enough to hold the first start tag of nearly any document. */
const HEAD_BYTES = 1 << 14;

/** Spots the commonest mistake in XSLT: names in no namespace, and an input whose elements are in a default one. */
export class NamespaceHint {
  readonly #head: Uint8Array[] = [];
  #length = 0;
  #input: Resource | undefined;

  /** Keeps the start of the input, which may be a pipe. */
  watch(input: Resource): Resource {
    this.#input = input;
    return tapped(input, {
      read: (bytes) => {
        if (this.#length < HEAD_BYTES) this.#head.push(Buffer.from(bytes.subarray(0, HEAD_BYTES)));
        this.#length += bytes.length;
      },
    });
  }

  /** After the run: whether it asked for the input's names, but never in the input's namespace. */
  warning({ testedElements, names, program }: Link): Diagnostic | undefined {
    const tested = [...testedElements];
    const bare = new Set(tested.filter(({ uri }) => uri === '').map(({ local }) => local));
    const known = new Set(tested.map(({ uri }) => uri));
    const missed = names.byId.filter(({ uri, local }) => !known.has(uri) && bare.has(local));
    const input = this.#input;
    if (!input || missed.length === 0) return undefined;
    const root = peekAtRoot(() => ({ ...input, source: sourceOfBytes(Buffer.concat(this.#head)) }));
    const example = root?.name.prefix === '' ? missed.find(({ uri }) => uri === root.name.uri) : undefined;
    if (!example) return undefined;
    const { uri, local } = example;
    const message = `the name ${local} matches nothing in ${fileNameOf(input.uri)}, whose default namespace is ${uri}`;
    const cure =
      program.manifest.rules === '3.0'
        ? `add xpath-default-namespace="${uri}" to the stylesheet`
        : `declare xmlns:n="${uri}" in the stylesheet, and write n:${local}`;
    return warning(Code.DefaultNamespace, message, undefined, [cure]);
  }
}
