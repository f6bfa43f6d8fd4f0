import { Code } from '../../diagnostics/codes.ts';
import { during, XsltError } from '../../diagnostics/error.ts';
import { associatedReference } from '../../driver/associated-stylesheet.ts';
import { readProlog } from '../../driver/prolog.ts';
import type { Located } from '../../driver/requests.ts';
import { isReadOnce } from '../../host/file-status.ts';
import { readAll, sourceOfBytes } from '../../xml/byte-source.ts';
import type { Resource } from '../../xml/events.ts';
import { resolveUri } from '../../xml/uri.ts';
import { createHost } from '../options/requests.ts';
import type { Session } from '../session.ts';

export interface NamedStylesheet {
  readonly stylesheet: Located;
  /** The input's content, if the input is a pipe that had to be read to find its stylesheet. */
  readonly input?: Located;
}

function whole({ uri, source, encoding }: Resource): Located & { readonly content: Uint8Array } {
  return { uri, encoding, content: readAll(source) };
}

/** The stylesheet that the input's `xml-stylesheet` instruction names, or that it embeds. */
export function stylesheetNamedByInput({ plan, args, seat }: Session): NamedStylesheet {
  const [name = '-'] = plan.inputs;
  return during('read-input', () => {
    // The input is opened through a separate host, so that it does not count among the files that the compilation read.
    const open = (): Resource => createHost(args, seat.hostOptions).openNamed(name, 'input');
    const input = isReadOnce(name) ? whole(open()) : undefined;
    const document = input ? { ...input, source: sourceOfBytes(input.content) } : open();
    const reference = associatedReference(readProlog(document));
    if (reference === undefined) throw noStylesheet();
    const uri = resolveUri(reference, document.uri);
    return { input, stylesheet: reference.startsWith('#') ? { ...(input ?? whole(open())), uri } : { uri } };
  });
}

function noStylesheet(): XsltError {
  const error = new XsltError(
    Code.NoStylesheet,
    'no stylesheet is named, and the input has no xml-stylesheet instruction',
  );
  error.phase = 'read-stylesheet';
  return error.note('name the stylesheet last: xslt-run input.xml style.xsl');
}
