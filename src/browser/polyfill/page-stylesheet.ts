import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import type { Rules } from '../../dialect/rules.ts';
import type { Client } from '../../driver/client.ts';
import { CompiledStylesheet } from '../../driver/compiled-stylesheet.ts';
import type { Located, ParameterList } from '../../driver/requests.ts';
import { transform } from '../../driver/transform.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import type { ResultText } from '../dom-results.ts';
import { sameOriginFiles } from '../same-origin.ts';
import { logWarning } from './console.ts';

/**
 * The rules for a stylesheet: 3.0 if its version is from 2.0 to 4.0, and otherwise those of the browsers' own
 * processor.
 */
export function rulesFor(attribute: (namespace: string, name: string) => string | null | undefined): Rules {
  const version = Number(attribute(XSLT_NAMESPACE, 'version') ?? attribute('', 'version'));
  return version >= 2 && version <= 4 ? '3.0' : 'browser';
}

export function rulesOfElement(element: Element | null): Rules {
  return rulesFor((namespace, name) => element?.getAttributeNS(namespace, name));
}

/** A stylesheet as a page runs it: its messages go to the console, and its one result is text for a parser. */
export class PageStylesheet {
  readonly #compiled: CompiledStylesheet;

  constructor(
    stylesheet: Located,
    readonly rules: Rules,
    parameters: ParameterList,
  ) {
    const request = { stylesheet, rules, parameters, packages: [], policy: { rules }, now: Date.now() };
    this.#compiled = CompiledStylesheet.compile({ ...request, optimize: true, usesCache: false }, this.#client());
  }

  /** `defaultMethod` serves if the stylesheet declares none. */
  run(input: Located, parameters: ParameterList, defaultMethod?: 'html'): ResultText {
    const compiled = this.#compiled;
    const { dialect, program } = compiled.link;
    const serialization: Record<string, string> = { 'omit-xml-declaration': 'yes', 'byte-order-mark': 'no' };
    if (defaultMethod && !program.manifest.packages[0].outputs['']?.values.method) serialization.method = defaultMethod;
    if (!dialect.onlyNamesOutputEncoding) Object.assign(serialization, { encoding: 'UTF-8', standalone: 'omit' });

    const decoder = new TextDecoder();
    let text = '';
    let method: string | undefined;
    const client = this.#client({
      write(bytes) {
        text += decoder.decode(bytes, { stream: true });
      },
      close({ values }) {
        method = values.method;
      },
    });
    const request = { input, parameters, serialization, now: Date.now(), baseOutputUri: client.files.workingUri };
    compiled.forgetNames();
    transform(compiled, { ...request, stream: false }, client);
    return { text: dialect.dropsLastLineBreak && text.endsWith('\n') ? text.slice(0, -1) : text, method };
  }

  #client(principal?: ReturnType<Client['openResult']>): Client {
    return {
      files: sameOriginFiles({ rules: this.rules }),
      warn: logWarning,
      message: (text) => console.log(text),
      openResult: (uri) => (!uri && principal) || fail(Code.Unsupported, `a page cannot write the result ${uri}`),
    };
  }
}
