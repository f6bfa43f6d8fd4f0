import { Code, during, XsltError } from '../diagnostics/error.ts';
import { readAll, sourceOfBytes } from '../xml/byte-source.ts';
import type { Resource } from '../xml/events.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { resolveUri } from '../xml/uri.ts';
import { associatedReference } from './associated-stylesheet.ts';
import { isReadOnce } from './file-names.ts';
import { createHost } from './host-settings.ts';
import { peekAtRoot, readProlog } from './prolog.ts';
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
  readonly open: () => Resource;
  #namespaces: NamespaceScope | undefined;

  constructor(step: Step) {
    const { stylesheet } = step.session.plan;
    const find = (): Resource => (stylesheet ? step.host.openStylesheet(stylesheet) : this.#namedByInput(step));
    this.open = during('read-stylesheet', () => keep(step.asModule(find())));
    this.uri = this.open().uri;
  }

  /** Those of the outermost element, in which names on the command line are resolved. */
  namespaces(): NamespaceScope {
    if (!this.#namespaces) {
      const root = peekAtRoot(this.open);
      this.#namespaces = root ? root.tree.scope(root.index) : NamespaceScope.INITIAL;
    }
    return this.#namespaces;
  }

  #namedByInput({ host, session }: Step): Resource {
    const [input = '-'] = session.plan.inputs;
    // The input has its own host, as it is no part of the compilation.
    const open = (): Resource => during('read-input', () => createHost(session.args).openInput(input));
    this.reopenInput = isReadOnce(input) ? keep(open()) : undefined;
    const openInput = this.reopenInput ?? open;
    const document = openInput();
    const reference = associatedReference(during('read-input', () => readProlog(document)));
    if (reference === undefined) {
      const message = 'no stylesheet is named, and the input has no xml-stylesheet instruction';
      throw new XsltError(Code.NoStylesheet, message).note('name the stylesheet last: xslt-run input.xml style.xsl');
    }
    const uri = resolveUri(reference, document.uri);
    return reference.startsWith('#') ? { ...openInput(), uri } : host.openStylesheet(uri);
  }
}
