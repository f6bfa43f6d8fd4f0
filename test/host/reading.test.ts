import { symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Host } from '../../src/host/host.ts';
import { uriOf } from '../../src/host/paths.ts';
import { errorOf, eventsOf } from '../xml/events.ts';
import { folderWith } from './folder.ts';

const hostWith = (options = {}) => new Host({ variables: { XML_CATALOG_FILES: '' }, ...options });
const using = (systemId) => `<!DOCTYPE r [<!ENTITY e SYSTEM "${systemId}">]><r>&e;</r>`;

describe('files', () => {
  it('takes any character in a path, and records what it reads', () => {
    const at = folderWith({ 'a b é%41#/in.xml': using('100% é.txt'), 'a b é%41#/100% é.txt': 'x' });
    const host = hostWith();
    expect(eventsOf(host.openNamed(at('a b é%41#/in.xml'), 'input'))).toBe('<r>[x]</>');
    expect([...host.reads]).toEqual([at('a b é%41#/in.xml'), at('a b é%41#/100% é.txt')]);
  });

  it('says why a file cannot be read', () => {
    const at = folderWith();
    const host = hostWith();
    expect(errorOf(() => host.openNamed(at(), 'input')).message).toMatch('a folder, not a file');
    expect(errorOf(() => host.openNamed(at('none'), 'input')).message).toMatch('no such file');
    expect([...host.missing]).toEqual([at('none')]);
  });

  it('looks along the search path', () => {
    const at = folderWith({ 'in/in.xml': using('far/e.txt'), 'lib/e.txt': 'x' });
    expect(eventsOf(hostWith({ path: [at('lib')] }).openNamed(at('in/in.xml'), 'input'))).toBe('<r>[x]</>');
  });

  it('lists a folder in order', () => {
    const at = folderWith({ b: '', a: '', 'sub/c': '' });
    expect(hostWith().list(uriOf(at()), false)).toEqual(['a', 'b'].map(at).map(uriOf));
    expect(hostWith().list(uriOf(at()), true)).toEqual(['a', 'b', 'sub/c'].map(at).map(uriOf));
  });
});

describe('trust', () => {
  const files = { 'in/in.xml': using('../private/e.txt'), 'in/link.xml': using('link'), 'private/e.txt': '<e/>' };

  it('keeps an input out of other folders, through links too, until they are allowed', () => {
    const at = folderWith(files);
    symlinkSync(at('private/e.txt'), at('in/link'));
    for (const input of [at('in/in.xml'), at('in/link.xml')]) {
      expect(errorOf(() => eventsOf(hostWith().openNamed(input, 'input'))).message).toMatch(
        `--allow-read ${at('private')}`,
      );
      expect(eventsOf(hostWith({ allowRead: [at('private')] }).openNamed(input, 'input'))).toBe('<r><e></></>');
    }
    expect(
      errorOf(() => eventsOf(hostWith({ allowRead: [at('priv')] }).openNamed(at('in/in.xml'), 'input'))).code,
    ).toBe('XRIO0002');
  });

  it('skips a DTD that is missing from a folder that is not allowed', () => {
    const at = folderWith({ 'in/in.xml': '<!DOCTYPE r SYSTEM "../private/none.dtd"><r/>' });
    expect(eventsOf(hostWith().openNamed(at('in/in.xml'), 'input'))).toBe('<r></>');
  });

  it('treats a document that a stylesheet opens as data', () => {
    const at = folderWith(files);
    expect(errorOf(() => eventsOf(hostWith().open(uriOf(at('in/in.xml'))))).code).toBe('XRIO0002');
  });

  it('gives a stylesheet no way out of the sandbox through a document that it makes', () => {
    const base = uriOf('style.xsl');
    expect(hostWith().resolveEntity('package.json', undefined, base).uri).toBe(uriOf('package.json'));
    expect(errorOf(() => hostWith({ sandbox: true }).resolveEntity('package.json', undefined, base)).code).toBe(
      'XRIO0002',
    );
  });

  it('lets a stylesheet go anywhere, but not under the sandbox', () => {
    const at = folderWith(files);
    expect(eventsOf(hostWith().openNamed(at('in/in.xml'), 'stylesheet'))).toBe('<r><e></></>');
    const host = hostWith({ sandbox: true, allowWrite: [at('out')] });
    expect(errorOf(() => eventsOf(host.openNamed(at('in/in.xml'), 'stylesheet'))).message).toMatch('--allow-read');
    expect(errorOf(() => host.list(uriOf(at('private')), false)).code).toBe('XRIO0002');
    expect(errorOf(() => host.createResult(uriOf(at('private/new')))).message).toMatch('--allow-write');
    symlinkSync(at('private/new'), at('in/dangling'));
    expect(errorOf(() => host.createResult(uriOf(at('in/dangling')))).message).toMatch('--allow-write');
    for (const name of ['in/new', 'out/new']) host.createResult(uriOf(at(name))).close();
    host.abort();
    expect(host.writes).toEqual([at('in/new'), at('out/new')]);
    expect(host.variables).toEqual({});
  });
});
