import type { Name } from '../../xml/names.ts';
import { EMPTY_ELEMENTS, isNamed, vocabulary } from '../html-vocabulary.ts';
import { HtmlDialect, isFormatted, isUri } from '../standard/html-dialect.ts';

const isVoid = vocabulary(`${EMPTY_ELEMENTS} embed keygen source track wbr`);
const isInline = vocabulary(
  'a abbr acronym applet area audio b basefont bdi bdo big br button canvas cite code data datalist del dfn em embed ' +
    'font i iframe img input ins kbd label map mark math meter noscript object output picture progress q ruby s samp ' +
    'script select small span strike strong sub sup svg template textarea time tt u var video wbr',
);
const isBoolean = vocabulary(
  'script@async button@autofocus input@autofocus keygen@autofocus select@autofocus textarea@autofocus audio@autoplay ' +
    'video@autoplay input@checked dir@compact dl@compact menu@compact ol@compact ul@compact audio@controls ' +
    'video@controls object@declare track@default script@defer button@disabled fieldset@disabled input@disabled ' +
    'keygen@disabled optgroup@disabled option@disabled select@disabled textarea@disabled button@formnovalidate ' +
    'input@formnovalidate img@ismap audio@loop video@loop input@multiple select@multiple audio@muted video@muted ' +
    'area@nohref frame@noresize hr@noshade td@nowrap th@nowrap details@open dialog@open input@readonly ' +
    'textarea@readonly input@required select@required textarea@required ol@reversed style@scoped iframe@seamless ' +
    'option@selected object@typemustmatch',
);
const isUriSinceHtml5 = vocabulary(
  'button@formaction input@formaction command@icon html@manifest video@poster audio@src embed@src source@src ' +
    'track@src video@src',
);

/** Saxon's lists of elements and attributes, where they are not those of the specification. */
export class SaxonHtmlDialect extends HtmlDialect {
  override is(name: Name, local: 'html' | 'head'): boolean {
    return this.isXml ? super.is(name, local) : isNamed(name, local);
  }

  override isVoid(name: Name): boolean {
    return this.isXml ? super.isVoid(name) : this.recognizes(name) && isVoid(name.local);
  }

  /** Saxon ignores the namespace here, and treats an unknown element as a block. */
  override isInline(name: Name): boolean {
    return isInline(name.local);
  }

  override isFormatted(name: Name): boolean {
    return isFormatted(name.local);
  }

  override isBoolean(element: Name, attribute: Name): boolean {
    return attribute.local === 'hidden' || isBoolean(`${element.local}@${attribute.local}`);
  }

  /** The element's namespace does not matter here either. */
  protected override holdsUri(element: Name, attribute: Name): boolean {
    const pair = `${element.local}@${attribute.local}`;
    return isUri(pair) && !isUriSinceHtml5(pair);
  }
}
