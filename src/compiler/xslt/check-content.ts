import { XsltError } from '../../diagnostics/error.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { dialectOf } from '../../dialect/dialect.ts';
import { RAISE_VERSION } from '../../dialect/rules.ts';
import { lexical } from '../../xml/names.ts';
import { WRITE_VERSION_4 } from '../xpath/syntax.ts';
import { type ElementSyntax, elementNames, type Grammar, isKnownElement, type Particle } from './grammar.ts';
import { StyleElement, type StyleNode } from './style-element.ts';
import { isVersion4Element } from './version-4.ts';

function accepts({ names }: Particle, child: StyleNode, grammar: Grammar): boolean {
  if (!(child instanceof StyleElement)) return names[0] === '#instruction' || names[0] === '#text';
  if (!child.isXslt || names[0] !== '#instruction') {
    return child.isXslt ? names.includes(child.name.local) : names[0] === '#instruction';
  }
  const syntax = grammar.syntaxOf(child.name.local);
  if (syntax?.isInstruction) return true;
  // An element that a later version may allow here is accepted, so that its fallback can run (XSLT 3.0, 3.10).
  if (!syntax) return child.settings.forwardsCompatible || grammar.dialect.toleratesMisplacedElements;
  return child.settings.forwardsCompatible && syntax.isDeclaration && !child.is('param');
}

/** Checks an element's children against its content model, and removes those that the rules say to ignore. */
export function checkContent(element: StyleElement, { content }: ElementSyntax, grammar: Grammar): void {
  const { children } = element;
  /** The particle that took the last child. */
  let last = -1;
  for (let i = 0; i < children.length; i++) {
    let next = last >= 0 && content[last].repeats ? last : last + 1;
    while (next < content.length && !accepts(content[next], children[i], grammar)) next++;
    if (next === content.length) refuseOrIgnore(children[i], element, content, grammar);
    else {
      checkSkipped(element, content, last + 1, next);
      last = next;
    }
  }
  checkSkipped(element, content, last + 1, content.length);
}

function checkSkipped(element: StyleElement, content: readonly Particle[], from: number, to: number): void {
  for (let i = from; i < to; i++) {
    if (content[i].required) element.fail('XTSE0010', `${lexical(element.name)} needs an xsl:${content[i].names[0]}`);
  }
}

function refuseOrIgnore(child: StyleNode, parent: StyleElement, content: readonly Particle[], grammar: Grammar): void {
  if (!isTolerated(child, parent, grammar)) throw misplaced(child, parent, grammar);
  if (content.some((particle) => accepts(particle, child, grammar))) return;
  parent.children = parent.children.filter((other) => other !== child);
}

/**
 * xsltproc ends an `xsl:choose` at its first stray child. We tolerate such a child only if no branch comes after it.
 */
function followsLastBranch(child: StyleNode, { children }: StyleElement): boolean {
  const isBranch = (node: StyleNode): boolean =>
    node instanceof StyleElement && (node.is('when') || node.is('otherwise'));
  return children.indexOf(child) > children.findLastIndex(isBranch);
}

/** xsltproc does not look inside the elements that take no instructions, nor at where `xsl:param` and `xsl:sort` are. */
function isTolerated(child: StyleNode, parent: StyleElement, grammar: Grammar): boolean {
  if (!grammar.dialect.isVersion1 || parent.is('text')) return false;
  if (parent.is('choose')) return grammar.dialect.toleratesMisplacedElements && followsLastBranch(child, parent);
  const isUnknown = child instanceof StyleElement && child.isXslt && !isKnownElement(child.name.local, grammar.dialect);
  if (!grammar.dialect.toleratesMisplacedElements || isUnknown)
    return isUnknown && (parent.settings.forwardsCompatible || grammar.dialect.toleratesMisplacedElements);
  const holdsInstructions = grammar.syntaxOf(parent.isXslt ? parent.name.local : '#literal')?.takesText;
  return !holdsInstructions || (child instanceof StyleElement && /^(param|with-param|sort)$/.test(child.name.local));
}

export function misplaced(child: StyleNode, parent: StyleElement, grammar: Grammar): XsltError {
  const where = lexical(parent.name);
  if (parent.isXslt && grammar.syntaxOf(parent.name.local)?.content.length === 0) {
    const error = new XsltError('XTSE0260', `${where} must be empty`, child.span);
    return error.note(/^(value-of|sort|key|apply-imports)$/.test(parent.name.local) ? RAISE_VERSION : undefined);
  }
  if (!(child instanceof StyleElement)) return new XsltError('XTSE0010', `${where} cannot hold text here`, child.span);
  const { local } = child.name;
  if (child.isXslt && !isKnownElement(local, grammar.dialect)) {
    const raise = isVersion4Element(local) ? WRITE_VERSION_4 : RAISE_VERSION;
    return new XsltError('XTSE0010', `there is no element named ${lexical(child.name)}`, child.span).note(
      isKnownElement(local, dialectOf('3.0')) ? raise : didYouMean(local, elementNames(grammar.dialect)),
    );
  }
  const code = child.is('include') ? 'XTSE0170' : child.is('import') ? 'XTSE0190' : 'XTSE0010';
  return new XsltError(code, `${lexical(child.name)} cannot stand at this place in ${where}`, child.span);
}
