import { mutateTokens, spansOf, splice } from './spans.ts';

const words = (text) => text.trim().split(/\s*¦\s*/);

export const INTEGERS = words(`0 ¦ 1 ¦ 2 ¦ 3 ¦ -1 ¦ 7 ¦ 64 ¦ 400 ¦ 55296 ¦ 1114112 ¦ 2147483648 ¦ -2147483649 ¦
  9007199254740991 ¦ 9007199254740993 ¦ -99999999999999999999999 ¦ xs:byte(5)`);
export const NUMBERS = words(`0.5 ¦ -2.5 ¦ 1e0 ¦ -0e0 ¦ 1e21 ¦ 1.7e308 ¦ 5e-324 ¦ 0.000000000000000000000000001 ¦
  123456789012345678901234567890.5 ¦ (0e0 div 0) ¦ (1e0 div 0) ¦ (-1e0 div 0) ¦ xs:float(0.1) ¦ xs:float('NaN')`).concat(
  INTEGERS,
);
export const DATES = words(`xs:date('2020-02-29') ¦ xs:date('-0001-12-31-14:00') ¦ xs:date('999999999-12-31') ¦
  xs:dateTime('1999-12-31T24:00:00Z') ¦ xs:dateTime('300000-01-01T00:00:59.9999999999+05:30') ¦ xs:time('23:59:59.5')`);
const DURATIONS = words(`xs:dayTimeDuration('PT0S') ¦ xs:dayTimeDuration('-PT5H') ¦ xs:yearMonthDuration('P1Y1M') ¦
  xs:dayTimeDuration('P9999999999999D') ¦ xs:yearMonthDuration('-P99999999999Y') ¦ xs:duration('P1Y1DT0.001S')`);
const STRINGS = words(`'' ¦ 'a' ¦ 'a b' ¦ '1' ¦ 'en' ¦ 'p:e' ¦ '__proto__' ¦ 'constructor' ¦ '😀é' ¦ '\\' ¦ '*/\`\${' ¦
  '%' ¦ '[1]' ¦ '<a/>' ¦ '[Y]' ¦ '#.0' ¦ 'data.xml' ¦ '//i' ¦ '2020-02-29T10:00:00' ¦ 'P1D' ¦ string(.) ¦ name(*[1]) ¦
  xs:anyURI('a:b') ¦ xs:untypedAtomic('2')`);
const NODES = words(`. ¦ .. ¦ (/) ¦ * ¦ @* ¦ /* ¦ //i ¦ (//i)[2] ¦ //@n ¦ /r/@a ¦ //text() ¦ //comment() ¦ //none ¦
  /*/namespace::*[1] ¦ //processing-instruction() ¦ node()[last()]`);
const MAPS = words(`map{} ¦ map{'a':1,2:(3,4)} ¦ map{'__proto__':map{}} ¦ map{'method':'json'} ¦ map{'indent':true()} ¦
  map{'duplicates':'combine'} ¦ map{'escape':1} ¦ map{'fallback':abs#1}`);
const ARRAYS = words('[] ¦ [1,2,3] ¦ [(),[.],(1,2)] ¦ array{//i}');
const FUNCTIONS = words(`true#0 ¦ abs#1 ¦ string#1 ¦ boolean#1 ¦ concat#2 ¦ name#0 ¦ substring(?,2) ¦ function($a){$a} ¦
  function($a,$b){$b,$a} ¦ function($a as xs:integer) as xs:string {$a}`);
const OTHERS =
  words(`() ¦ true() ¦ false() ¦ (1,'a') ¦ (1 to 3) ¦ position() ¦ last() ¦ count(//*) ¦ (2,1e0,0.5) ¦ xs:QName('p:e') ¦ xs:QName('fn:abs') ¦
  xs:hexBinary('0F') ¦ xs:gMonthDay('--02-29')`);
const POOLS = [INTEGERS, NUMBERS, DATES, DURATIONS, STRINGS, NODES, NODES, MAPS, ARRAYS, FUNCTIONS, OTHERS];
const POOL_BY_TYPE = [
  [/^function/, FUNCTIONS],
  [/^map/, MAPS],
  [/^array/, ARRAYS],
  [/^(node|element|document)/, NODES],
  [/^xs:string/, STRINGS],
  [/^xs:integer/, INTEGERS],
  [/^xs:(double|numeric|decimal)/, NUMBERS],
  [/^xs:\w*[dD]uration/, DURATIONS],
  [/^xs:(date|time)/, DATES],
];
export const TYPES = words(`xs:integer ¦ xs:double ¦ xs:decimal? ¦ xs:float ¦ xs:string ¦ xs:string* ¦ xs:boolean ¦
  xs:date ¦ xs:dateTime ¦ xs:duration ¦ xs:gYear ¦ xs:QName ¦ xs:NCName ¦ xs:NMTOKENS ¦ xs:unsignedByte ¦ xs:numeric ¦
  xs:base64Binary ¦ xs:untypedAtomic ¦ xs:anyAtomicType+ ¦ item() ¦ item()* ¦ node()* ¦ element()? ¦ attribute()* ¦ text() ¦
  document-node() ¦ empty-sequence() ¦ map(*) ¦ array(xs:integer) ¦ function(*) ¦ function(item()) as xs:string`);
const OPERATORS = words(`+ ¦ - ¦ * ¦ div ¦ idiv ¦ mod ¦ = ¦ = ¦ != ¦ < ¦ >= ¦ eq ¦ ne ¦ lt ¦ is ¦ << ¦ and ¦ or ¦ | ¦
  except ¦ intersect ¦ || ¦ ! ¦ / ¦ // ¦ , ¦ to`);
