/**
 * The name of a set of rules: XSLT 1.0, alone or with the habits of xsltproc or Chromium, or XSLT 3.0, alone or with
 * the habits of Saxon. Settings and manifests hold this name. Code does not compare it, but asks the `Dialect` for a
 * behaviour.
 */
export type Rules = '1.0' | 'xsltproc' | 'browser' | '3.0' | 'saxon';

/** The note on an error for something that came after XSLT 1.0. */
export const RAISE_VERSION =
  'it is not part of XSLT 1.0: raise the stylesheet\'s version to "3.0", or pass --xslt-version 3.0';

/** The rules that a user's options ask for. Undefined leaves it to the versions of the stylesheet's modules. */
export function chosenRules(options: {
  readonly xsltVersion?: '1.0' | '3.0';
  readonly xsltproc?: boolean;
  readonly saxon?: boolean;
}): Rules | undefined {
  const { xsltVersion, xsltproc, saxon } = options;
  if (xsltproc && xsltVersion !== '3.0') return 'xsltproc';
  return saxon && xsltVersion !== '1.0' ? 'saxon' : (xsltVersion ?? undefined);
}
