import { onTestFinished } from 'vitest';
import { serve } from '../chromium.mjs';

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

/** A stylesheet whose one rule is for the root. */
export const style = (body, declarations = '', version = '1.0') =>
  `<xsl:stylesheet version="${version}" ${XSL}>${declarations}<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;

/** A server on loopback for the length of one test. */
export async function site(files = {}, folder = undefined) {
  const server = await serve({ '/page.html': '<!DOCTYPE html><body>', '/favicon.ico': '', ...files }, folder);
  onTestFinished(server.close);
  return server;
}

/** Gives a page's scripts `xml(text)`, a parsed document, and `markup(node)`, without the namespace of HTML. */
export function addShorthands(page) {
  return page.addInitScript(() => {
    window.xml = (text) => new DOMParser().parseFromString(text, 'application/xml');
    window.markup = (node) =>
      node && new XMLSerializer().serializeToString(node).replaceAll(' xmlns="http://www.w3.org/1999/xhtml"', '');
  });
}