const AXES = words(`child ¦ descendant ¦ descendant-or-self ¦ parent ¦ ancestor ¦ ancestor-or-self ¦ following ¦ self ¦
  preceding ¦ following-sibling ¦ preceding-sibling ¦ attribute ¦ namespace`);
/** `§` is the expression that is wrapped, and each `_` another. */
const WRAPPERS =
  words(`(§)[_] ¦ (_)[§] ¦ //*[§] ¦ //i[@n = (§)] ¦ (§)[position() < _] ¦ -(§) ¦ not(§) ¦ count(§) ¦ [§] ¦
  if (§) then _ else _ ¦ if (_) then § else _ ¦ if (_ = 1) then _ else if (_ = 2) then § else _ ¦ (§)?* ¦ (§)(_) ¦ (_)?(§) ¦
  for $v in § return ($v, _) ¦ for $v in _ return § ¦ let $v := § return (_, $v, $v) ¦ let $v := § return //*[. = $v] ¦
  some $v in § satisfies $v = _ ¦ every $v in _ satisfies § ¦ function($v) {§}(_) ¦ map{_: §} ¦ (§) ! string()`);
const NESTINGS = words('(§) ¦ -§ ¦ not(§) ¦ [§] ¦ .[§] ¦ §+1 ¦ §/. ¦ §[1] ¦ § or . ¦ if (..) then 1 else §');
const TOKENS = [...OPERATORS, ...words('( ¦ ) ¦ [ ¦ ] ¦ { ¦ } ¦ ? ¦ # ¦ $ ¦ @ ¦ :: ¦ : ¦ (: ¦ Q{ ¦ " ¦ => ¦ e ¦ 😀')];
const OPERAND = /"[^"]*"|'[^']*'|(?<![\w#$:.-])\d[\d.e]*|\$[\w-]+(?! (:=|in|as))|(?<!\/)@[\w-]+|[\w:-]+\([^()]*\)/g;

/** Puts a text inside a pattern many times over, where the pattern has `§`. */
export function nest(random, pattern, text) {
  const depth = random.pick([3, 3, 20, 20, 20, 100, 100, 300, 3000]);
  const [before, after] = pattern.split('§');
  return before.repeat(depth) + text + after.repeat(depth);
}

/** Makes and changes XPath expressions. Most parse, and many have operands of the wrong type or size. */
export class Expressions {
  constructor(random, corpus) {
    this.random = random;
    this.corpus = corpus;
  }

  operand() {
    const { random } = this;
    if (random.oneIn(10)) return `(${random.pick(this.corpus.expressions)})`;
    return random.oneIn(8) ? this.call() : random.pick(random.pick(POOLS));
  }

  /** A call of any library function, perhaps with a given first argument. */
  call(first) {
    const { random } = this;
    const signature = random.pick(this.corpus.signatures);
    const parameters = signature.split('$').slice(1);
    while (parameters.at(-1)?.includes(':=') && random.oneIn(2)) parameters.pop();
    const args = parameters.map((parameter, index) => {
      if (index === 0 && first) return `(${first})`;
      const type = parameter.slice(parameter.indexOf(' as ') + 4);
      if (type.startsWith('collation')) return "'http://www.w3.org/2013/collation/UCA?strength=primary'";
      const pool = POOL_BY_TYPE.find(([pattern]) => pattern.test(type))?.[1];
      return pool && !random.oneIn(6) ? random.pick(pool) : this.operand();
    });
    return `${signature.slice(0, signature.indexOf('('))}(${args.join(', ')})`;
  }

  wrap(text) {
    const { random } = this;
    const filled = () => random.pick(WRAPPERS).replaceAll('_', () => this.operand());
    const test = () => random.pick(['*', 'node()', 'i', 'text()']) + random.pick(['', '', '[1]', '[last()]']);
    return random.pick([
      () => filled().replace('§', () => `(${text})`),
      () => filled().replace('§', () => `(${text})`),
      () => `(${text}) ${random.pick(OPERATORS)} (${this.operand()})`,
      () => `(${this.operand()}) ${random.pick(OPERATORS)} (${text})`,
      () => `(${text}) ${random.pick(['cast as', 'castable as', 'treat as', 'instance of'])} ${random.pick(TYPES)}`,
      () => `(${random.oneIn(2) ? text : random.pick(NODES)})/${random.pick(AXES)}::${test()}`,
      () => this.call(text),
    ])();
  }

  mutate(text) {
    const { random } = this;
    if (random.oneIn(100)) return nest(random, random.pick(NESTINGS), `(${text})`);
    if (random.oneIn(8)) return mutateTokens(random, text, TOKENS);
    const span = random.pick(spansOf(text, OPERAND));
    if (!span || random.oneIn(3)) return this.wrap(text);
    const old = text.slice(...span);
    if (/^\d/.test(old) && random.oneIn(2)) return splice(text, span, random.pick(NUMBERS));
    if (/^["']/.test(old) && random.oneIn(2)) {
      const inside = mutateTokens(random, old.slice(1, -1), ['99999999999999999999', '0', '-', '.', ' ', '😀', '\\']);
      return splice(text, span, old[0] + inside + old[0]);
    }
    return splice(text, span, random.oneIn(2) ? this.operand() : `(${this.wrap(old)})`);
  }

  any() {
    const { random } = this;
    if (random.oneIn(4)) return this.call();
    const start = random.oneIn(3) ? this.operand() : random.pick(this.corpus.expressions);
    return random.mutate(start, (text) => this.mutate(text));
  }
}
