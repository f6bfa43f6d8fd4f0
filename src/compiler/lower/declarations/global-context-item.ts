import type { Package } from '../packages/package.ts';
import { type ContextItem, contextItemOf } from './context-item.ts';

/** The package's one declaration of the global context item (XSLT 3.0, 3.5.6). */
export class GlobalContextItem {
  readonly declared: ContextItem;

  constructor(owner: Package) {
    const elements = owner.declarations('global-context-item').map(({ element }) => element);
    this.declared = contextItemOf(elements[0]);
    for (const [i, element] of elements.entries()) {
      const isRepeated = elements.slice(0, i).some(({ parent }) => parent === element.parent);
      if (isRepeated || JSON.stringify(contextItemOf(element)) !== JSON.stringify(this.declared)) {
        element.fail('XTSE3087', 'there is already an xsl:global-context-item');
      }
    }
    if (owner.packageIndex > 0 && this.declared.use === 'required') {
      elements[0].fail('XTTE0590', 'a library package has no global context item');
    }
  }
}
