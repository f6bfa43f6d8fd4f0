import { fail, XsltError } from '../diagnostics/error.ts';
import type { Source, Span } from '../diagnostics/span.ts';
import { baseUriOf } from '../tree/base-uri.ts';
import { Kind } from '../tree/kind.ts';
import type { XNode } from '../tree/node.ts';
import { isBlank } from '../xml/characters.ts';
import { lexical } from '../xml/names.ts';
import { checkAttributes } from './check-attributes.ts';
import { CONSTRAINTS } from './check-constraints.ts';
import { checkContent, misplaced } from './check-content.ts';
import type { ElementSyntax, Grammar } from './grammar.ts';
import { applySettings, initialSettings, type Settings } from './settings.ts';
import type { StaticVariables } from './static-variables.ts';
import { StyleElement, type StyleNode, type StyleText, XSLT_NAMESPACE } from './style-element.ts';

/** A parsed stylesheet module: its outermost element, and the text that spans point into. */
export interface ModuleSource {
  readonly root: XNode;
  readonly source: Source;
}

/** What the modules of one package share while they are read. */
export interface Reading {
  readonly grammar: Grammar;
  readonly statics: StaticVariables;
  /** Takes the local names of the XSLT elements that occur, and `#current` if any `mode` says so. */
  readonly features: Set<string>;
  /** Takes the errors after which reading can go on. */
  readonly errors: XsltError[];
}

const EXSLT_FUNCTIONS = 'http://exslt.org/functions';
/** Whitespace before these is never significant (XSLT 3.0, 4.3). */
const LEADING = new Set(['param', 'sort', 'context-item', 'on-completion']);

/** Turns a module's tree into checked style elements (XSLT 3.0, 3.13 and 4.3). */
export class ModuleReader {
  readonly root: StyleElement;

  constructor(
    private readonly module: ModuleSource,
    private readonly reading: Reading,
  ) {
    const { root, source } = module;
    const { parent } = root;
    const baseUri = (parent && baseUriOf(parent)) || source.uri || undefined;
    this.root = this.#open(root, undefined, initialSettings(baseUri, reading.grammar.rules));
  }

  /** Hands over the declarations one by one, because each can change how the next is read. */
  readDeclarations(take: (declaration: StyleElement) => void): void {
    const { root } = this;
    const { grammar, statics } = this.reading;
    if (!root.isModule) {
      take(this.#simplified());
      return;
    }
    this.#check(root, () => {
      checkAttributes(root, grammar.syntaxOf(root.name.local) as ElementSyntax, grammar);
      CONSTRAINTS.get(root.name.local)?.(root);
    });
    if (!statics.includes(root)) return;
    for (const node of this.module.root.children()) {
      if (node.kind === Kind.Text && !isBlank(node.stringValue)) {
        fail('XTSE0120', `${lexical(root.name)} cannot hold text`, this.#spanOf(node, 1));
      }
      if (node.kind !== Kind.Element) continue;
      const element = this.#open(node, root, root.settings);
      const isUnknown = element.isXslt && !grammar.syntaxOf(element.name.local);
      if (isUnknown && element.settings.forwardsCompatible) continue;
      if (statics.includes(element) && this.#isDeclaration(element) && this.#fill(element, node)) take(element);
    }
  }

  /** False for what is ignored at the top level. */
  #isDeclaration(element: StyleElement): boolean {
    const { grammar } = this.reading;
    const { name, settings } = element;
    if (!element.isXslt) {
      if (name.uri === '' && !(grammar.rules !== '3.0' && settings.forwardsCompatible)) {
        element.fail('XTSE0130', `the top-level element ${name.local} must be in a namespace`);
      }
      return name.uri === EXSLT_FUNCTIONS;
    }
    if (grammar.syntaxOf(name.local)?.isDeclaration || (element.is('expose') && this.root.is('package'))) return true;
    if (!settings.forwardsCompatible) this.reading.errors.push(misplaced(element, this.root, grammar));
    return false;
  }

