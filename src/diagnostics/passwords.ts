import type { Place } from './span.ts';

/**
 * Matches the password of a URL: from after `://user:` to the `@` before the host. In `://host:8080/` the digits are a
 * port, and do not match.
 */
const PASSWORD = /(?<=:\/\/[^\s/:[]{0,256}:)(?!\d*[/?#])[^\s@]{1,4096}(?:@[^\s/@]*)*(?=@)/g;

/** Hides the password of each address in a text, since errors end up in public logs. */
export function withoutPasswords(text: string): string {
  return text.includes('@') ? text.replace(PASSWORD, '***') : text;
}

/** Hides passwords in a place. The excerpt gets one `*` for each character, so that the column stays right. */
export function placeWithoutPasswords(place: Place): Place {
  const { uri, excerpt } = place;
  if (!uri.includes('@') && !excerpt?.includes('@')) return place;
  const masked = excerpt?.replace(PASSWORD, (password) => password.replace(/./gu, '*'));
  return { ...place, uri: withoutPasswords(uri), excerpt: masked };
}
