/** Puts a result in the place of the XML document that it was made from, with its scripts and styles at work. */
import { xsltReferenceIn } from '../../driver/associated-stylesheet.ts';
import { formOf, type ResultText, toDocument, XHTML_NAMESPACE } from '../dom-results.ts';

const CLASSIC_OR_MODULE = /^(|module|(text|application)\/(x-)?(java|ecma)script)$/i;

/**
 * A script that `DOMParser` made never runs, so it is replaced by a copy. For an external one, returns a promise that
 * settles when it has run.
 */
function runScript(inert: Element): Promise<unknown> | undefined {
  const script = document.createElementNS(inert.namespaceURI, 'script');
  for (const attribute of inert.attributes) script.setAttributeNodeNS(attribute.cloneNode() as Attr);
  script.textContent = inert.textContent;
  const isExternal = [...script.attributes].some(({ localName }) => /^(src|href)$/.test(localName));
  const willLoad = CLASSIC_OR_MODULE.test(script.getAttribute('type') ?? '') && !script.hasAttribute('nomodule');
  inert.replaceWith(script);
  if (!isExternal || !willLoad || !script.isConnected) return undefined;
  return new Promise((settle) => {
    for (const type of ['load', 'error']) script.addEventListener(type, settle);
  });
}

/** Hides the document's own `load` event from later listeners, and returns a promise that settles when it comes. */
function swallowLoad(): Promise<void> | undefined {
  if (document.readyState === 'complete') return undefined;
  return new Promise((settle) => {
    const swallow = (event: Event): void => settle(event.stopImmediatePropagation());
    addEventListener('load', swallow, { once: true });
  });
}

/** The document stays an XML document, and gets the result's nodes. Its scripts then hear the events of a loading page. */
async function replaceNodes(result: ResultText): Promise<void> {
  const loaded = swallowLoad();
  const isWanted = (node: Node): boolean =>
    node.nodeType !== node.DOCUMENT_TYPE_NODE &&
    !(node.nodeName === 'xml-stylesheet' && xsltReferenceIn(node.nodeValue ?? '') !== undefined);
  const nodes = [...toDocument(result).childNodes].filter(isWanted).map((node) => document.importNode(node, true));
  for (const node of [...document.childNodes]) node.remove();
  document.append(...nodes);
  if (formOf(result) === 'html') {
    document.createElement = (name: string) => document.createElementNS(XHTML_NAMESPACE, name.toLowerCase());
  }
  for (const script of document.querySelectorAll('script')) await runScript(script);
  document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true }));
  await loaded;
  dispatchEvent(new Event('load'));
}

/**
 * An XML document cannot become an HTML one, and scripts tell the two apart in many ways. But the string that a
 * `javascript:` address evaluates to is parsed as a new HTML document, at the same address and in the same entry of
 * the history (HTML, 7.4.2.3.2). Where a Content-Security-Policy forbids that, the nodes are replaced after all.
 */
function replaceWithHtml(html: string, otherwise: () => void): void {
  const onViolation = ({ blockedURI, disposition }: SecurityPolicyViolationEvent): void => {
    if (disposition !== 'enforce' || !/^(inline|trusted-types-sink)$/.test(blockedURI)) return;
    removeEventListener('securitypolicyviolation', onViolation as EventListener);
    otherwise();
  };
  addEventListener('securitypolicyviolation', onViolation as EventListener);
  Object.assign(globalThis, { xsltResult: html });
  location.replace('javascript:xsltResult');
}

/** `unhide` is called if the result's nodes go into this document, instead of a new document replacing it. */
export function showResult(result: ResultText, unhide?: () => void): void {
  const inPlace = (): void => {
    replaceNodes(result);
    unhide?.();
  };
  if (formOf(result) === 'html' && result.text) replaceWithHtml(result.text, inPlace);
  else inPlace();
}
