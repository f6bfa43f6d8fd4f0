import { expanded } from '../../../xml/names.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { mayWriteResult } from '../extensions/index.ts';
import type { Package } from '../packages/package.ts';
import type { Global } from './globals.ts';

/** Whether an element, or a template that it calls by name, holds an instruction that prints or writes. */
function acts(element: StyleElement, owner: Package, called: Set<StyleElement>): boolean {
  if (element.is('message') || mayWriteResult(element.name)) return true;
  const callee = element.is('call-template') ? owner.templates.get(expanded(element.declaredName))?.element : undefined;
  if (callee && !called.has(callee) && acts(callee, owner, called.add(callee))) return true;
  return element.elements().some((child) => acts(child, owner, called));
}

/**
 * The global variables that print or write something, last first. xsltproc evaluates every global in that order before
 * the first template, and stylesheets use that to check their parameters. Imported modules are passed over, since a run
 * reads only those parts of them that it needs.
 */
export function actingGlobals(owner: Package): Global[] {
  const top = owner.declarations('template').concat(owner.declarations('variable'));
  const precedence = top.reduce((most, { level }) => Math.max(most, level.precedence), 0);
  return [...owner.globals.byKey.values()]
    .filter(
      ({ declaration }) => declaration?.heading.kind === 'variable' && declaration.level.precedence === precedence,
    )
    .filter(({ declaration }) => declaration && acts(declaration.element, owner, new Set()))
    .map(({ binding }) => binding.value)
    .reverse();
}
