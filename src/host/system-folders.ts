/** Where the system's package managers keep catalogs, DTDs and stylesheets. */
export interface SystemPlaces {
  readonly catalogs: readonly string[];
  readonly folders: readonly string[];
}

/** Homebrew on Apple's processors and on Intel's, and MacPorts. */
const MACOS_PREFIXES = ['/opt/homebrew', '/usr/local', '/opt/local'];

/** Homebrew keeps DocBook in folders of its own, outside `share`. */
const HOMEBREW_PACKAGES = ['opt/docbook', 'opt/docbook-xsl'];

/** Windows has no such places, because any user there could make a folder such as `C:\etc`. */
export function systemPlaces(homebrewPrefix = process.env.HOMEBREW_PREFIX, platform = process.platform): SystemPlaces {
  if (platform === 'win32') return { catalogs: [], folders: [] };
  const chosen = homebrewPrefix?.startsWith('/') ? [homebrewPrefix] : [];
  const prefixes = [...new Set([...chosen, ...(platform === 'darwin' ? MACOS_PREFIXES : [])])];
  const under = (...names: string[]): string[] =>
    prefixes.flatMap((prefix) => names.map((name) => `${prefix}/${name}`));
  const parents = new Set(['/usr/share', '/usr/local/share', '/etc', '/usr/local/etc', ...under('share', 'etc')]);
  return {
    catalogs: ['/etc/xml/catalog', ...under('etc/xml/catalog')],
    folders: [...[...parents].flatMap((parent) => [`${parent}/xml`, `${parent}/sgml`]), ...under(...HOMEBREW_PACKAGES)],
  };
}
