import { didYouMean } from '../../diagnostics/suggest.ts';

/** HTML's names for U+00A0 to U+00FF, in order. */
const LATIN_1 =
  'nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute ' +
  'micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig ' +
  'Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash ' +
  'Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ' +
  'ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc ' +
  'uuml yacute thorn yuml';
const PUNCTUATION = 'ndash– mdash— lsquo‘ rsquo’ ldquo“ rdquo” bull• hellip… euro€ trade™ larr← rarr→';

function htmlCodePoint(name: string): number | undefined {
  const index = LATIN_1.split(' ').indexOf(name);
  if (index >= 0) return 0xa0 + index;
  return PUNCTUATION.split(' ')
    .find((entry) => entry.slice(0, -1) === name)
    ?.codePointAt(name.length);
}

/** What to tell someone who has used an entity that nothing declares. Most often it is one of HTML's. */
export function undeclaredEntityCure(name: string, declared: Iterable<string>): string {
  const code = htmlCodePoint(name);
  if (code) return `&${name}; belongs to HTML: write &#${code};, declare it in a DTD, or read HTML with --from html`;
  return didYouMean(name, declared) ?? 'XML itself has only &lt; &gt; &amp; &quot; and &apos;: declare others in a DTD';
}