  /** A literal result element as a module stands for a template rule that matches `/` (XSLT 3.0, 3.8). */
  #simplified(): StyleElement {
    const { root } = this;
    const { span } = root;
    if (root.isXslt) root.fail('XTSE0010', `${lexical(root.name)} cannot be the outermost element of a stylesheet`);
    if (!root.standard('version')) {
      root.fail('XTSE0150', `this is not a stylesheet: ${lexical(root.name)} has no xsl:version attribute`);
    }
    const match = { name: { prefix: '', uri: '', local: 'match' }, value: '/', span };
    const template = new StyleElement(
      { prefix: 'xsl', uri: XSLT_NAMESPACE, local: 'template' },
      [match],
      undefined,
      span,
    );
    template.settings = root.settings;
    template.children = this.reading.statics.includes(root) && this.#fill(root, this.module.root) ? [root] : [];
    return template;
  }

  #spanOf({ tree, index }: XNode, length: number): Span {
    return { source: this.module.source, offset: tree.offsets?.[index] ?? 0, from: 0, to: length };
  }

  /** Reads an element without its content. */
  #open(node: XNode, parent: StyleElement | undefined, outer: Settings): StyleElement {
    const { tree, index, name } = node;
    const { grammar } = this.reading;
    const attributes = node.attributes().map((attribute) => {
      const value = attribute.stringValue;
      return { name: attribute.name, value, span: this.#spanOf(attribute, value.length) };
    });
    const element = new StyleElement(name, attributes, parent, this.#spanOf(node, name.lexical.length + 1));
    const entityBase = tree.entityBases?.get(index);
    const inherited = entityBase === undefined ? outer : { ...outer, baseUri: entityBase };
    applySettings(element, inherited, tree.scope(index), grammar);
    if (grammar.rules === '3.0' && element.isXslt && this.#expandShadows(element)) {
      applySettings(element, inherited, tree.scope(index), grammar);
    }
    return element;
  }

  /** Replaces each `_name` attribute by a `name` attribute (XSLT 3.0, 3.13.2). False if there are none. */
  #expandShadows(element: StyleElement): boolean {
    const { statics } = this.reading;
    const shadows = element.attributes.filter(({ name }) => name.uri === '' && name.local.startsWith('_'));
    const useWhen = element.attribute('_use-when');
    const expand = (shadow: (typeof shadows)[number]): void => {
      const name = { prefix: '', uri: '', local: shadow.name.local.slice(1) };
      const [value, shadowed] = [statics.expand(element, shadow), element.attribute(name.local)];
      const others = element.attributes.filter((each) => each !== shadow && each !== shadowed);
      element.attributes = [...others, { name, value, span: shadow.span }];
    };
    if (useWhen) expand(useWhen);
    if (shadows.length === 0 || !statics.includes(element)) return false;
    for (const shadow of shadows) if (shadow !== useWhen) expand(shadow);
    return true;
  }

  /** Reads and checks an element's content. False if the element is faulty. */
  #fill(element: StyleElement, node: XNode): boolean {
    const { grammar, statics, features } = this.reading;
    const { isXslt, name } = element;
    const syntax = grammar.syntaxOf(isXslt ? name.local : '#literal');
    const isExtension = !isXslt && (element.settings.extensions.has(name.uri) || name.uri === EXSLT_FUNCTIONS);
    const children: StyleNode[] = [];
    for (const child of this.#significantChildren(element, node, syntax)) {
      if ('text' in child) {
        children.push(child);
        continue;
      }
      const inner = this.#open(child, element, element.settings);
      const isIgnored = !syntax && grammar.rules === '3.0' && !inner.is('fallback');
      if (isIgnored || !statics.includes(inner)) continue;
      this.#fill(inner, child);
      children.push(inner);
    }
    element.children = children;
    if (isXslt) features.add(name.local);
    if (element.is('apply-templates') && element.token('mode') === '#current') features.add('#current');
    return this.#check(element, () => {
      if (!syntax) return;
      checkAttributes(element, syntax, grammar);
      if (!isExtension) checkContent(element, syntax, grammar);
      if (isXslt && grammar.rules !== 'xsltproc') CONSTRAINTS.get(name.local)?.(element);
    });
  }

  /** The child elements, and the text that is left when comments and ignorable whitespace are gone. */
  #significantChildren(element: StyleElement, node: XNode, syntax: ElementSyntax | undefined): (XNode | StyleText)[] {
    const keepsSpace = element.is('text') || (element.settings.preserveSpace && syntax?.takesText !== false);
    const isEmptyElement = element.settings.preserveSpace && syntax?.content.length === 0;
    // xsltproc strips whitespace before it joins the text around a comment.
    const stripsEarly = !keepsSpace && this.reading.grammar.rules === 'xsltproc';
    const children: (XNode | StyleText)[] = [];
    for (const child of node.children()) {
      if (child.kind === Kind.Element) children.push(child);
      if (child.kind !== Kind.Text) continue;
      const [last, text] = [children.at(-1), child.stringValue];
      if (stripsEarly && isBlank(text)) continue;
      if (last && 'text' in last) children[children.length - 1] = { ...last, text: last.text + text };
      else children.push({ text, span: this.#spanOf(child, 1) });
    }
    const xsltName = (child: XNode | StyleText | undefined): string =>
      child && 'tree' in child && child.name.uri === XSLT_NAMESPACE ? child.name.local : '';
    return children.filter((child, i) => {
      if (!('text' in child && isBlank(child.text)) || isEmptyElement) return true;
      return keepsSpace && !LEADING.has(xsltName(children[i + 1])) && xsltName(children[i - 1]) !== 'catch';
    });
  }

  #check(element: StyleElement, action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      this.reading.errors.push(error.at(element.span));
      return false;
    }
  }
}
