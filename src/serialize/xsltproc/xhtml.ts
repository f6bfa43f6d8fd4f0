import { Kind } from '../../tree/kind.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import { NamespaceScope, XML_NAMESPACE } from '../../xml/namespaces.ts';
import { type Attribute, addedName, attributeValue, entriesOf, listOf } from '../attributes.ts';
import { BOOLEAN_ATTRIBUTES, EMPTY_ELEMENTS, vocabulary, XHTML_NAMESPACE } from '../html-vocabulary.ts';
import type { OutputParameters } from '../parameters.ts';
import { IndentingXmlEmitter } from './indenting-xml.ts';

const isEmpty = vocabulary(EMPTY_ELEMENTS, false);
const isBoolean = vocabulary(BOOLEAN_ATTRIBUTES);
const isAnchor = vocabulary('a p div img map applet form frame iframe', false);

export function isXhtml1({ values }: OutputParameters): boolean {
  return (
    /^-\/\/W3C\/\/DTD XHTML 1\.0 (Strict|Transitional|Frameset)\/\/EN$/.test(values['doctype-public'] ?? '') ||
    /^http:\/\/www\.w3\.org\/TR\/xhtml1\/DTD\/xhtml1-(strict|transitional|frameset)\.dtd$/.test(
      values['doctype-system'] ?? '',
    )
  );
}

/** Under one of XHTML 1.0's document types, xsltproc's xml method follows appendix C of that specification. */
export class Xhtml1Emitter extends IndentingXmlEmitter {
  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    const entries = entriesOf(attributes).map(([key, value]): Attribute => {
      return [key, value === '' && isBoolean(key.local) ? key.local : value];
    });
    if (name.lexical === 'html' && scope === NamespaceScope.INITIAL)
      entries.unshift([addedName('xmlns'), XHTML_NAMESPACE]);
    const repeat = (from: string, to: Name): void => {
      const value = attributeValue(attributes, from);
      if (value !== undefined && attributeValue(attributes, to.lexical) === undefined) entries.push([to, value]);
    };
    if (attributes.count > 0) {
      if (isAnchor(name.local)) repeat('name', addedName('id'));
      repeat('lang', addedName('lang', XML_NAMESPACE, 'xml'));
      repeat('xml:lang', addedName('lang'));
    }
    super.startElement(name, scope, listOf(entries));
  }

  /** Comments and processing instructions are not indented. */
  protected override levelOf(kind: Kind): number {
    return kind === Kind.Element ? this.depth : 0;
  }

  protected override endEmpty(name: Name): void {
    const isXhtml = name.prefix === '' && (name.uri === '' || name.uri === XHTML_NAMESPACE);
    if (isXhtml && isEmpty(name.local)) this.writer.string(' />');
    else this.endWithBothTags(name);
  }
}
