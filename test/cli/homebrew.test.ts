import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { systemPlaces } from '../../src/host/system-folders.ts';
import { ECHO, Folder, UNDER_WINE } from './folder.ts';

test('macOS has the catalogs and folders of its package managers, and Windows has none', () => {
  const { catalogs, folders } = systemPlaces('', 'darwin');
  expect(catalogs).toEqual(expect.arrayContaining(['/opt/homebrew/etc/xml/catalog', '/usr/local/etc/xml/catalog']));
  expect(folders).toEqual(expect.arrayContaining(['/opt/homebrew/share/xml', '/opt/homebrew/opt/docbook']));
  expect(systemPlaces('', 'linux').catalogs).toEqual(['/etc/xml/catalog']);
  expect(systemPlaces('/brew', 'win32')).toEqual({ catalogs: [], folders: [] });
});

test.skipIf(UNDER_WINE)("Homebrew's catalog is looked in, and its XML folders are trusted, but no others", () => {
  const using = (identifiers) => `<!DOCTYPE a ${identifiers}><a>&e;</a>`;
  const folder = new Folder({
    's.xsl': ECHO,
    '../brew/etc/xml/catalog': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <public publicId="p" uri="../../Cellar/kit/1/a.dtd"/></catalog>`,
    '../brew/Cellar/kit/1/a.dtd': '<!ENTITY e "brewed">',
    '../brew/share/xml/README': '',
    '../brew/etc/private.dtd': '<!ENTITY e "private">',
    'public.xml': using('PUBLIC "p" "none.dtd"'),
    'linked.xml': using('SYSTEM "../brew/share/xml/kit/a.dtd"'),
    'private.xml': using('SYSTEM "../brew/share/xml/../../etc/private.dtd"'),
  });
  symlinkSync('../../Cellar/kit/1', folder.path('../brew/share/xml/kit'));
  const run = (input) => folder.run(`${input} s.xsl`, { env: { HOMEBREW_PREFIX: folder.path('../brew') } });
  expect([run('public.xml').stdout, run('linked.xml').stdout]).toEqual(['brewed', 'brewed']);
  for (const { stderr } of [run('private.xml'), folder.run('linked.xml s.xsl')]) expect(stderr).toContain('XRIO0002');
});
