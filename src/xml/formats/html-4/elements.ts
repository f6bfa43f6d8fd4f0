// What xsltproc's HTML parser knows about the elements and attributes of HTML 4.

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

export const VOID_ELEMENTS = names('area base basefont br col frame hr img input isindex link meta param');
export const HEAD_ELEMENTS = names('base link meta script style title');
export const FRAME_ELEMENTS = names('frame frameset noframes');

/** When one of these attributes is written without a value, its value is its own name. */
export const BOOLEAN_ATTRIBUTES = names(
  'checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected',
);

/** For each element, the start tags that implicitly end it when it is the innermost open element. */
const ENDED_BY: Readonly<Record<string, string>> = {
  a: 'a fieldset table td th',
  address: 'dd dl dt form li ul',
  'b i': 'center p td th',
  'big s small strike tt': 'p',
  caption: 'col colgroup tbody tfoot thead tr',
  colgroup: 'colgroup tbody tfoot thead tr',
  dd: 'dt',
  'dir menu': 'dd dl dt form ul',
  dl: 'form li',
  dt: 'dd dl',
  font: 'center td th',
  form: 'form',
  'h1 h2 h3 h4 h5 h6': 'fieldset form li p table',
  head:
    'a abbr acronym address b bdo big blockquote body br center cite code dd dfn dir div dl dt em fieldset font form ' +
    'frameset h1 h2 h3 h4 h5 h6 hr i iframe img kbd li listing map menu ol p pre q s samp small span strike strong ' +
    'sub sup table tt u ul var xmp',
  legend: 'fieldset',
  li: 'li',
  'listing pre xmp': 'dd dl dt fieldset form li table ul',
  ol: 'form ul',
  option: 'optgroup option',
  p:
    'address blockquote body caption center col colgroup dd dir div dl dt fieldset form frameset h1 h2 h3 h4 h5 h6 ' +
    'head hr li listing menu ol p pre table tbody td tfoot th title tr ul xmp',
  span: 'td th',
  'tbody thead': 'tbody tfoot',
  'td th': 'tbody td tfoot th tr',
  tfoot: 'tbody',
  title: 'body frameset',
  tr: 'tbody tfoot tr',
  u: 'p td th',
  ul: 'address form menu ol pre',
};

const ENDERS = new Map(
  Object.entries(ENDED_BY).flatMap(([open, enders]) => open.split(' ').map((name) => [name, names(enders)] as const)),
);

export function isEndedBy(open: string, startTag: string): boolean {
  return ENDERS.get(open)?.has(startTag) ?? false;
}

const RANKS = new Map(
  ['div', 'td th', 'tr', 'tbody tfoot thead', 'table', 'head body', 'html'].flatMap((list, i) =>
    list.split(' ').map((name) => [name, i + 1] as const),
  ),
);

/**
 * An end tag also closes the elements that are open inside its own, but is ignored if one of them has a higher rank.
 */
export function rankOf(name: string): number {
  return RANKS.get(name) ?? 0;
}
