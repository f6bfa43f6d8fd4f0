import { fail, XsltError } from '../../diagnostics/error.ts';
import { tokens } from '../../xml/characters.ts';

import { nameTest } from './name-test.ts';
import { parseVersion } from './package-version.ts';
import { isDecimal } from './settings.ts';
import type { StyleElement } from './style-element.ts';
import { checkVersion } from './version-4.ts';

function forbid(element: StyleElement, local: string, code: string, why: string): void {
  const attribute = element.attribute(local);
  if (attribute)
    fail(code, `this xsl:${element.name.local} cannot have the attribute ${local}: ${why}`, attribute.span);
}

function isGlobal({ parent }: StyleElement): boolean {
  return parent !== undefined && (parent.isModule || parent.is('override'));
}

function checkAbstract(element: StyleElement): void {
  if (element.token('visibility') !== 'abstract') return;
  const hasBody = element.childrenExcept('param', 'context-item').length > 0;
  if (hasBody || element.attribute('select') || element.attribute('use-attribute-sets')) {
    element.fail('XTSE0010', `an abstract xsl:${element.name.local} cannot have a body`);
  }
}

function checkVariable(element: StyleElement): void {
  checkAbstract(element);
  if (!isGlobal(element)) {
    forbid(element, 'visibility', 'XTSE0090', 'it is not global');
    forbid(element, 'static', element.is('param') ? 'XTSE0020' : 'XTSE0090', 'it is not global');
  }
  if (!element.flag('static')) return;
  if (element.children.length > 0) {
    element.fail(element.attribute('select') ? 'XTSE0620' : 'XTSE0010', 'a static variable cannot have content');
  }
  if ((element.token('visibility') ?? 'private') !== 'private')
    element.fail('XTSE0020', 'a static variable is private');
}

function checkParameter(element: StyleElement): void {
  checkVariable(element);
  const { parent } = element;
  const hasDefault = element.attribute('select') || element.children.length > 0;
  if (element.flag('tunnel') && !parent?.is('template')) {
    element.fail('XTSE0020', 'only the parameters of a template can be tunnel parameters');
  }
  if (parent?.is('function')) {
    if (hasDefault) element.fail('XTSE0760', 'the parameter of a function cannot have a default');
    if (element.flag('required') === false) element.fail('XTSE0020', 'the parameter of a function is always required');
  }
  if (element.flag('required') && hasDefault) element.fail('XTSE0010', 'a required parameter cannot have a default');
}

function checkTemplate(element: StyleElement): void {
  checkAbstract(element);
  if (!element.attribute('match')) {
    if (!element.attribute('name')) element.fail('XTSE0500', 'xsl:template needs a match or a name attribute');
    for (const local of ['mode', 'priority']) forbid(element, local, 'XTSE0500', 'it has no match attribute');
  }
  if (!element.attribute('name')) forbid(element, 'visibility', 'XTSE0500', 'it has no name');
  const priority = element.attribute('priority');
  if (priority && !isDecimal(priority.value)) fail('XTSE0530', 'a priority must be a decimal number', priority.span);
}

function checkFunction(element: StyleElement): void {
  checkAbstract(element);
  const attribute = element.attribute('streamability');
  const category = element.token('streamability') ?? 'unclassified';
  if (!attribute || category === 'unclassified') return;
  const isBuiltIn = /^(absorbing|inspection|filter|shallow-descent|deep-descent|ascent)$/.test(category);
  if (!isBuiltIn && element.qname(attribute).uri === '') {
    fail('XTSE0020', `"${category}" is not a streamability category`, attribute.span);
  }
  if (element.elements('param').length === 0) element.fail('XTSE3155', 'a streamable function needs a parameter');
}

function checkFork(element: StyleElement): void {
  if (element.elements('for-each-group').length > 0 && element.childrenExcept('fallback').length > 1) {
    element.fail('XTSE0010', 'xsl:fork holds either one xsl:for-each-group, or xsl:sequence instructions');
  }
}

/** An `xsl:when`, `xsl:otherwise` or `xsl:if` gives its result by an attribute or by its content. */
function checkBranch(element: StyleElement): void {
  checkVersion(element);
  const local = element.is('if') ? 'then' : 'select';
  if (element.attribute(local) && element.childrenExcept('fallback').length > 0) {
    element.fail('XTSE0010', `xsl:${element.name.local} has both a ${local} attribute and content`);
  }
}

function checkPackage(element: StyleElement): void {
  const attribute = element.attribute('package-version');
  if (attribute && !parseVersion(attribute.value)) {
    fail('XTSE0020', `"${attribute.value}" is not a package version`, attribute.span);
  }
}

function checkComponentNames(element: StyleElement): void {
  const names = element.required('names');
  for (const token of tokens(names.value)) {
    try {
      nameTest(element, names, token.replace(/(?<!\*)#\d+$/, ''));
    } catch (error) {
      if (error instanceof XsltError) error.code = 'XTSE0020';
      throw error;
    }
  }
}

/** The rules that tie an element's attributes, content and place together, by its local name. */
export const CONSTRAINTS: ReadonlyMap<string, (element: StyleElement) => void> = new Map([
  ['accept', checkComponentNames],
  ['attribute-set', checkAbstract],
  ['expose', checkComponentNames],
  ['fork', checkFork],
  ['function', checkFunction],
  ['if', checkBranch],

  ['otherwise', checkBranch],
  ['package', checkPackage],
  ['param', checkParameter],
  ['switch', checkVersion],
  ['template', checkTemplate],
  ['variable', checkVariable],
  ['when', checkBranch],
]);
