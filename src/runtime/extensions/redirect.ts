import type { XNode } from '../../tree/node.ts';
import type { Context } from '../context.ts';
import { Results } from '../instructions/results.ts';
import type { Content, Receiver } from '../output.ts';
import type { StaticSite } from '../program.ts';
import type { Run } from '../run.ts';
import { appendingIf, uriOfFileName } from './document.ts';

interface OpenFile {
  readonly site: StaticSite;
  readonly append: string;
  /** What each `redirect:write` has given so far. */
  readonly parts: XNode[];
}

/**
 * The files of Xalan's Redirect extension. They use the unnamed `xsl:output`, and their names are relative to the
 * principal result.
 */
class Redirects {
  readonly #results: Results;
  readonly #open = new Map<string, OpenFile>();

  constructor(private readonly run: Run) {
    this.#results = run.state(Results);
    this.#results.atEnd(() => {
      for (const uri of this.#open.keys()) this.close(uri);
    });
  }

  uriOf(name: string): string {
    return uriOfFileName(name, this.#results.baseOutputUri);
  }

  open(uri: string, site: StaticSite, append: string): void {
    if (!this.#open.has(uri)) this.#open.set(uri, { site, append, parts: [] });
  }

  /** Adds to an open file. If the file is not open, this content is written at once as the whole result. */
  write(uri: string, site: StaticSite, append: string, content: Content): void {
    const file = this.#open.get(uri);
    if (!file) {
      const { outputs } = this.run.link.program.manifest.packages[site.package];
      this.#results.write(uri, appendingIf(append, outputs['']), content);
      return;
    }
    const capture = this.run.captures.document({ baseUri: uri });
    content(capture);
    file.parts.push(capture.close());
  }

  close(uri: string): void {
    const file = this.#open.get(uri);
    if (!file) return;
    this.#open.delete(uri);
    this.write(uri, file.site, file.append, (out) => {
      for (const part of file.parts) out.item(part);
    });
  }
}

export function openRedirect({ run }: Context, site: StaticSite, name: string, append: string): void {
  const redirects = run.state(Redirects);
  redirects.open(redirects.uriOf(name), site, append);
}

export function writeRedirect(
  context: Context,
  site: StaticSite,
  name: string,
  append: string,
  content: (out: Receiver, context: Context) => void,
): void {
  const redirects = context.run.state(Redirects);
  const uri = redirects.uriOf(name);
  redirects.write(uri, site, append, (out) => content(out, context.inFinalState(uri)));
}

export function closeRedirect({ run }: Context, _site: StaticSite, name: string): void {
  const redirects = run.state(Redirects);
  redirects.close(redirects.uriOf(name));
}

export function selectedOrFile(selected: string, file: string): string {
  return selected || file;
}
