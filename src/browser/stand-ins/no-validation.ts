/** With no schema, an instruction validates nothing. */
import * as ir from '../../compiler/ir/build.ts';
import type { Expr, Form } from '../../compiler/ir/expr.ts';

export const validationOf = (): string => 'strip';
export const assessmentOf = (): undefined => undefined;
export const validatedElement = (_element: unknown, form: Form<'element'>): Expr => ir.make(form);
export const validatedAttribute = (_element: unknown, attribute: Expr): Expr => attribute;
export const validatedDocument = (_element: unknown, content: Expr): Expr => content;
export const validatedCopy = (_element: unknown, _original: Expr, copy: Expr): Expr => copy;
