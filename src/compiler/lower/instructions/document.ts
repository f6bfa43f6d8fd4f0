import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { linkedSchema } from '../typed-values.ts';
import { validatedDocument, validationOf } from './validation.ts';

export function lowerDocument(element: StyleElement, scope: Scope): Expr {
  const { baseUri, schema } = element.settings;
  const document = ir.capture(
    'document',
    validatedDocument(element, lowerSequenceConstructor(element, scope)),
    baseUri,
  );
  return schema?.isAware && validationOf(element) === 'strip'
    ? ir.call('Schema.strip', [linkedSchema(), document])
    : document;
}
