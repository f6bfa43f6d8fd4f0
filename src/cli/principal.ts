import type { XmlInput } from '../api/settings.ts';
import { Code, during, XsltError } from '../diagnostics/error.ts';
import { associatedReference, associatedStylesheet } from '../library/associated-stylesheet.ts';
import { peekAtRoot, readProlog } from '../library/prolog.ts';
import { XNode } from '../tree/node.ts';
import type { Forest } from '../tree/tree.ts';
import { readAll, sourceOfBytes } from '../xml/byte-source.ts';
import type { Resource } from '../xml/events.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { isReadOnce } from './file-names.ts';
import { createHost } from './host-settings.ts';
import type { Step } from './session.ts';

/** Reads a resource to its end, so that it can be opened any number of times. */
function keep(resource: Resource): () => Resource {
  const bytes = readAll(resource.source);
  return () => ({ ...resource, source: sourceOfBytes(bytes) });
}

/** The principal stylesheet module, which the command line names or else the input does. */
export class Principal {
  readonly uri: string;
  /** Opens the input again, if finding its stylesheet has used it up. */
  reopenInput: (() => Resource) | undefined;
  readonly #module: XNode | (() => Resource);
  #namespaces: NamespaceScope | undefined;

  constructor(step: Step, forest: Forest) {
    const { stylesheet } = step.session.plan;
    const found = during('read-stylesheet', () =>
      stylesheet === undefined ? this.#namedByInput(step, forest) : step.host.openStylesheet(stylesheet),
    );
    this.#module = found instanceof XNode ? found : during('read-stylesheet', () => keep(step.asModule(found)));
    this.uri = found instanceof XNode ? '' : found.uri;
  }

  get isEmbedded(): boolean {
    return this.#module instanceof XNode;
  }

  open(): XmlInput {
    return this.#module instanceof XNode ? this.#module : this.#module();
  }

  /** Those of the outermost element, in which names on the command line are resolved. */
  namespaces(): NamespaceScope {
    if (!this.#namespaces) {
      const root = this.#module instanceof XNode ? this.#module : peekAtRoot(this.#module);
      this.#namespaces = root ? root.tree.scope(root.index) : NamespaceScope.INITIAL;
    }
    return this.#namespaces;
  }

  #namedByInput({ host, session }: Step, forest: Forest): XmlInput {
    const [input = '-'] = session.plan.inputs;
    // The input has its own host, as it is no part of the compilation.
    const open = (): Resource => during('read-input', () => createHost(session.args).openInput(input));
    this.reopenInput = isReadOnce(input) ? keep(open()) : undefined;
    const openInput = this.reopenInput ?? open;
    const reference = associatedReference(during('read-input', () => readProlog(openInput())));
    if (reference === undefined) {
      const message = 'no stylesheet is named, and the input has no xml-stylesheet instruction';
      throw new XsltError(Code.NoStylesheet, message).note('name the stylesheet last: xslt-run input.xml style.xsl');
    }
    return associatedStylesheet(reference, openInput(), forest, (uri) => host.openStylesheet(uri));
  }
}
