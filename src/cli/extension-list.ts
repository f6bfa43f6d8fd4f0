import { EXTENSION_ELEMENTS } from '../compiler/lower/extensions/index.ts';
import { dialectOf } from '../dialect/dialect.ts';
import { FunctionLibrary } from '../functions/library.ts';
import { FUNCTION_PREFIXES, isForeignToXsltproc } from '../functions/prefixes.ts';

/** The functions that evaluate XPath. The compiler implements them, so the function library does not list them. */
const EVALUATORS = {
  [FUNCTION_PREFIXES.dyn]: ['evaluate', 'map'],
  [FUNCTION_PREFIXES.saxon]: ['eval', 'evaluate', 'expression'],
};

/** What `--dumpextensions` prints, in xsltproc's form. */
export function extensionList(): string {
  const library = new FunctionLibrary();
  const namespaces = Object.values(FUNCTION_PREFIXES).filter((uri) => !uri.startsWith('http://www.w3.org/'));
  const functions = namespaces.flatMap((uri) =>
    [...library.namesIn(uri, dialectOf('xsltproc')), ...(EVALUATORS[uri] ?? [])]
      .filter((local) => !isForeignToXsltproc({ uri, local }))
      .map((local) => `{${uri}}${local}`),
  );
  const elements = EXTENSION_ELEMENTS.map((name) => name.slice(1));
  const title = ['Registered XSLT Extensions', '--------------------------'];
  const lists = ['Registered Extension Functions:', ...functions, '', 'Registered Extension Elements:', ...elements];
  return `${[...title, ...lists].join('\n')}\n`;
}
