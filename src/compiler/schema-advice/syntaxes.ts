import { XsltError } from '../../diagnostics/error.ts';
import type { Syntax } from '../xpath/syntax.ts';
import { parseValueTemplate } from '../xpath/value-template.ts';
import type { StyleAttribute, StyleElement, StyleText } from '../xslt/style-element.ts';

/** Parses each expression once. One that does not parse, as code for another processor may not, counts as absent. */
export class Syntaxes {
  readonly #parsed = new Map<StyleAttribute | StyleText, readonly Syntax[]>();

  expression(element: StyleElement, name: string): Syntax | undefined {
    const attribute = element.attribute(name);
    return attribute && this.#parse(attribute, () => [element.xpath(attribute)])[0];
  }

  /** The expressions in the braces of a value template. */
  inBraces(element: StyleElement, holder: StyleAttribute | StyleText): readonly Syntax[] {
    const text = 'text' in holder ? holder.text : holder.value;
    if (!text.includes('{')) return [];
    return this.#parse(holder, () =>
      parseValueTemplate(text, holder.span, element.settings).filter((part) => typeof part !== 'string'),
    );
  }

  #parse(holder: StyleAttribute | StyleText, parse: () => Syntax[]): readonly Syntax[] {
    try {
      if (!this.#parsed.has(holder)) this.#parsed.set(holder, parse());
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      this.#parsed.set(holder, []);
    }
    return this.#parsed.get(holder) as readonly Syntax[];
  }
}
