/** Turns a serialized result into DOM nodes as Chromium's own processor does, with the parser for its output method. */

export interface ResultText {
  readonly text: string;
  /** Undefined if the stylesheet declares none. */
  readonly method?: string | undefined;
}

export const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

const STARTS_AS_HTML = /^(?:\s|<!--(?:(?!-->).)*-->|<!DOCTYPE[^>]*>|<\?(?!xml\s)[^>]*>)*<html(?![^>]*\sxmlns=)[\s>]/is;
const XML_DECLARATION = /^<\?xml\s[^>]*>\n?/;

export function formOf({ text, method }: ResultText): 'html' | 'xml' | 'text' {
  if (method === undefined) return STARTS_AS_HTML.test(text) ? 'html' : 'xml';
  return method === 'html' ? 'html' : /^(text|json|adaptive)$/.test(method) ? 'text' : 'xml';
}

export function isHtmlDocument(document: Document): boolean {
  return document.createElement('A').localName === 'a';
}

/** Parses markup into a fragment whose scripts run when it is inserted. Throws if it is XML and not well-formed. */
function parseFragment(markup: string, isHtml: boolean, owner: Document): DocumentFragment {
  if (isHtml) {
    const page = isHtmlDocument(owner) ? owner : owner.implementation.createHTMLDocument();
    const range = page.createRange();
    range.selectNodeContents(page.createElement('body'));
    return range.createContextualFragment(markup);
  }
  const holder = owner.implementation.createDocument(null, 'result');
  holder.documentElement.innerHTML = markup.replace(XML_DECLARATION, '');
  const range = holder.createRange();
  range.selectNodeContents(holder.documentElement);
  return range.extractContents();
}

export function toFragment(result: ResultText, owner: Document): DocumentFragment {
  const form = formOf(result);
  if (form !== 'text') return owner.adoptNode(parseFragment(result.text, form === 'html', owner));
  const fragment = owner.createDocumentFragment();
  fragment.append(result.text);
  return fragment;
}

const AROUND_TEXT =
  '<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" ' +
  `"http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd"><html xmlns="${XHTML_NAMESPACE}">\n` +
  '<head><title></title></head>\n<body>\n<pre/>\n</body>\n</html>';

/** Text becomes the `pre` of a page. XML that is not well-formed gives a `parsererror`, as it does from `DOMParser`. */
export function toDocument(result: ResultText): Document {
  const form = formOf(result);
  const parser = new DOMParser();
  if (form !== 'text') return parser.parseFromString(result.text, form === 'html' ? 'text/html' : 'application/xml');
  const page = parser.parseFromString(AROUND_TEXT, 'application/xhtml+xml');
  (page.querySelector('pre') as Element).textContent = result.text;
  return page;
}
