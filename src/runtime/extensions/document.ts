import { percentEncode } from '../../bytes/digits.ts';
import { fail, warning, XsltError } from '../../diagnostics/error.ts';
import { adaptToDialect } from '../../serialize/other-vendors.ts';
import { normalizeParameter, type OutputParameters, type ParameterName } from '../../serialize/parameters.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { Context } from '../context.ts';
import { Results } from '../instructions/results.ts';
import type { Receiver } from '../output.ts';
import type { Run } from '../run.ts';

type Attributes = Readonly<Partial<Record<ParameterName | 'append', string>>>;

/** The parameters come from the instruction alone, not from `xsl:output`. One with a bad value is left out. */
function parametersOf(run: Run, attributes: Attributes, namespaces: NamespaceScope): OutputParameters {
  const values: Record<string, string> = run.dialect.putsDoctypeBeforeElement
    ? { 'doctype-before-element': 'yes' }
    : {};
  for (const [name, text] of Object.entries(attributes)) {
    if (name === 'append' || (text === '' && !name.startsWith('doctype-'))) continue;
    try {
      values[name] = normalizeParameter(name as ParameterName, text, { namespaces });
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      run.environment.warn(warning(error.code, error.message));
    }
  }
  adaptToDialect(values, run.dialect);
  return appendingIf(attributes.append, { values });
}

/** Adjusts the parameters for a result with an `append` attribute. Appended output gets no XML declaration. */
export function appendingIf(append: string | undefined, parameters: OutputParameters): OutputParameters {
  if (append !== 'yes' && append !== 'true') return parameters;
  return { ...parameters, values: { ...parameters.values, append: 'yes', 'omit-xml-declaration': 'yes' } };
}

/** Stylesheets pass file names here, so `#`, `?` and a lone `%` are ordinary characters. */
export function uriOfFileName(name: string, base: string | undefined): string {
  if (name === '') fail('XTDE0030', 'the name of an output document is empty');
  return resolveUri(percentEncode(name, /[#? ]|%(?![0-9a-f]{2})/gi), base);
}

/** `exsl:document`. A relative name starts from the result that is being written. */
export function writeDocument(
  context: Context,
  href: string,
  attributes: Attributes,
  namespaces: NamespaceScope,
  content: (out: Receiver, context: Context) => void,
): void {
  const results = context.run.state(Results);
  const uri = uriOfFileName(href, context.outputUri ?? results.baseOutputUri);
  const parameters = parametersOf(context.run, attributes, namespaces);
  const { skipsEmptyDocuments } = context.run.dialect;
  results.write(uri, parameters, (out) => content(out, context.inFinalState(uri)), skipsEmptyDocuments);
}
