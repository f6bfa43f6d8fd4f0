/** The prefixes that signatures may use. */
export const FUNCTION_PREFIXES: Readonly<Record<string, string>> = {
  xs: 'http://www.w3.org/2001/XMLSchema',
  fn: 'http://www.w3.org/2005/xpath-functions',
  math: 'http://www.w3.org/2005/xpath-functions/math',
  map: 'http://www.w3.org/2005/xpath-functions/map',
  array: 'http://www.w3.org/2005/xpath-functions/array',
  exsl: 'http://exslt.org/common',
  str: 'http://exslt.org/strings',
  set: 'http://exslt.org/sets',
  date: 'http://exslt.org/dates-and-times',
  dyn: 'http://exslt.org/dynamic',
  regexp: 'http://exslt.org/regular-expressions',
  crypto: 'http://exslt.org/crypto',
  'exsl-math': 'http://exslt.org/math',
  xalan: 'http://xml.apache.org/xalan',
  'xalan-class': 'xalan://org.apache.xalan.lib.Extensions',
  'java-string': 'xalan://java.lang.String',
  saxon: 'http://icl.com/saxon',
  saxon9: 'http://saxon.sf.net/',
  msxsl: 'urn:schemas-microsoft-com:xslt',
  xt: 'http://www.jclark.com/xt',
  libxslt: 'http://xmlsoft.org/XSLT/namespace',
  schematron: 'urn:xslt-run:schematron',
};

/** Whether a name is in the namespace of one of our extensions. Saxon-HE has only EXSLT's two common functions. */
export function isForeignToSaxon({ uri }: { uri: string }): boolean {
  return (
    uri !== FUNCTION_PREFIXES.exsl &&
    !uri.startsWith('http://www.w3.org/') &&
    Object.values(FUNCTION_PREFIXES).includes(uri)
  );
}

/** Whether a name is that of a function of ours which xsltproc lacks, and which its rules let a stylesheet call. */
export function isForeignToXsltproc({ uri, local }: { uri: string; local: string }): boolean {
  const { saxon, saxon9, xalan, msxsl } = FUNCTION_PREFIXES;
  if (uri === saxon9) return /^(discard-document|evaluate|line-number|parse|serialize)$/.test(local);
  return uri === saxon ? local === 'nodeset' : (uri === xalan || uri === msxsl) && /^node-?set$/.test(local);
}
