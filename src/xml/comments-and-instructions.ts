import { Code } from '../diagnostics/codes.ts';
import { fail, XsltError } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import { isNCName, splitQName } from './characters.ts';

export function checkComment(text: string): void {
  if (text.includes('--') || text.endsWith('-')) fail(Code.NotWellFormed, 'a comment cannot contain --');
}

/** The target and the data of what stands between `<?` and `?>`. */
export function splitProcessingInstruction(text: string, dialect: Dialect | undefined): [target: string, data: string] {
  const [head, target] = /^([^ \t\r\n]*)[ \t\r\n]*/.exec(text) as RegExpExecArray;
  if (target === 'xml') {
    throw new XsltError(Code.NotWellFormed, 'the XML declaration must be at the very start of the file').note(
      'remove whatever comes before it, even a blank line or a space',
    );
  }
  if (target.toLowerCase() === 'xml') fail(Code.NotWellFormed, 'the XML declaration must be in lower case: <?xml');
  if (!(dialect?.allowsAnyInstructionName ? splitQName(target) : isNCName(target)))
    fail(Code.NotWellFormed, 'a processing instruction must begin with a name that has no colon');
  return [target, text.slice(head.length)];
}
