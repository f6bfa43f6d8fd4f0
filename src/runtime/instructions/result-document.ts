import { fail, XsltError } from '../../diagnostics/error.ts';
import { itemSeparator } from '../../serialize/normalize-sequence.ts';
import { readParameterDocument } from '../../serialize/parameter-document.ts';
import {
  mergeParameters,
  normalizeParameter,
  type OutputParameters,
  type ParameterName,
} from '../../serialize/parameters.ts';
import { trimSpace } from '../../xml/characters.ts';
import { expanded } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { Context } from '../context.ts';
import { Documents } from '../documents.ts';
import { linkedSchema } from '../expressions/types.ts';
import type { Validation } from '../linked-schema.ts';
import type { Content, Receiver } from '../output.ts';
import type { StaticSite } from '../program.ts';
import type { Run } from '../run.ts';
import { resolveEQName } from './effective-values.ts';
import { buildsTree, Results } from './results.ts';

/** The attributes of an `xsl:result-document`. */
interface ResultAttributes {
  readonly href?: string;
  readonly format?: string;
  readonly parameterDocument?: string;
  /** The serialization parameters that are known at compile time. */
  readonly fixed: OutputParameters;
  /** The effective values of the others. */
  readonly computed: Readonly<Partial<Record<ParameterName, string>>>;
  readonly namespaces: NamespaceScope;
  /** Only in a schema-aware program, and not for `preserve`. */
  readonly validation?: Validation | 'strip';
}

function outputDefinition(run: Run, site: StaticSite, { format, namespaces }: ResultAttributes): OutputParameters {
  const { outputs } = run.link.program.manifest.packages[site.package];
  if (format === undefined) {
    // The `backwards-compatible` flag keeps the method from defaulting to XHTML, but only for the implicit result.
    const { 'backwards-compatible': _, ...values } = outputs[''].values;
    return { ...outputs[''], values };
  }
  const name = resolveEQName(format, namespaces);
  return (name && outputs[expanded(name)]) ?? fail('XTDE1460', `there is no xsl:output named "${format}"`);
}

/** XSLT 3.0, 25.1. A parameter document that cannot be read is ignored. */
function serializationParameters(run: Run, site: StaticSite, attributes: ResultAttributes): OutputParameters {
  const { fixed, computed, namespaces, parameterDocument } = attributes;
  const values: Record<string, string> = {};
  for (const [name, text] of Object.entries(computed)) {
    values[name] = normalizeParameter(name as ParameterName, text, { namespaces, code: 'XTDE0030' });
  }
  const parameters = [fixed, { values }].reduce(mergeParameters, outputDefinition(run, site, attributes));
  if (parameterDocument === undefined) return parameters;
  const document = run.state(Documents).find(resolveUri(trimSpace(parameterDocument), site.baseUri), site.package);
  return document instanceof XsltError ? parameters : mergeParameters(parameters, readParameterDocument(document));
}

export function resultDocument(
  context: Context,
  site: StaticSite,
  attributes: ResultAttributes,
  content: (out: Receiver, context: Context) => void,
): void {
  const { run } = context;
  if (!context.isFinal)
    fail('XTDE1480', 'xsl:result-document cannot be used while a variable or function is evaluated');
  const results = run.state(Results);
  const href = trimSpace(attributes.href ?? '');
  const uri = href === '' ? results.baseOutputUri : resolveUri(href, results.baseOutputUri);
  if (href !== '' && uri && run.state(Documents).wasRead(uri)) {
    fail('XTDE1500', `${uri} is both read and written by the transformation`);
  }
  const parameters = serializationParameters(run, site, attributes);
  const { validation } = attributes;
  const write: Content = (out) => content(out, context.inFinalState(uri));
  results.write(uri, parameters, (out) => {
    if (!validation || !buildsTree(parameters)) write(out);
    else if (validation === 'strip') linkedSchema(run.link).untyped(out, write);
    else linkedSchema(run.link).document(out, run, validation, write, itemSeparator(parameters));
  });
}
