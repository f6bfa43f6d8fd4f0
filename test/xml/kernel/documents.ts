// Seeded documents that mix what the kernel reads with all that it must leave to the parser.

const DTD = `<!DOCTYPE r [<!ENTITY e "é<i/>"><!ENTITY t " t "><!ELEMENT r (a)*><!ELEMENT b (a)*>
<!ATTLIST a id ID #IMPLIED ref IDREFS #IMPLIED k NMTOKEN #IMPLIED><!ATTLIST d k CDATA "given" xmlns:q CDATA "urn:d">]>`;
const PROLOGS = ['', '', '<?xml version="1.0"?>\r\n', '<?xml version="1.1"?>', DTD, DTD];
const LONG = 'a-name-of-more-than-two-vectors-in-all';
const ELEMENTS = ['a', 'a', 'b', 'ab', 'p:a', 'q:a', 'é', 'sixteen-bytes-16', LONG, `${LONG}2`, 'xmlnsx', 'd'];
const ATTRIBUTES = ['id', 'ref', 'k', 'p:k', 'q:j', 'é', LONG, 'xmlnsx', 'xml:id', 'xml:lang'];
const SPECIAL_ATTRIBUTES = [
  'xmlns="urn:1"',
  'xmlns=""',
  "xmlns:p = 'urn:2'",
  'xmlns:q="urn:p"',
  'xmlns:z="urn:&amp;"',
  `xmlns:y="it's"`,
  'xml:space="preserve"',
  'xml:space="default"',
];
const REFERENCES = ['&lt;', '&gt;', '&amp;', '&quot;', '&apos;', '&#32;', '&#13;', '&#xe9;', '&#x20AC;', '&#128512;'];
const CHARACTERS = [
  'x',
  ' ',
  '\t',
  '\n',
  '\r\n',
  '\r',
  'é',
  '€',
  '😀',
  '\u0085',
  '\ufffd',
  'a run of plain text, long',
];
const TEXTS = [...CHARACTERS, ...REFERENCES, ' ', '\n  ', '] ', ']] ', '> ', '<![CDATA[<&]]]]>', '<![CDATA[]]>'];
const VALUES = [...CHARACTERS, ...REFERENCES, 'v', 'w', '>', ']]>', '/'];
const SPACES = ['', '', '', ' ', '\n\t'];

/** Each of these is wrong in most places. */
const DAMAGE = [
  ...'<>&"\'/=:;!?-]# 1\0\x01\x7f\ufffe\uffff',
  ...[']]>', '--', '&#0;', '&#1;', '&#xD800;', '&#x110000;', '&#99999999999;', '&#;', '&#x;', '&#X41;', '&#1a;', '&u;'],
  ...[' k="1" k="2"', ' p:k="" xmlns:s="urn:p" s:k=""', ' u:k=""', ' xmlns:p=""', ' xmlns="1" xmlns="2"'],
  ...[' xmlns:xml="u"', ' xmlns:xmlns="u"', ' xmlns:="u"', '<xmlns:a/>', '</a>', '<a>', '<!->', '<![CDATA[', '<!--'],
  ...[[0x80], [0xc0, 0x80], [0xc3], [0xe0, 0x9f, 0x80], [0xed, 0xa0, 0x80], [0xf0, 0x8f, 0x80, 0x80], [0xe2, 0x82]],
  ...[[0xf4, 0x90, 0x80, 0x80], [0xf0, 0x9f, 0x98], [0xff]],
].map((each) => Buffer.from(each));

export function documentFrom(random, size) {
  const prolog = random.pick(PROLOGS);
  const some = (most, make) => Array.from({ length: random.below(most + 1) }, make);
  const entity = (name) => (prolog === DTD && random.oneIn(8) ? `&${name};` : '');
  const space = () => random.pick(SPACES);

  function attribute(name) {
    const quote = random.pick(['"', "'"]);
    const value = some(2, () => random.pick(VALUES)).join('') + entity('t');
    return `${name}${space()}=${space()}${quote}${value}${quote}`;
  }

  function element(depth) {
    const name = random.pick(ELEMENTS);
    const attributes = [...new Set(some(3, () => random.pick(ATTRIBUTES)))].map(attribute);
    if (random.oneIn(4)) attributes.splice(random.below(3), 0, random.pick(SPECIAL_ATTRIBUTES));
    const tag = `<${[name, ...attributes].join(' ')}${space()}`;
    return random.oneIn(4) ? `${tag}/>` : `${tag}>${content(depth - 1, 4)}</${name}${space()}>`;
  }

  function node(depth) {
    if (random.oneIn(8)) return random.pick(['<!-- é - -->', '<!---->', '<!--<a>&\r\n-->', '<?p d?>']);
    return depth > 0 && random.oneIn(2) ? element(depth) : random.pick(TEXTS) + entity('e');
  }

  const content = (depth, most) => some(most, () => node(depth)).join('');
  const body = Array.from({ length: size }, () => node(3)).join('');
  return Buffer.from(`${prolog}<r xmlns:p="urn:p" xmlns:q="urn:q">${body}</r>\n`);
}

/** The bytes with something put in, put in place of a byte, or cut off. The place is nearly always inside the root. */
export function damaged(random, bytes) {
  const root = bytes.indexOf('<r ') + 30;
  const at = root + random.below(bytes.length - root);
  if (random.oneIn(12)) return bytes.subarray(0, at);
  return Buffer.concat([bytes.subarray(0, at), random.pick(DAMAGE), bytes.subarray(at + random.below(2))]);
}
