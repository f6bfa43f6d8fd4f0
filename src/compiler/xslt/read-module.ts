import { type Diagnostic, fail, warning, XsltError } from '../../diagnostics/error.ts';
import type { Source, Span } from '../../diagnostics/span.ts';
import { RAISE_VERSION } from '../../dialect/rules.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { lexical } from '../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import type { SchemaContext } from '../xpath/schema-context.ts';
import { checkAttributes } from './check-attributes.ts';
import { CONSTRAINTS } from './check-constraints.ts';
import { checkContent, misplaced } from './check-content.ts';
import type { ReadElement } from './declaration.ts';
import type { ElementSyntax, Grammar } from './grammar.ts';
import { missingSchema } from './missing-schema.ts';
import { scriptedNamespace } from './scripts.ts';
import { applySettings, initialSettings, type Settings } from './settings.ts';
import type { StaticVariables } from './static-variables.ts';
import { type StyleAttribute, StyleElement, type StyleNode } from './style-element.ts';
import type { Survey } from './survey.ts';
import { ONLY_CONDITIONALS } from './version-4.ts';
import { isBlankNode, nextElement, significantText } from './whitespace.ts';

/** A parsed stylesheet module: its outermost element, and the text that spans point into. */
export interface ModuleSource {
  readonly root: XNode;
  readonly source: Source;
  /** For a module that was made from another language: where each of its tree's offsets is written. */
  readonly spans?: readonly Span[];
}

/** What the modules of one package share while they are read. */
export interface Reading {
  readonly grammar: Grammar;
  readonly statics: StaticVariables;
  readonly survey: Survey;
  readonly schema?: SchemaContext;
  /** Takes the errors after which reading can go on. */
  readonly errors: XsltError[];
  warn(diagnostic: Diagnostic): void;
}

function canWait(element: StyleElement): boolean {
  return element.is('template') || ((element.is('param') || element.is('variable')) && !element.attribute('static'));
}

