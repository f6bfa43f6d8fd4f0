import { lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, Variable } from '../../ir/expr.ts';
import { HOST } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerXPath } from '../attributes.ts';
import type { Instruction } from '../instructions/index.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

/** Xalan has moved the class twice, and takes its name in several forms. */
const NAMESPACES = [
  'http://xml.apache.org/xalan/redirect',
  ...['', 'xalan://'].flatMap((scheme) => [
    `${scheme}org.apache.xalan.lib.Redirect`,
    `${scheme}org.apache.xalan.xslt.extensions.Redirect`,
  ]),
];

/** The file's name: the value of `select` or, if that is absent or empty, of `file`. */
function lowerFileName(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  const file = lowerOptionalTemplate(element, 'file', scope) ?? lowerOptionalTemplate(element, 'href', scope);
  if (!select) return file ?? element.fail('XTSE0010', `${lexical(element.name)} needs a file or select attribute`);
  const selected = ir.stringOf(lowerXPath(element, select, scope));
  return file ? ir.call('selectedOrFile', [selected, file]) : selected;
}

function lowerTarget(element: StyleElement, scope: Scope): [context: Expr, site: Expr, name: Expr] {
  return [ir.ref(scope.context), ir.data(scope.site), lowerFileName(element, scope)];
}

function lowerAppend(element: StyleElement, scope: Scope): Expr {
  return lowerOptionalTemplate(element, 'append', scope) ?? ir.string('no');
}

function lowerWrite(element: StyleElement, scope: Scope): Expr {
  const context = new Variable('context', HOST);
  const content = ir.lambda([context], lowerSequenceConstructor(element, scope.with({ context })), true);
  return ir.at(
    element.span,
    ir.call('writeRedirect', [...lowerTarget(element, scope), lowerAppend(element, scope), content]),
  );
}

function lowerOpen(element: StyleElement, scope: Scope): Expr {
  return ir.at(element.span, ir.call('openRedirect', [...lowerTarget(element, scope), lowerAppend(element, scope)]));
}

function lowerClose(element: StyleElement, scope: Scope): Expr {
  return ir.at(element.span, ir.call('closeRedirect', lowerTarget(element, scope)));
}

/** `redirect:open`, `redirect:write` and `redirect:close`, by their `Q{uri}local` names. */
export const REDIRECT_INSTRUCTIONS = new Map<string, Instruction>(
  NAMESPACES.flatMap((uri): [string, Instruction][] => [
    [`Q{${uri}}open`, lowerOpen],
    [`Q{${uri}}write`, lowerWrite],
    [`Q{${uri}}close`, lowerClose],
  ]),
);
