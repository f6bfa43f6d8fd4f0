import type { Dialect } from '../dialect/dialect.ts';
import type { OutputParameters } from './parameters.ts';

/** The output methods that Saxon 6 and 7 had before XSLT did. */
const SAXON_METHOD = /^Q\{http:\/\/(?:icl\.com\/saxon|saxon\.sf\.net\/)\}(xhtml)$/;

/** The standard's name for an output method. */
export function standardMethod(method: string, dialect: Dialect): string {
  return (dialect.hasOtherVendorsExtensions && SAXON_METHOD.exec(method)?.[1]) || method;
}

/** The spaces for each level of indentation, if Xalan's `indent-amount` gives them. */
export function indentAmount({ values }: OutputParameters): number | undefined {
  return 'indent-amount' in values ? Number(values['indent-amount']) : undefined;
}
