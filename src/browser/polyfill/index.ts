// The entry of dist/browser/polyfill.js.
import { applyXmlStylesheet } from './xml-stylesheet.ts';
import { XSLTProcessor } from './xslt-processor.ts';

if (!globalThis.XSLTProcessor) {
  Object.defineProperty(globalThis, 'XSLTProcessor', { value: XSLTProcessor, writable: true, configurable: true });
}
if (globalThis.document) applyXmlStylesheet();
