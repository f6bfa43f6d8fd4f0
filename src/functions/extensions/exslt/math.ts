import { fail } from '../../../diagnostics/error.ts';
import type { Context } from '../../../runtime/context.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { XNode } from '../../../tree/node.ts';
import { type Definition, define, type Topic } from '../../definition.ts';

const CONSTANTS = new Map([
  ['PI', '3.1415926535897932384626433832795028841971693993751'],
  ['E', '2.71828182845904523536028747135266249775724709369996'],
  ['SQRRT2', '1.41421356237309504880168872420969807856967187537694'],
  ['LN2', '0.69314718055994530941723212145817656807550013436025'],
  ['LN10', '2.30258509299404568402'],
  ['LOG2E', '1.44269504088896340736'],
  ['SQRT1_2', '0.70710678118654752440'],
]);

const CONSTANT = 'exsl-math:constant($name as xs:string, $precision as xs:double) as xs:double';

const UNARY = ['abs', 'sqrt', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'exp'] as const;

/** The precision is a number of characters, including the decimal point. */
function constant(name: string, precision: number): number {
  const digits = precision >= 1 ? CONSTANTS.get(name)?.slice(0, precision) : undefined;
  return Number(digits);
}

/** XSLT 1.0 processors give NaN for an unknown name. Later versions make it an error. */
function knownConstant(name: string, precision: number): number {
  return CONSTANTS.has(name) ? constant(name, precision) : fail('XTDE1420', `math:constant() knows no "${name}"`);
}

/** Defines the function that gives the extreme value, and the one that gives the nodes that have it. */
function extremes(valueName: string, nodesName: string, pick: (a: number, b: number) => number): Definition[] {
  const value = ({ run }: Context, _site: StaticSite, nodes: readonly XNode[]): number =>
    nodes.length === 0 ? Number.NaN : nodes.map((node) => run.conversions.number(node)).reduce((a, b) => pick(a, b));
  const having = (context: Context, site: StaticSite, nodes: readonly XNode[]): XNode[] => {
    const extreme = value(context, site, nodes);
    return nodes.filter((node) => context.run.conversions.number(node) === extreme);
  };
  return [
    define(`exsl-math:${valueName}($nodes as node()*) as xs:double`, value, { contextual: true, sight: 'subtree' }),
    define(`exsl-math:${nodesName}($nodes as node()*) as node()*`, having, {
      contextual: true,
      selects: true,
      sight: 'subtree',
    }),
  ];
}

/** The same sequence in every run, so that the same input always gives the same result. */
class RandomNumbers {
  #state = 0x2545f491;

  next(): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }
}

export const mathFunctions: Topic = () => [
  ...extremes('min', 'lowest', Math.min),
  ...extremes('max', 'highest', Math.max),
  ...UNARY.map((name) => define(`exsl-math:${name}($x as xs:double) as xs:double`, Math[name])),
  define('exsl-math:atan2($y as xs:double, $x as xs:double) as xs:double', Math.atan2),
  define('exsl-math:power($base as xs:double, $power as xs:double) as xs:double', (base: number, power: number) =>
    Number.isNaN(base) ? base : base ** power,
  ),
  define(CONSTANT, constant, { since: 'only-1.0' }),
  define(CONSTANT, knownConstant),
  define('exsl-math:random() as xs:double', ({ run }: Context) => run.state(RandomNumbers).next(), {
    contextual: true,
    acts: true,
  }),
];
