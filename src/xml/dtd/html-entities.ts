import { didYouMean } from '../../diagnostics/suggest.ts';
import { htmlEntities } from '../html-entities.ts';

/** What to tell someone who has used an entity that nothing declares. Most often it is one of HTML's. */
export function undeclaredEntityCure(name: string, declared: Iterable<string>): string {
  const code = htmlEntities().get(name);
  if (code) return `&${name}; belongs to HTML: write &#${code};, declare it in a DTD, or read HTML with --from html`;
  return didYouMean(name, declared) ?? 'XML itself has only &lt; &gt; &amp; &quot; and &apos;: declare others in a DTD';
}
