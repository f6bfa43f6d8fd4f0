import { describe, expect, it } from 'vitest';
import { errorCode, stylesheet, transform, xpath } from '../support.ts';
import { described, documentOf, errorOf, eventsOf, inChunks } from './events.ts';

const V11 = '<?xml version="1.1"?>';
const read = (xml, files) => eventsOf(documentOf(xml, files));
const refusal = (xml, files) => described(errorOf(() => read(xml, files)));

describe('reading', () => {
  it('takes references to control characters, also by way of an entity', () => {
    const doctype = `<!DOCTYPE a [<!ENTITY e "&#2;<b c='&#3;'><![CDATA[&#4;]]></b>">]>`;
    expect(read(`${V11}${doctype}<a b="&#1;">&#x1B;&e;</a>`)).toBe('<a b=\x01>[\x1b\x02]<b c=\x03>[\x04]</></>');
  });

  it('refuses them when they are written out, and zero always', () => {
    expect(refusal(`${V11}\n<a>\x1b</a>`)).toBe('2:4 in XML 1.1, the character U+001B must be written &#x1B;');
    expect(refusal(`${V11}\n<a>\x9f</a>`)).toBe('2:4 in XML 1.1, the character U+009F must be written &#x9F;');
    expect(refusal(`${V11}\n<a>&#0;</a>`)).toBe('2:4 &#0; does not refer to a character that XML allows');
  });

  it('tells a document of version 1.0 what would allow them', () => {
    expect(refusal('<a>&#27;</a>')).toContain('begin the document with <?xml version="1.1"?>');
  });

  it.each(['utf8', 'utf16le'])('knows its line ends in %s, wherever the chunks end', (encoding) => {
    const xml = Buffer.from(`\ufeff${V11}<a>1\x852\r\x853\u20284\r\u20285\u2028\n6</a>`, encoding);
    for (const size of [1, 2, 3, 100]) expect(eventsOf(inChunks(xml, [size]))).toBe('<a>[1\n2\n3\n4\n\n5\n\n6]</>');
    expect(read('<a>\x85\u2028</a>')).toBe('<a>[\x85\u2028]</>');
  });

  it('undeclares a prefix', () => {
    expect(refusal(`${V11}<a xmlns:p="u"><b xmlns:p=""><p:c/></b></a>`)).toContain('the prefix p is not declared');
    expect(refusal('<a xmlns:p=""/>')).toContain('cannot be bound to an empty namespace');
  });

  it("reads an entity by the document's rules", () => {
    const body = '<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;</a>';
    expect(read(V11 + body, { e: '&#1;\x85' })).toBe('<a>[\x01\n]</>');
    expect(refusal(body, { e: '<?xml version="1.1" encoding="UTF-8"?>' })).toContain('cannot be part of an XML 1.0');
  });
});

it('makes control characters from their code points', () => {
  expect(xpath('codepoints-to-string((27, 1))')).toBe('\x1b\x01');
  expect(errorCode(() => xpath('codepoints-to-string(0)'))).toBe('FOCH0001');
});

describe.each(['1.0', '3.0'])('writing under %s rules', (version) => {
  const write = (output, body = '<xsl:copy-of select="."/>') =>
    transform(
      V11 + stylesheet(`<xsl:output ${output}/><xsl:template match="/">${body}</xsl:template>`, version),
      `${V11}<a b="&#1;">&#x1B;&#x85;&#x2028;</a>`,
    );

  it.each(['', 'cdata-section-elements="a"', 'encoding="UTF-8"'])('gives XML 1.1 that reads the same: %s', (more) => {
    expect(read(V11 + write(`version="1.1" ${more}`))).toBe('<a b=\x01>[\x1b\x85\u2028]</>');
  });

  it('writes nothing malformed', () => {
    expect(errorCode(() => write(''))).toBe('SERE0006');
    expect(errorCode(() => write('cdata-section-elements="a"', '<a>&#1;</a>'))).toBe('SERE0006');
    expect(errorCode(() => write('version="1.1"', '<xsl:comment>&#1;</xsl:comment>'))).toBe('SERE0006');
  });

  it('writes them as they are in text', () => {
    expect(write('method="text"', '<xsl:value-of select="a/@b"/>&#2;')).toBe('\x01\x02');
  });
});
