/** Makes a choice among `[weight, make]` pairs. */
export function weighted(random, choices) {
  let left = random.below(choices.reduce((total, [weight]) => total + weight, 0));
  for (const [weight, make] of choices) {
    left -= weight;
    if (left < 0) return make();
  }
}

const DOWN = ['*', '*', 'a', 'b', 'node()', '*/*', 'a/b', './/a', './/b', './/a/*', '*[@k = 1]', '*[b]', '*[2]'];
const DOWN_RARELY = [
  '@*|node()',
  '*/text()',
  'a|b',
  '*[position() > 1]',
  '*/@k',
  '(.//b)[2]',
  './/text()',
  '*[last()]',
];
const NEARBY = ['.', '*', 'a', 'b', '@k', '@*', './/a', './/*', 'node()', 'descendant-or-self::*', '*/..'];
const UPWARDS = [
  '..',
  '../@k',
  '../@i',
  'ancestor::*',
  'ancestor::*/@i',
  '/*',
  '/*/@k',
  'namespace::*',
  '../namespace::p',
];
const SIDEWAYS = ['following-sibling::*', 'preceding-sibling::*[1]', '../*', 'preceding::a', "key('c', @k)", '$all'];
const ELSEWHERE = [
  '$codes/t/e',
  '$codes//*[@k = current()/@k]',
  "document('codes.xml')/t/e[2]",
  "document('input.xml')/r/*",
  "document('input.xml')/r/@k",
  '$top/@k',
];
const STILL = ['name()', '@i', '@k', 'position()', '../@i', 'name(..)', 'count(ancestor::*)', '/*/@k', 'name(/*)'];

/**
 * Writes XPath for a stylesheet of one version. `held` lists the expressions in scope that hold nodes, such as
 * variables and the current group. Most of what it writes stays in a record, so that most stylesheets stream.
 */
export class RandomExpressions {
  constructor(random, isModern) {
    this.random = random;
    this.isModern = isModern;
  }

  /** The weight of a choice that XPath 1.0 lacks. */
  modern(weight) {
    return this.isModern ? weight : 0;
  }

  /** A path to descendants only, so that applying templates to it comes to an end. */
  down() {
    return this.random.pick(this.random.oneIn(5) ? DOWN_RARELY : DOWN);
  }

  /** What a pass over the records might select. */
  records(held, prefix = '') {
    const down = () => this.down().replace(/^\(?/, (opening) => opening + prefix);
    return weighted(this.random, [
      [8, down],
      [2, () => this.#path(`(${down()})`, held, 0)],
      [this.modern(2), () => `(${down()})/${this.#step(held)}`],
      [this.modern(1), () => `(${down()})!(${this.nodes(held, 1)})`],
    ]);
  }

  nodes(held, depth = 2) {
    if (depth === 0) return this.#step(held);
    const inner = () => this.nodes(held, depth - 1);
    const pick = (choices) => this.random.pick(choices);
    return weighted(this.random, [
      [10, () => this.#step(held)],
      [6, () => this.#path(`(${inner()})`, held, depth - 1)],
      [3, () => `(${inner()}|${inner()})`],
      [2, () => `(${inner()})[${pick(['1', '2', 'last()', '@k = 1', 'b', 'position() > 1'])}]`],
      [1, () => `set:${pick(['difference', 'intersection', 'leading'])}(${inner()}, ${inner()})`],
      [this.modern(2), () => `((${inner()}) ${pick(['intersect', 'except', ',', '!'])} (${inner()}))`],
      [
        this.modern(2),
        () => `${pick(['outermost', 'innermost', 'reverse', 'tail', 'copy-of', 'snapshot'])}(${inner()})`,
      ],
      [this.modern(1), () => this.#wrapped(inner())],
    ]);
  }

  value(held) {
    const nodes = () => this.nodes(held);
    const one = () => `(${this.nodes(held, 1)})[${this.random.pick(['1', '1', '2', 'last()'])}]`;
    return weighted(this.random, [
      [6, () => this.random.pick(STILL)],
      [6, () => `count(${nodes()})`],
      [2, () => `sum((${nodes()})/@k)`],
      [2, () => `${this.random.pick(['name', 'string'])}(${one()})`],
      [2, () => `generate-id(${one()}) = generate-id(${one()})`],
      [1, () => this.random.pick(['last()', 'generate-id($codes)', `generate-id(${one()})`, "lang('en')"])],
      [this.modern(4), () => `string-join((${nodes()})!concat(name(), @i), '-')`],
      [this.modern(3), () => `${one()} ${this.random.pick(['is', '&lt;&lt;', '>>'])} ${one()}`],
      [this.modern(1), () => this.#readingValue(one())],
    ]);
  }

  #step(held) {
    const pick = (choices) => () => this.random.pick(choices);
    return weighted(this.random, [
      [16, pick(NEARBY)],
      [4, pick(UPWARDS)],
      [1, pick(SIDEWAYS)],
      [3, pick(ELSEWHERE)],
      [this.modern(3), pick(["key('c', @k, $codes)", "key('c', @k, $codes)", "key('g', '1', $codes)", 'f:near(.)'])],
      [held.length > 0 ? 16 : 0, pick(held)],
    ]);
  }

  #path(start, held, depth) {
    if (this.isModern) return `${start}/(${this.nodes(held, depth)})`;
    return `${start}/${this.random.pick([...NEARBY, '..', '../@k', 'ancestor::*', 'following-sibling::*'])}`;
  }

  /** The same nodes, after they have been in something else. */
  #wrapped(nodes) {
    return this.random.pick([
      `([(${nodes})]?*)`,
      `(copy-of([(${nodes})])?*)`,
      `(map { 1: (${nodes}) }?1)`,
      `(function () { $codes/t })()`,
      `(let $x := (${nodes}) return function () { $x })()`,
      `for-each((${nodes}), function ($x) { $x/.. })`,
      `(for $x in (${nodes}) return $x/self::*)`,
      `(if (@k = 1) then (${nodes}) else ())`,
      `(${nodes})!root()`,
    ]);
  }

  #readingValue(node) {
    return this.random.pick([
      `${node}!has-children()`,
      `${node}!path()`,
      `deep-equal(${node}, .)`,
      `${node}/self::*!accumulator-before('n')`,
      `self::*!accumulator-after('n')`,
      `$codes/t!accumulator-after('n')`,
    ]);
  }
}
