import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import { xsltReferenceIn } from '../../driver/associated-stylesheet.ts';
import { peekAtRoot } from '../../driver/prolog.ts';
import { readAll, sourceOfBytes } from '../../xml/byte-source.ts';
import type { ResultText } from '../dom-results.ts';
import { xmlOf } from '../dom-sources.ts';
import { sameOriginFiles } from '../same-origin.ts';
import { nullIfFailing } from './console.ts';
import { PageStylesheet, rulesFor, rulesOfElement } from './page-stylesheet.ts';
import { showResult } from './show-result.ts';

function xsltReference(): string | undefined {
  return [...document.childNodes]
    .filter((node) => node.nodeName === 'xml-stylesheet' && node.nodeType === node.PROCESSING_INSTRUCTION_NODE)
    .map((node) => xsltReferenceIn(node.nodeValue as string))
    .find((reference) => reference !== undefined);
}

function embeddedStylesheet(fragment: string, uri: string, content: string): PageStylesheet {
  const element = [...document.querySelectorAll('*')].find((each) =>
    ['id', 'xml:id'].some((name) => `#${each.getAttribute(name)}` === fragment),
  );
  return new PageStylesheet({ uri: uri + fragment, content }, rulesOfElement(element ?? null), []);
}

function linkedStylesheet(reference: string): PageStylesheet {
  if (!URL.canParse(reference, document.URL)) fail(Code.Usage, `the stylesheet's address "${reference}" is not valid`);
  const resource = sameOriginFiles({}).openNamed(new URL(reference, document.URL).href, 'stylesheet');
  const { uri, encoding } = resource;
  const content = readAll(resource.source);
  const root = peekAtRoot(() => ({ ...resource, source: sourceOfBytes(content) }));
  const rules = rulesFor((namespace, name) => root?.attributeValue(name, namespace));
  return new PageStylesheet({ uri, content, encoding }, rules, []);
}

function transformDocument(reference: string): ResultText {
  const uri = document.URL.replace(/#.*/, '');
  const content = xmlOf(document);
  const stylesheet = reference[0] === '#' ? embeddedStylesheet(reference, uri, content) : linkedStylesheet(reference);
  return stylesheet.run({ uri, content }, []);
}

/** Keeps the bare text of the document from showing while it loads. Returns a function that shows it again. */
function hideDocument(): () => void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(':root { display: none }');
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  return () => sheet.replaceSync('');
}

/** Replaces the document with the result of its `xml-stylesheet`, once it has been parsed. Without one it does nothing. */
export function applyXmlStylesheet(): void {
  const script = document.currentScript;
  const unhide = xsltReference() === undefined ? undefined : hideDocument();
  const apply = (event?: Event): void => {
    const reference = xsltReference();
    if (reference === undefined) return;
    // The stylesheet was written for the document as it was before this script was added to it.
    script?.remove();
    const result = nullIfFailing(() => transformDocument(reference));
    if (result) {
      // The event is stopped here, since the result's scripts get a `DOMContentLoaded` of their own.
      event?.stopImmediatePropagation();
      showResult(result, unhide);
    } else unhide?.();
  };
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', apply, { once: true });
  else apply();
}
