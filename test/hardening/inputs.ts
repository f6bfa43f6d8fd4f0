import { DATES, Expressions, INTEGERS, NUMBERS, nest } from './expressions.ts';
import { Random } from './random.ts';
import { schema } from './schemas.ts';
import { schematron } from './schematron.ts';
import { elementsOf, mutateTokens, splice } from './spans.ts';
import { Stylesheets } from './stylesheets.ts';

/** Of each hundred inputs. The parsers that cost least get most. */
const MIX = { xml: 30, regex: 24, picture: 24, xpath: 11, stylesheet: 5, schema: 4, schematron: 2 };
const KINDS = Object.entries(MIX).flatMap(([kind, share]) => Array(share).fill(kind));

const BYTES = ['\0', '\r', '\r\n', ' ', '\x80', '\xC3', '\xC3\xA9', '\xED\xA0\x80', '\xEF\xBF\xBE', '\xF0\x9F\x98\x80'];
const XML_TOKENS =
  `< > </ /> & ; &e; &x; %p; &#0; &#x110000; &#99999999999999999999; &#60; ]]> <![CDATA[ <!-- -- <? ?> " ' =
  : xml: xmlns xmlns:p="" ( ) | * #PCDATA #FIXED NDATA <![IGNORE[ <![INCLUDE[ __proto__ \xFF\xFE`.split(/[ \n]+/);
const PROLOGS = [
  '<!DOCTYPE r [<!ENTITY e "<b>&#38;#60;</b>"><!ENTITY % p "<!ATTLIST r a ID #IMPLIED b CDATA \'&#9;d\'>">%p;]>',
  '<!DOCTYPE r SYSTEM "r.dtd" [<!ELEMENT r (a,(b|c)*)?><!NOTATION n PUBLIC "n"><!ENTITY x SYSTEM "data.xml">]>',
  ...['UTF-16', 'ISO-8859-1', 'US-ASCII', 'Shift_JIS'].map((name) => `<?xml version="1.1" encoding="${name}"?>`),
];
const REGEX_TOKENS = String.raw`( ) (?: [ ] [^ -[ - | * + ? *? {2} {0,3} {99999999999} {1, ^ $ . \ \1 \2 \p{Lu} \P{L}
  \p{IsGreek} \i \C \w \s () (a|) (b)? 😀 ß / \u \k`.split(/\s+/);
const PICTURE_TOKENS =
  `0 1 9 # . , ; % ‰ e E - ' ( ) [ ] [[ * a A i I w W Ww N n Nn o t c ;o (x) ٠ 𝟎 α 一 ① 😀 ,2 ,*-3 -* ,400
  ,99999999999 [Y [M [D [d [F [W [w [H [h [P [m [s [f [Z [z [C [E [Y] [f] [Z]`.split(/\s+/);
const FORMAT_DATE = `if ($a instance of xs:time) then format-time($a, $text, $b, (), ())
  else format-dateTime(xs:dateTime($a), $text, $b, (), ())`;

function xml(random, { documents }) {
  const start = random.pick(documents);
  const text = random.oneIn(3) ? random.pick(PROLOGS) + start.replace(/^<\?xml.*?>/, '') : start;
  const change = (each) => {
    const span = random.pick(elementsOf(each))?.content;
    if (span && random.oneIn(200)) return splice(each, span, nest(random, '<a xmlns:p="u">§</a>', ''));
    if (span && random.oneIn(3)) return splice(each, span, random.pick(['&e;', '&x;', random.pick(documents)]));
    if (random.oneIn(20)) return each.slice(0, random.below(each.length));
    return mutateTokens(random, each, random.oneIn(4) ? BYTES : XML_TOKENS);
  };
  return { text: random.mutate(text, change), chunk: 1 + random.below(40) };
}

function regex(random, { regexes }) {
  const change = (text) => {
    if (random.oneIn(300)) return nest(random, random.pick(['(§)', '(?:a|§)', '[a-§]']), text);
    if (random.oneIn(4)) return `(${text}|${random.pick(regexes)})${random.pick(['', '*', '+', '{2}', '+?'])}`;
    return mutateTokens(random, text, REGEX_TOKENS);
  };
  return {
    text: random.mutate(random.pick(regexes), change).toWellFormed(),
    call: random.pick([
      'matches($a, $text, $b)',
      "replace($a, $text, '$2$1', $b)",
      "replace($a, '(a)|b', $text, $b)",
      'tokenize($a, $text, $b)',
      'analyze-string($a, $text, $b)[. != $a] ! error(xs:QName("err:XRIN0001"), "the parts do not add up")',
    ]),
    a: `'${random.pick(['', 'ab', 'aAb-1', 'a,b\n', '😀λa'])}'`,
    b: `'${random.pick(['', '', '', 's', 'm', 'x', 'q', 'i'])}'`,
  };
}

function picture(random, { pictures }) {
  const text = random.mutate(random.pick(pictures), (each) => mutateTokens(random, each, PICTURE_TOKENS));
  const [call, values] = text.includes('[')
    ? [FORMAT_DATE, DATES]
    : random.pick([
        ['format-number($a, $text)', NUMBERS],
        ['format-integer($a, $text, $b)', INTEGERS],
        ['xsl:number', NUMBERS],
      ]);
  const rules = /number/.test(call) ? random.pick(['1.0', '3.0']) : '3.0';
  return {
    text: text.toWellFormed(),
    call,
    rules,
    a: random.pick(values),
    b: `'${random.pick(['en', 'de', 'fr', '-'])}'`,
  };
}

const MAKERS = {
  xml,
  regex,
  picture,
  schema,
  schematron,
  xpath: (random, corpus) => ({
    text: new Expressions(random, corpus).any(),
    version: random.oneIn(5) ? '1.0' : '3.0',
  }),
  stylesheet: (random, corpus) => ({ ...new Stylesheets(random, corpus).any(), streams: random.oneIn(2) }),
};

/** An input has its `kind`, the `text` that was mutated, and whatever else its trial needs. */
export function inputAt({ corpus, seed, only }, index) {
  const random = new Random(seed, index);
  const kind = only ?? KINDS[index % KINDS.length];
  return { kind, ...MAKERS[kind](random, corpus) };
}
