import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Run } from '../../runtime/run.ts';
import { quoted } from '../../xdm/describe.ts';
import { readAll } from '../../xml/byte-source.ts';
import { decodeText } from '../../xml/encoding/decode.ts';
import { resolveUri } from '../../xml/uri.ts';

/** Runs an action, and gives any error from it the code that a function must raise instead. */
export function recoded<T>(code: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof XsltError) error.code = code;
    throw error;
  }
}

/** The text resources that a run has read, kept so that reading one again gives the same. */
export class Texts {
  readonly #byRequest = new Map<string, string>();

  constructor(private readonly run: Run) {}

  /** The text may hold characters that XML does not allow. */
  read(href: string, baseUri: string | undefined, encoding?: string): string {
    if (href.includes('#')) fail('FOUT1170', `the URI of a text cannot have a fragment: ${quoted(href)}`);
    if (encoding !== undefined && !/^[A-Za-z][\w.-]*$/.test(encoding)) {
      fail('FOUT1190', `${quoted(encoding)} is not the name of an encoding`);
    }
    const uri = resolveUri(href, baseUri);
    const request = `${uri}#${encoding ?? ''}`;
    const text = this.#byRequest.get(request) ?? this.#decode(uri, encoding);
    this.#byRequest.set(request, text);
    return text;
  }

  #decode(uri: string, encoding: string | undefined): string {
    const resource = recoded('FOUT1170', () => this.run.environment.open(uri));
    const bytes = recoded('FOUT1170', () => readAll(resource.source));
    const xml = /\.(xml|xslt?|xhtml|svg)$/i.test(uri);
    const declared = resource.encoding ?? encoding;
    return recoded(declared ? 'FOUT1190' : 'FOUT1200', () => decodeText(bytes, declared, { xml }));
  }
}
