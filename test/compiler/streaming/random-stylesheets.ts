import { stylesheet } from '../../support.ts';
import { RandomExpressions, weighted } from './random-expressions.ts';

const IDENTITY =
  '<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>';
const PATTERNS = ['r', 'r', 'a', 'b', 'a/b', '*[@k = 1]', 'a[b]', 'text()', 'r/*', 'r/*', 'b[1]'];
const GROUPINGS = [
  'group-adjacent="string(@k)"',
  'group-adjacent="string(@k)"',
  'group-adjacent="1"',
  'group-starting-with="a"',
  'group-ending-with="*[@k = 2]"',
  'group-by="name()"',
];
const SHOW = '[<xsl:value-of select="concat(name(), @i)"/>]';

/** Documents are ordered by when they were loaded, which must not depend on whether an unused variable is dropped. */
const LOAD = `<xsl:value-of select="count((doc('codes.xml'), doc('input.xml')))"/>`;

/** Each is declared only if the rest mentions it: compiling is most of what a trial costs. */
const DECLARATIONS = [
  [/mode="show"/, `<xsl:template match="/|@*|node()" mode="show">${SHOW}</xsl:template>`],
  [/key\('c'/, '<xsl:key name="c" match="*" use="@k"/>'],
  [/key\('g'/, '<xsl:key name="g" match="*[$all]" use="@k"/>'],
  [/f:near/, '<xsl:function name="f:near"><xsl:param name="n"/><xsl:sequence select="$n/(*, ../@k)"/></xsl:function>'],
  [
    /accumulator-/,
    `<xsl:mode use-accumulators="#all"/><xsl:accumulator name="n" initial-value="0">
      <xsl:accumulator-rule match="a" select="$value + @k"/><xsl:accumulator-rule match="t" select="count($all)"/>
      <xsl:accumulator-rule match="text()" phase="end" select="$value + string-length()"/></xsl:accumulator>`,
  ],
  [/\$codes/, `<xsl:variable name="codes" select="document('codes.xml')"/>`],
  [/\$top/, '<xsl:variable name="top" select="/*"/>'],
  [/\$all/, '<xsl:variable name="all" select="/*/*"/>'],
];

class RandomStylesheet {
  #variables = 0;

  constructor(random, isModern) {
    this.random = random;
    this.xpath = new RandomExpressions(random, isModern);
  }

  /** An instruction that goes through the children of the context node once, perhaps inside others. */
  pass(held, prefix, depth = 2) {
    const { random, xpath } = this;
    const records = () => xpath.records(held, prefix);
    const inner = (more = []) => this.pass([...held, ...more], prefix, depth - 1);
    const nests = (weight) => (depth > 0 ? weight : 0);
    return weighted(random, [
      [6, () => `<xsl:for-each select="${records()}">${this.body(held, 1)}</xsl:for-each>`],
      [4, () => this.#apply(held)],
      [2, () => `<xsl:for-each select="${records()}">${SHOW}</xsl:for-each>`],
      [
        2,
        () =>
          `<xsl:value-of select="${random.pick(['count(R)', 'sum((R)/@k)', 'name((R)[2])']).replace('R', records)}"/>`,
      ],
      [1, () => `<c><xsl:copy-of select="(${records()})[self::*]"/></c>`],
      [1, () => `<c>${this.#gatherAttributes(records())}</c>`],
      [xpath.modern(7), () => this.#groups(records(), held, 1)],
      [xpath.modern(1), () => this.#iteration(records(), held, 1)],
      [nests(2), () => `<xsl:for-each select="${xpath.down()}">${this.pass(held, '', depth - 1)}</xsl:for-each>`],
      [nests(2), () => `<e>${inner()}</e>`],
      [nests(1), () => `${inner()}<xsl:value-of select="${xpath.value(held)}"/>`],
      [nests(3), () => this.#variable(random.pick(['.', '@k', '/*', '$codes/t', 'namespace::*', records()]), inner)],
      [nests(1), () => this.#captured(inner(), held)],
      [nests(xpath.modern(1)), () => this.#resultDocument(inner())],
      [nests(xpath.modern(1)), () => this.#variable('.', (more) => this.source([...held, ...more], depth - 1))],
    ]);
  }

  source(held, depth) {
    return `<xsl:source-document href="input.xml">${this.pass(held, 'r/', depth)}</xsl:source-document>`;
  }

  /** What is done with a record. */
  body(held, depth) {
    return Array.from({ length: 1 + this.random.below(2) }, () => this.#instruction(held, depth)).join(',');
  }

  /** A rule for the input's nodes. The parameters hold nodes, if they are given. */
  rule() {
    const { random, xpath } = this;
    const match = random.pick(PATTERNS);
    const parameter = weighted(random, [
      [3, () => ''],
      [1, () => '<xsl:param name="p" select="/.."/>'],
      [xpath.modern(1), () => '<xsl:param name="p" tunnel="yes" select="()"/>'],
    ]);
    const held = parameter ? ['$p'] : [];
    const body = match === 'r' || random.oneIn(4) ? this.pass(held, '') : this.body(held, 1);
    return `<xsl:template match="${match}">${parameter}${body}</xsl:template>`;
  }

  #instruction(held, depth) {
    const { random, xpath } = this;
    const nodes = () => xpath.nodes(held);
    const inner = (more = []) => this.body([...held, ...more], depth - 1);
    const nests = (weight) => (depth > 0 ? weight : 0);
    return weighted(random, [
      [24, () => `<xsl:value-of select="${xpath.value(held)}"/>`],
      [4, () => `<xsl:apply-templates select="${nodes()}" mode="show"/>`],
      [2, () => `<c><xsl:copy-of select="(${nodes()})/self::*"/></c>`],
      [1, () => random.pick(['<xsl:number/>', '<xsl:message><xsl:value-of select="."/></xsl:message>'])],
      [xpath.modern(1), () => this.#evaluation()],
      [nests(2), () => `<xsl:for-each select="${nodes()}">${this.#sort()}${inner()}</xsl:for-each>`],
      [nests(1), () => `<xsl:if test="${nodes()}">${inner()}</xsl:if>`],
      [nests(2), () => this.#variable(nodes(), inner)],
      [nests(1), () => this.#captured(inner(), held)],
      [nests(xpath.modern(1)), () => this.#groups(nodes(), held, depth - 1)],
      [nests(xpath.modern(1)), () => this.#iteration(nodes(), held, depth - 1)],
      [nests(xpath.modern(1)), () => `<xsl:try>${inner()}<xsl:catch>failed</xsl:catch></xsl:try>`],
    ]);
  }

  #apply(held) {
    const { random, xpath } = this;
    const given = (tunnel) =>
      `<xsl:with-param name="p" ${tunnel} select="${random.pick(['.', '@k', '..', ...held])}"/>`;
    const parameter = weighted(random, [
      [3, () => ''],
      [1, () => given('')],
      [xpath.modern(1), () => given('tunnel="yes"')],
    ]);
    const path = xpath.down().replace('@*|', '').replace('/@k', '');
    return `<xsl:apply-templates select="${path}">${parameter}</xsl:apply-templates>`;
  }

  /** The start tag that takes these is still unfinished when their records are gone. */
  #gatherAttributes(records) {
    const { random, xpath } = this;
    const copy = `<xsl:if test="${random.pick(['@k = 1', 'position() = 2', 'b'])}"><xsl:copy-of select="@*"/></xsl:if>`;
    if (!xpath.isModern || random.oneIn(2)) return `<xsl:for-each select="${records}">${copy}</xsl:for-each>`;
    return `<xsl:for-each-group select="${records}" ${random.pick(GROUPINGS)}>${copy}</xsl:for-each-group>`;
  }

  #sort() {
    return this.random.oneIn(6) ? '<xsl:sort select="@k" order="descending"/>' : '';
  }

  #variable(select, inner) {
    const name = `v${++this.#variables}`;
    return `<w><xsl:variable name="${name}" select="${select}"/>${inner([`$${name}`])}</w>`;
  }

  /** Writes to a variable: a tree, or from 2.0 on the items themselves, among which are nodes that are passed on. */
  #captured(content, held) {
    const { random, xpath } = this;
    const name = `v${++this.#variables}`;
    if (!xpath.isModern || random.oneIn(2))
      return `<w><xsl:variable name="${name}">${content}</xsl:variable><xsl:copy-of select="$${name}"/></w>`;
    const passed = random.pick([
      '<xsl:sequence select="."/>',
      '<xsl:copy-of select="."/>',
      '<xsl:copy-of select="[.]"/>',
      '<xsl:copy select="[.]"/>',
    ]);
    const loop = random.pick([
      `<xsl:for-each select="${xpath.records(held)}">${passed}</xsl:for-each>`,
      `<xsl:for-each-group select="${xpath.records(held)}" ${random.pick(GROUPINGS)}>${passed}</xsl:for-each-group>`,
    ]);
    const use = `<xsl:value-of select="${xpath.value([`array:flatten($${name})`])}"/>`;
    const uses = `<xsl:for-each select="array:flatten($${name})">${SHOW}${use}</xsl:for-each>`;
    return `<w><xsl:variable name="${name}" as="item()*">${loop}</xsl:variable>${uses}</w>`;
  }

  #groups(population, held, depth) {
    const body = this.body([...held, 'current-group()', 'current-group()'], depth);
    const grouping = this.random.pick(GROUPINGS);
    return `<xsl:for-each-group select="${population}" ${grouping}>${this.#sort()}(${body})</xsl:for-each-group>`;
  }

  #iteration(items, held, depth) {
    const name = `v${++this.#variables}`;
    const next = this.random.pick(['.', '@k', 'copy-of()', '$codes/t', '/*/@k']);
    const step = `<xsl:next-iteration><xsl:with-param name="${name}" select="${next}"/></xsl:next-iteration>`;
    return `<xsl:iterate select="${items}"><xsl:param name="${name}" select="()"/>${this.body([...held, `$${name}`], depth)}
      <xsl:choose><xsl:when test="position() = 4"><xsl:break/></xsl:when><xsl:otherwise>${step}</xsl:otherwise></xsl:choose></xsl:iterate>`;
  }

  #resultDocument(content) {
    return `<xsl:result-document href="{@i}-${++this.#variables}.xml">${content}</xsl:result-document>`;
  }

  #evaluation() {
    const [text, item] = [this.random.pick(['count(../*)', 'f:all()']), this.random.pick(['.', '$codes'])];
    return `<xsl:evaluate xpath="'${text}'" context-item="${item}"/>`;
  }
}

/** The text of a stylesheet, and the template to start with if it reads the input for itself. */
export function randomStylesheet(random) {
  const isModern = random.below(4) > 0;
  const parts = new RandomStylesheet(random, isModern);
  const readsItself = isModern && random.oneIn(8);
  let text = weighted(random, [
    [readsItself ? 1 : 0, () => `<xsl:template name="main">${parts.source([], 2)}</xsl:template>`],
    [readsItself ? 0 : 1, () => `<xsl:template match="/">${parts.pass([], 'r/')}</xsl:template>`],
    [readsItself ? 0 : 1, () => (random.oneIn(2) ? IDENTITY : '') + parts.rule()],
  ]);
  if (/apply-templates select="[^"]*">/.test(text)) text += parts.rule();
  if (text.includes('f:all'))
    text += '<xsl:function name="f:all" visibility="public"><xsl:sequence select="count($all)"/></xsl:function>';
  for (const [mention, declaration] of DECLARATIONS) if (mention.test(text)) text += declaration;
  // With no context item these are errors, which only the optimizer drops along with a variable that is never read.
  if (readsItself)
    text = text
      .replace('href="input.xml">', `$&${LOAD}`)
      .replace(/(name="(?:top|all)" select=")/g, "$1doc('input.xml')");
  return {
    style: stylesheet(text, isModern ? '3.0' : '1.0', text.includes('set:') ? 'xmlns:set="http://exslt.org/sets"' : ''),
    initialTemplate: readsItself ? 'Q{}main' : undefined,
  };
}
