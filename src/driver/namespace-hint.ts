import { concatBytes, copyBytes } from '../bytes/arrays.ts';
import { decodeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { type Diagnostic, warning } from '../diagnostics/error.ts';
import type { Link } from '../runtime/link.ts';
import { sourceOfBytes } from '../xml/byte-source.ts';
import type { Resource } from '../xml/events.ts';
import type { Files } from './client.ts';
import { observed } from './observed-resource.ts';
import { peekAtRoot } from './prolog.ts';

/** Enough to hold the first start tag of nearly any document. */
const HEAD_BYTES = 1 << 14;

/** Spots the commonest mistake in XSLT: names in no namespace, and an input whose elements are in a default one. */
export class NamespaceHint {
  readonly #head: Uint8Array[] = [];
  #length = 0;
  #input: Resource | undefined;

  /** Wraps the input to keep a copy of its first bytes, since a pipe cannot be read again after the run. */
  watch(input: Resource): Resource {
    this.#input = input;
    return observed(input, {
      read: (bytes) => {
        if (this.#length < HEAD_BYTES) this.#head.push(copyBytes(bytes.subarray(0, HEAD_BYTES)));
        this.#length += bytes.length;
      },
    });
  }

  /**
   * The warning to give after the run, if the stylesheet tested for one of the input's element names in no namespace,
   * and for no name in the input's default namespace.
   */
  warning({ testedElements, names, dialect }: Link, files: Files): Diagnostic | undefined {
    const head = concatBytes(this.#head);
    const input = this.#input;
    if (!input || !/xmlns\s*=|\0/.test(decodeUtf8(head))) return undefined;
    const tested = [...testedElements];
    const bare = new Set(tested.filter(({ uri }) => uri === '').map(({ local }) => local));
    const known = new Set(tested.map(({ uri }) => uri));
    const missed = names.byId.filter(({ uri, local }) => !known.has(uri) && bare.has(local));
    if (missed.length === 0) return undefined;
    const root = peekAtRoot(() => ({ ...input, source: sourceOfBytes(head) }));
    const example = root?.name.prefix === '' ? missed.find(({ uri }) => uri === root.name.uri) : undefined;
    if (!example) return undefined;
    const { uri, local } = example;
    const message = `the name ${local} matches nothing in ${files.nameOf(input.uri)}, whose default namespace is ${uri}`;
    const cure = dialect.isVersion1
      ? `declare xmlns:n="${uri}" in the stylesheet, and write n:${local}`
      : `add xpath-default-namespace="${uri}" to the stylesheet`;
    return warning(Code.DefaultNamespace, message, undefined, [cure]);
  }
}
