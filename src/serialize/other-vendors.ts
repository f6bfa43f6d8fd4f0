import type { Dialect } from '../dialect/dialect.ts';
import type { OutputParameters } from './parameters.ts';

/** The output methods that Saxon 6 and 7 had before XSLT did. */
const SAXON_METHOD = /^Q\{http:\/\/(?:icl\.com\/saxon|saxon\.sf\.net\/)\}(xhtml)$/;
/** The serialization parameters of XSLT 1.0. */
const FIRST_PARAMETERS =
  /^(method|version|encoding|omit-xml-declaration|standalone|doctype-.*|cdata-section-elements|indent|media-type)$/;

/** Gives a vendor's output method its standard name, and removes the parameters that the dialect ignores. */
export function adaptToDialect(values: Record<string, string>, dialect: Dialect): void {
  const standard = dialect.hasOtherVendorsExtensions && SAXON_METHOD.exec(values.method ?? '')?.[1];
  if (standard) values.method = standard;
  if (!dialect.ignoresLaterOutput) return;
  if (/^(xhtml|json|adaptive)$/.test(values.method ?? '')) delete values.method;
  for (const name of Object.keys(values)) if (!FIRST_PARAMETERS.test(name)) delete values[name];
}

/** The spaces for each level of indentation, if Xalan's `indent-amount` gives them. */
export function indentAmount({ values }: OutputParameters): number | undefined {
  return 'indent-amount' in values ? Number(values['indent-amount']) : undefined;
}
