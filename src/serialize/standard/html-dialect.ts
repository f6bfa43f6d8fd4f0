import { fail } from '../../diagnostics/error.ts';
import type { Name } from '../../xml/names.ts';
import { BOOLEAN_ATTRIBUTES, EMPTY_ELEMENTS, isNamed, vocabulary, XHTML_NAMESPACE } from '../html-vocabulary.ts';
import type { OutputParameters } from '../parameters.ts';

const isEmpty4 = vocabulary(`${EMPTY_ELEMENTS} embed`);
const isVoid5 = vocabulary('area base br col embed hr img input keygen link meta param source track wbr');
export const isFormatted = vocabulary('pre script style title textarea xmp');
const isBlock = vocabulary(
  'address article aside base blockquote body caption center col colgroup dd details dialog dir div dl dt fieldset ' +
    'figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html isindex legend li link ' +
    'main menu meta nav noframes ol optgroup option p param pre section source style summary table tbody td tfoot th ' +
    'thead title tr track ul',
);
const isBooleanAttribute = vocabulary(
  `${BOOLEAN_ATTRIBUTES} allowfullscreen async autofocus autoplay controls default formnovalidate hidden inert ` +
    'itemscope loop muted nomodule novalidate open playsinline required reversed scoped seamless typemustmatch',
);
/** The attributes that hold URIs, as `element@attribute` (Serialization 3.1, appendix D). */
export const isUri = vocabulary(
  'form@action object@archive body@background blockquote@cite del@cite ins@cite q@cite object@classid ' +
    'applet@codebase object@codebase object@data button@datasrc div@datasrc input@datasrc object@datasrc ' +
    'select@datasrc span@datasrc table@datasrc textarea@datasrc script@for button@formaction input@formaction a@href ' +
    'area@href base@href link@href command@icon frame@longdesc iframe@longdesc img@longdesc html@manifest a@name ' +
    'video@poster head@profile audio@src embed@src frame@src iframe@src img@src input@src script@src source@src ' +
    'track@src video@src img@usemap input@usemap object@usemap',
);

/** What the html or the xhtml method knows about elements, in the version of HTML that was asked for. */
export class HtmlDialect {
  readonly isXml: boolean;
  readonly isHtml5: boolean;
  readonly #escapesUris: boolean;

  constructor(method: string, { values }: OutputParameters) {
    this.isXml = method === 'xhtml';
    const version = values['html-version'] ?? (this.isXml ? '4.0' : (values.version ?? '5.0'));
    if (!(Number(version) >= 1 && Number(version) <= 5)) fail('SESU0013', `there is no HTML version ${version}`);
    this.isHtml5 = Number(version) === 5;
    this.#escapesUris = values['escape-uri-attributes'] !== 'no';
  }

  /** Whether the rules for HTML elements apply to an element. */
  recognizes({ uri }: Name): boolean {
    if (uri === XHTML_NAMESPACE) return this.isXml || this.isHtml5;
    return uri === '' && (!this.isXml || this.isHtml5);
  }

  /** Whether an element is the `html` that calls for a document type, or the `head` that takes the content type. */
  is(name: Name, local: 'html' | 'head'): boolean {
    return isNamed(name, local) && this.recognizes(name);
  }

  isVoid(name: Name): boolean {
    return this.recognizes(name) && (this.isHtml5 ? isVoid5 : isEmpty4)(name.local);
  }

  /** An unknown HTML element is like `span`, and a foreign one like `div` (Serialization 3.1, 7.1). */
  isInline(name: Name): boolean {
    return this.recognizes(name) ? !isBlock(name.local) : this.isHtml5 && /^(svg|math)$/.test(name.local);
  }

  isFormatted(name: Name): boolean {
    return this.recognizes(name) && isFormatted(name.local);
  }

  isBoolean(_element: Name, attribute: Name): boolean {
    return isBooleanAttribute(attribute.local);
  }

  escapesAsUri(element: Name, attribute: Name): boolean {
    return this.#escapesUris && attribute.uri === '' && this.holdsUri(element, attribute);
  }

  protected holdsUri(element: Name, attribute: Name): boolean {
    return this.recognizes(element) && isUri(`${element.local}@${attribute.local}`);
  }
}
