import { existsSync, readdirSync } from 'node:fs';
import { parse } from 'node:path';

const WILDCARD = /[*?]/;

/** As in a Unix shell, a wildcard does not match a name's leading dot. As elsewhere on Windows, case does not count. */
function matcher(segment: string): RegExp {
  const source = segment.replace(/\*+|[$()+.?[\]^{|}]/g, (text) =>
    text[0] === '*' ? '.*' : text === '?' ? '.' : `\\${text}`,
  );
  return new RegExp(`^${segment.startsWith('.') ? '' : '(?!\\.)'}${source}$`, 'iu');
}

function entriesMatching(folder: string, segment: string): string[] {
  const pattern = matcher(segment);
  try {
    return readdirSync(folder || '.')
      .filter((name) => pattern.test(name))
      .sort();
  } catch {
    return [];
  }
}

/** The paths that a name with `*` or `?` stands for, or the name itself if none. Windows' shells leave this to us. */
export function expandWildcards(name: string): string[] {
  const { root } = parse(name);
  const rest = name.slice(root.length);
  if (!WILDCARD.test(rest)) return [name];
  let paths = [root];
  for (const piece of rest.split(/([\\/])/)) {
    paths = paths.flatMap((path) =>
      (WILDCARD.test(piece) ? entriesMatching(path, piece) : [piece]).map((each) => path + each),
    );
  }
  const found = paths.filter((path) => existsSync(path));
  return found.length > 0 ? found : [name];
}
