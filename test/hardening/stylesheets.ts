import { PREFIXES } from './corpus.ts';
import { Expressions, nest, TYPES } from './expressions.ts';
import { attributesOf, elementsOf, mutateTokens, splice } from './spans.ts';

const HOLDS_EXPRESSION = /^(select|test|use|value|group-by|group-adjacent|initial-value|xpath|use-when)$/;
const HOLDS_PATTERN = /^(match|count|from|group-\w+-with)$/;
/** `§` is the instruction that is wrapped, and each `_` an expression. */
const WRAPPERS = [
  '<e a="{_}">§</e>',
  '<xsl:if test="_">§</xsl:if>',
  '<xsl:for-each select="_">§</xsl:for-each>',
  '<xsl:for-each select="//node()|//@*"><xsl:sort select="_"/>§</xsl:for-each>',
  '<xsl:for-each-group select="*" group-by="_">§</xsl:for-each-group>',
  '<xsl:iterate select="_">§</xsl:iterate>',
  '<xsl:choose><xsl:when test="@n = 9">a</xsl:when><xsl:when test="@n = (_)">§</xsl:when><xsl:otherwise/></xsl:choose>',
  '<xsl:variable name="v">§</xsl:variable><xsl:copy-of select="$v, _"/>',
  '<xsl:variable name="v" as="item()*">§</xsl:variable><xsl:value-of select="$v[_]"/>',
  '<xsl:variable name="v" select="_"/>§<xsl:for-each select="*"><xsl:value-of select="$v"/></xsl:for-each>',
];
const NESTINGS = [
  ...['copy', 'value-of', 'comment', 'message', 'document', 'sequence', 'where-populated', 'on-empty'].map(
    (name) => `<xsl:${name}>§</xsl:${name}>`,
  ),
  '<e>§</e>',
  '<xsl:attribute name="a">§</xsl:attribute>',
  '<xsl:if test=".">§</xsl:if>',
  '<xsl:for-each select=".">§</xsl:for-each>',
  '<xsl:try>§<xsl:catch>caught</xsl:catch></xsl:try>',
];
const ODD_VALUES = [
  '',
  ' ',
  'yes',
  'no',
  '#all',
  '#default',
  '#current',
  '*',
  'p:*',
  'x:y',
  'Q{}a',
  '__proto__',
].concat([
  'constructor',
  '-1',
  '1e999',
  '99999999999999999999',
  '😀',
  '{',
  '*/`\\',
  "'",
  '&#x2028;',
  '1.0',
  '2.0',
  '4.0',
]);
const COMMON_ATTRIBUTES = ['version', 'use-when', 'expand-text', 'xpath-default-namespace', 'default-mode', 'xml:base'];
const PATTERN_TOKENS = ['/', '//', '|*', '/@*', '//text()', '[1]', '[last()]', '.', ' except i', "id('a')", '(', '::'];

export const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const unescaped = (text) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&quot;', '"');

/** Changes stylesheets by whole attributes and elements, so that most stay well-formed. */
export class Stylesheets {
  constructor(random, corpus) {
    this.random = random;
    this.corpus = corpus;
    this.expressions = new Expressions(random, corpus);
  }

  /** A value that suits an attribute, or nearly. */
  valueFor(name, old) {
    const { random, expressions } = this;
    const namesake = random.pick(this.corpus.attributes.filter((each) => each.name === name));
    if (random.oneIn(12)) return random.pick(ODD_VALUES);
    if (namesake && random.oneIn(3)) return namesake.value;
    if (HOLDS_EXPRESSION.test(name)) return escaped(old ? expressions.mutate(unescaped(old)) : expressions.any());
    if (HOLDS_PATTERN.test(name)) {
      return random.oneIn(2) ? `${old}[${escaped(expressions.operand())}]` : mutateTokens(random, old, PATTERN_TOKENS);
    }
    if (name === 'as') return random.pick(TYPES);
    return random.oneIn(2) ? `{${escaped(expressions.operand())}}` : mutateTokens(random, old, ODD_VALUES);
  }

  changeAttribute(text) {
    const { random } = this;
    const attributes = attributesOf(text).slice(1);
    if (attributes.length === 0) return text;
    const { name, value, span } = random.pick(attributes);
    if (random.oneIn(12)) return splice(text, span);
    const changed = random.oneIn(8) ? random.pick(attributes).value : this.valueFor(name, value);
    return splice(text, span, ` ${random.oneIn(50) ? '_' : ''}${name}="${changed}"`);
  }

  addAttribute(text, element) {
    const { random } = this;
    const fitting = this.corpus.attributes.filter((each) => each.element === element.name);
    const { name, value } = (!random.oneIn(6) && random.pick(fitting)) || {
      name: random.pick(COMMON_ATTRIBUTES),
      value: '1.0',
    };
    if (text.slice(element.span[0], element.content[0]).includes(` ${name}=`)) return this.changeAttribute(text);
    const at = element.span[0] + element.name.length + 1;
    return splice(text, [at, at], ` ${name}="${random.oneIn(2) ? value : this.valueFor(name, value)}"`);
  }

  mutate(text) {
    const { random, corpus, expressions } = this;
    const elements = elementsOf(text).slice(0, -1);
    if (elements.length === 0 || random.oneIn(40)) return mutateTokens(random, text, ODD_VALUES);
    if (random.oneIn(3)) return this.changeAttribute(text);
    const element = random.pick(elements);
    const { name, span } = element;
    const { content } = random.pick(elements.filter((each) => each.content[0] < each.span[1])) ?? element;
    const [whole, inside] = [text.slice(...span), text.slice(...content)];
    const wrapper = () => random.pick(WRAPPERS).replaceAll('_', () => escaped(expressions.operand()));
    const wrapped = (pattern) => splice(text, content, pattern.split('§').join(inside));
    if (random.oneIn(100)) return splice(text, content, nest(random, random.pick(NESTINGS), inside));
    return random.pick([
      () => splice(text, span, random.pick(['', whole + whole, text.slice(...element.content)])),
      () => splice(text, span, random.pick(corpus.elements.filter((each) => each.name === name))?.text),
      () => splice(text, span, whole + random.pick(corpus.elements).text),
      () => splice(text, span, whole.replaceAll(name, random.pick(corpus.elements).name)),
      () => splice(text, content, inside + text.slice(...random.pick(elements).span)),
      () => this.addAttribute(text, element),
      () => this.addAttribute(text, element),
      () => wrapped(wrapper()),
      () => wrapped(wrapper()),
      () => wrapped(random.pick(NESTINGS)),
      () =>
        text
          .replace(' expand-text="yes"', '')
          .replace(/(<xsl:stylesheet[^>]*version=")(.)/, (_, start, old) => start + (old === '1' ? 3 : 1)),
    ])();
  }

  any() {
    const { random, corpus } = this;
    const { text, document } = random.pick(random.oneIn(4) ? corpus.samples : corpus.stylesheets);
    const changed = random.mutate(text, (each) => this.mutate(each));
    const bindings = Object.entries(PREFIXES)
      .filter(([prefix]) => changed.includes(`${prefix}:`) && !changed.includes(`xmlns:${prefix}=`))
      .map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
    return { text: changed.replace('<xsl:stylesheet', `$&${bindings.join('')}`), document };
  }
}
