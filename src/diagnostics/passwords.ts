import type { Place } from './span.ts';

/** After `://user:`, all up to the `@` before the host. Digits that a path follows are a port. */
const PASSWORD = /(?<=:\/\/[^\s/:[]{0,256}:)(?!\d*[/?#])[^\s@]{1,4096}(?:@[^\s/@]*)*(?=@)/g;

/** Hides the password of each address in a text, since errors end up in public logs. */
export function withoutPasswords(text: string): string {
  return text.includes('@') ? text.replace(PASSWORD, '***') : text;
}

/** The excerpt keeps its length, so that the column still points into it. */
export function placeWithoutPasswords(place: Place): Place {
  const { uri, excerpt } = place;
  if (!uri.includes('@') && !excerpt?.includes('@')) return place;
  const masked = excerpt?.replace(PASSWORD, (password) => password.replace(/./gu, '*'));
  return { ...place, uri: withoutPasswords(uri), excerpt: masked };
}