const EXSLT_FUNCTIONS = 'http://exslt.org/functions';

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
    this.root = this.#open(root.index, undefined, {
      ...initialSettings(baseUri, reading.grammar.dialect),
      schema: reading.schema,
    });
  }

  /**
   * Hands over the declarations one by one, because each can change how the next is read. With `defers`, templates
   * and global variables come without their content, for which there is `readLater`.
   */
  readDeclarations(defers: boolean, take: (element: StyleElement, node: number, isWhole: boolean) => void): void {
    const { root } = this;
    const { grammar, statics, survey } = this.reading;
    const { tree, index } = this.module.root;
    if (!root.isModule) {
      survey.add(tree, index, true);
      take(this.#simplified(), index, true);
      return;
    }
    const syntax = grammar.syntaxOf(root.name.local);
    if (!syntax)
      throw new XsltError('XTSE0010', 'there is no element named xsl:package', root.span).note(RAISE_VERSION);
    this.#check(root, syntax);
    if (!statics.includes(root)) return;
    for (let node = tree.childrenStart(index), end = tree.after[index]; node < end; node = tree.after[node]) {
      const kind = tree.kind(node);
      if (kind === Kind.Text && !isBlankNode(tree, node)) {
        fail('XTSE0120', `${lexical(root.name)} cannot hold text`, this.#spanOf(node, 1));
      }
      if (kind !== Kind.Element) continue;
      const element = this.#open(node, root, root.settings);
      const isUnknown = element.isXslt && !grammar.syntaxOf(element.name.local);
      if (isUnknown && element.settings.forwardsCompatible) {
        this.#passOver(element);
        continue;
      }
      if (!statics.includes(element) || !this.#isDeclaration(element)) continue;
      const isStatic = survey.add(tree, node, element.is('template') && !element.attribute('name'));
      const waits = defers && canWait(element) && !(isStatic && !grammar.dialect.isVersion1);
      if (waits ? this.#checkHead(element) : this.#fill(element, node)) take(element, node, !waits);
    }
  }

  /**
   * Ignores a declaration of a later version. In a module for 4.0 it warns, since the author may expect all of 4.0 to
   * work.
   */
  #passOver(element: StyleElement): void {
    if (!element.settings.version4 || element.is('note')) return;
    this.reading.warn(warning('XTSE0010', `${lexical(element.name)} is ignored`, element.span, [ONLY_CONDITIONALS]));
  }

  /**
   * Reads the whole of a declaration that was deferred or is in an outline. It must have no static expression in it.
   */
  readLater(node: number, excluded: ReadonlySet<string>): ReadElement {
    const { root } = this;
    if (excluded !== root.settings.excluded) root.settings = { ...root.settings, excluded };
    const { errors } = this.reading;
    const before = errors.length;
    const element = root.isModule ? this.#open(node, root, root.settings) : this.#simplified();
    if (root.isModule) this.#succeeds(element, () => this.#fill(element, node));
    return { element, faults: errors.splice(before) };
  }

  /** False for what is ignored at the top level. */
  #isDeclaration(element: StyleElement): boolean {
    const { grammar } = this.reading;
    const { name, settings } = element;
    if (!element.isXslt) {
      if (name.uri === '' && !(grammar.dialect.isVersion1 && settings.forwardsCompatible)) {
        element.fail('XTSE0130', `the top-level element ${name.local} must be in a namespace`);
      }
      const scripted = scriptedNamespace(element);
      if (scripted) this.reading.survey.features.add(`script ${scripted}`);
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
    template.children = this.reading.statics.includes(root) && this.#fill(root, this.module.root.index) ? [root] : [];
    return template;
  }

  #spanOf(index: number, length: number): Span {
    const { source, root, spans } = this.module;
    const offset = root.tree.offsets?.[index] ?? 0;
    return spans?.[offset] ?? { source, offset, from: 0, to: length };
  }

  /** Reads an element without its content. */
  #open(index: number, parent: StyleElement | undefined, outer: Settings): StyleElement {
    const { tree } = this.module.root;
    const name = tree.name(index);
    const { grammar } = this.reading;
    const attributes = new Array<StyleAttribute>(tree.childrenStart(index) - index - 1);
    for (let i = 0, node = index + 1; i < attributes.length; i++, node++) {
      const value = tree.ownText(node);
      attributes[i] = { name: tree.name(node), value, span: this.#spanOf(node, value.length) };
    }
    const element = new StyleElement(name, attributes, parent, this.#spanOf(index, name.lexical.length + 1));
    const entityBase = tree.entityBases?.get(index);
    const inherited = entityBase === undefined ? outer : { ...outer, baseUri: entityBase };
    applySettings(element, inherited, tree.scope(index), grammar);
    if (!grammar.dialect.isVersion1 && element.isXslt && this.#expandShadows(element)) {
      applySettings(element, inherited, tree.scope(index), grammar);
    }
    return element;
  }

  /** Replaces each `_name` attribute by a `name` attribute (XSLT 3.0, 3.13.2). False if there are none. */
  #expandShadows(element: StyleElement): boolean {
    const { statics } = this.reading;
    const shadows = element.attributes.filter(({ name }) => name.uri === '' && name.local.startsWith('_'));
    if (shadows.length === 0) return false;
    const useWhen = element.attribute('_use-when');
    const expand = (shadow: StyleAttribute): void => {
      const name = { prefix: '', uri: '', local: shadow.name.local.slice(1) };
      const value = statics.expand(element, shadow);
      for (const replaced of [shadow, element.attribute(name.local)]) element.removeAttribute(replaced);
      element.attributes = [...element.attributes, { name, value, span: shadow.span }];
    };
    if (useWhen) expand(useWhen);
    if (!statics.includes(element)) return false;
    for (const shadow of shadows) if (shadow !== useWhen) expand(shadow);
    return true;
  }

  /** Reads and checks an element's content. False if the element is faulty. */
  #fill(element: StyleElement, index: number): boolean {
    const { grammar, statics } = this.reading;
    const { tree } = this.module.root;
    const syntax = grammar.syntaxOf(element.isXslt ? element.name.local : '#literal');
    const children: StyleNode[] = [];
    if (element.is('import-schema')) element.schemas = new XNode(tree, index).elements();
    for (let child = tree.childrenStart(index), end = element.schemas ? 0 : tree.after[index]; child < end; ) {
      if (tree.kind(child) !== Kind.Element) {
        const next = nextElement(tree, child, end);
        const text = significantText(element, syntax, tree, child, next, grammar.dialect);
        if (text) children.push({ text, span: this.#spanOf(child, 1) });
        child = next;
        continue;
      }
      const inner = this.#open(child, element, element.settings);
      // Of an instruction from a later version, only the fallback counts.
      if ((syntax || grammar.dialect.isVersion1 || inner.is('fallback')) && statics.includes(inner)) {
        this.#fill(inner, child);
        children.push(inner);
      }
      child = tree.after[child];
    }
    // The copy drops the array's spare capacity, which would be most of its size.
    if (children.length > 0) element.children = children.slice();
    return !syntax || this.#check(element, syntax);
  }

  #check(element: StyleElement, syntax: ElementSyntax): boolean {
    const { grammar } = this.reading;
    const { isXslt, name, settings } = element;
    const missing = syntax.attributes.has('validation') && missingSchema(element);
    if (missing) this.reading.errors.push(missing);
    return this.#succeeds(element, () => {
      checkAttributes(element, syntax, grammar, this.reading.warn);
      if (isXslt || !(settings.extensions.has(name.uri) || name.uri === EXSLT_FUNCTIONS))
        checkContent(element, syntax, grammar);
      if (isXslt && !grammar.dialect.toleratesBadAttributes) CONSTRAINTS.get(name.local)?.(element);
    });
  }

  #checkHead(element: StyleElement): boolean {
    const { grammar } = this.reading;
    const syntax = grammar.syntaxOf(element.name.local) as ElementSyntax;
    return this.#succeeds(element, () => checkAttributes(element, syntax, grammar, this.reading.warn));
  }

  #succeeds(element: StyleElement, action: () => void): boolean {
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
