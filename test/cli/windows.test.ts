import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ECHO, Folder, isInstalled, PROJECT, textStylesheet, UNDER_WINE } from './folder.ts';

const show = (select) => `<xsl:value-of select="${select}"/>`;
const FILES = { 'a.xml': '<a>one</a>', 'b.xml': '<b>two</b>', 'echo.xsl': ECHO };
const succeeded = (stdout) => ({ status: 0, stdout, stderr: '' });

/** Options that have Node run some code in the command's process before the command starts. */
function preloading(folder, code) {
  folder.write({ '../preload.cjs': `if (/xslt-run.js$/.test(process.argv[1])) { ${code} }` });
  return { env: { NODE_OPTIONS: '--require ../preload.cjs' } };
}

describe.runIf(UNDER_WINE)('on Windows, by scripts/test-under-wine.mjs', () => {
  test.each(['/', '\\'])('a path with a drive and %s serves wherever a URI does', (slash) => {
    const folder = new Folder();
    const at = (name) => `Z:${folder.path(name)}`.replaceAll('/', slash);
    const body = `<xsl:apply-imports/>${show(`document('${at('my data/b.xml')}'), unparsed-text('${at('t.txt')}')`)}
      <xsl:source-document href="${at('my data/b.xml')}">${show('name(*)')}</xsl:source-document>
      <xsl:result-document href="${at('out/r.txt')}">result</xsl:result-document>`;
    folder.write({
      'a.xml': `<!DOCTYPE a SYSTEM "${at('my data/a.dtd')}"><a>&e;</a>`,
      'my data/a.dtd': '<!ENTITY e SYSTEM "e.txt">',
      'my data/e.txt': 'entity ',
      'my data/b.xml': '<b>document</b>',
      't.txt': 'text ',
      'lib/echo.xsl': ECHO,
      's.xsl': textStylesheet(body, `<xsl:import href="${at('lib/echo.xsl')}"/>`, '3.0'),
    });
    expect(folder.run(`'${at('a.xml')}' 'file:///${at('s.xsl')}'`)).toEqual(succeeded('entity document text b'));
    expect(folder.read('out/r.txt')).toBe('result');
  });

  test('a module that is named with a backslash finds its own imports, and one from the root has our drive', () => {
    const importing = (href) => textStylesheet('<xsl:apply-imports/>', `<xsl:import href="${href}"/>`);
    const folder = new Folder({ ...FILES, 's.xsl': importing('lib\\one.xsl'), 'lib/one.xsl': importing('two.xsl') });
    folder.write({ 'lib/two.xsl': importing(folder.path('echo.xsl')) });
    expect(folder.run('--xsltproc s.xsl a.xml')).toEqual(succeeded('one'));
  });

  test('wildcards are expanded', () => {
    expect(new Folder(FILES).run("'.\\*.XML' echo.xsl")).toEqual(succeeded('onetwo'));
  });

  test('NUL and /dev/null take a result and make no file', () => {
    const folder = new Folder({ ...FILES, 's.xsl': textStylesheet('<exsl:document href="nul"><a/></exsl:document>') });
    for (const words of ['echo.xsl -o NUL', 's.xsl', 'echo.xsl -o C:/dev/null']) {
      expect(folder.run(`a.xml ${words}`)).toEqual(succeeded(''));
    }
    expect(folder.list()).toEqual(['a.xml', 'b.xml', 'echo.xsl', 's.xsl']);
    expect(existsSync(`${process.env.WINEPREFIX}/drive_c/dev`)).toBe(false);
  });

  test('lists of folders and of catalogs are parted by semicolons, not by spaces', () => {
    const catalog = `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <uri name="urn:echo" uri="echo.xsl"/></catalog>`;
    const folder = new Folder({ 'a.xml': '<a>one</a>', 'my lib/echo.xsl': ECHO, 'my lib/catalog.xml': catalog });
    expect(folder.run("--path 'none;my lib' a.xml echo.xsl")).toEqual(succeeded('one'));
    const env = { XML_CATALOG_FILES: 'none.xml;my lib\\catalog.xml' };
    expect(folder.run('a.xml urn:echo', { env })).toEqual(succeeded('one'));
  });

  test('a dependency file has forward slashes, and a bare colon after a drive', () => {
    const folder = new Folder({ 'a.xml': '<a/>', 's.xsl': textStylesheet(show("document('../b.xml')")) });
    folder.write({ '../b.xml': '<b/>' });
    folder.run("a.xml s.xsl --out-dir 'out\\' --depfile deps");
    expect(folder.read('deps')).toContain(`out/a.txt: \\\n  a.xml \\\n  Z:${folder.home}/b.xml`);
  });

  test.runIf(isInstalled('script'))('the console shows every character, from any thread', () => {
    const style = textStylesheet(show('nosuch()'));
    const folder = new Folder({ ...FILES, 'é.xml': '<a>é€</a>', 'bad.xsl': style });
    // Node aborts on a console with no title, which is how Wine makes one.
    const onConsole = (words) =>
      folder.shell(`script -qc 'wine "$WINDOWS_NODE" --title=t Z:${PROJECT}/bin/xslt-run.js ${words}' /dev/null`)
        .stdout;
    expect(onConsole('é.xml echo.xsl')).toContain('é€');
    expect(onConsole('a.xml é.xml echo.xsl')).toContain('é€');
    expect(onConsole('a.xml bad.xsl')).toContain('│');
  });

  describe('a file that another program has open', () => {
    const open = (flags) => `require('fs').openSync('out.txt', ${flags});`;
    // Node always lets others rename a file that it has open, and programs in C seldom do.
    const FORBID_RENAMING = `const fs = require('fs'), { renameSync } = fs;
      fs.renameSync = (...names) => {
        if (/out.txt/.test(names)) throw Object.assign(new Error(), { code: 'EBUSY' });
        renameSync(...names);
      };`;
    const EXCLUSIVELY = 0x10000000;

    test.each([
      ['is replaced', open("'r'"), 0, 'one'],
      ['is written over if it cannot be renamed', FORBID_RENAMING, 0, 'one'],
      ['is left alone if it is locked', open(EXCLUSIVELY), 11, 'the old text'],
    ])('%s', (_, code, status, text) => {
      const folder = new Folder({ ...FILES, 'out.txt': 'the old text' });
      const stderr = status === 0 ? '' : expect.stringContaining('another program has it open');
      expect(folder.run('a.xml echo.xsl -o out.txt', preloading(folder, code))).toEqual({ status, stdout: '', stderr });
      expect([folder.read('out.txt'), folder.list().length]).toEqual([text, 4]);
    });
  });

  test('a failed run removes the folders that it made', () => {
    const style = textStylesheet('<xsl:message terminate="yes"/>');
    const folder = new Folder({ ...FILES, 's.xsl': style });
    expect(folder.run('a.xml b.xml s.xsl --out-dir new/out').status).toBe(10);
    expect(existsSync(folder.path('new'))).toBe(false);
  });

  test.each([
    ['SIGHUP', 129],
    ['SIGINT', 130],
  ])('%s ends the run with status %i, and leaves no file', (signal, status) => {
    const spin = show('sum((1 to 100000) ! sum((. to 1000000) ! (. mod 7)))');
    const folder = new Folder({ ...FILES, 's.xsl': textStylesheet(spin, '', '3.0') });
    const signalling = `setInterval(() => {
      if (require('fs').readdirSync('.').some((name) => name.endsWith('.tmp'))) process.emit('${signal}', '${signal}');
    }, 50).unref();`;
    const outcome = folder.run('- s.xsl -o out.txt', { ...preloading(folder, signalling), input: '<a/>' });
    expect([outcome.status, outcome.stderr, folder.list().length]).toEqual([status, '', 4]);
  });
});
