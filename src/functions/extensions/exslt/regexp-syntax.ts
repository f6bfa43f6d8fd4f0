import { fail } from '../../../diagnostics/error.ts';

const ESCAPE = String.raw`\\[pP]\{[^}]*\}|\\k<\w+>|\\.`;
/** A class, a group's name as Python writes it, a count, an escape, or one character. */
const TOKEN = new RegExp(
  String.raw`\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P[<=]\w+[>)]|\{(?:\d+,?\d*|,\d+)\}|${ESCAPE}|.`,
  'gsu',
);
const CLASS_MEMBER = new RegExp(`${ESCAPE}|.`, 'gsu');
const WORD = String.raw`[\p{L}\p{N}_]`;

/** As in lxml, words and digits are not confined to ASCII. */
const SETS: Readonly<Record<string, string>> = {
  '\\w': WORD,
  '\\W': `[^${WORD}]`,
  '\\d': '\\p{Nd}',
  '\\D': '\\P{Nd}',
};
const ANCHORS: Readonly<Record<string, string>> = {
  '\\b': `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  '\\B': `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
  '\\A': '(?<![\\s\\S])',
  '\\Z': '(?![\\s\\S])',
};

/**
 * JavaScript's Unicode mode is strict about which punctuation is escaped, so each sign is written by its code point.
 */
function literal(token: string): string {
  const sign = /^\\?([^\p{L}\p{N}])$/su.exec(token)?.[1];
  return sign ? `\\u{${sign.codePointAt(0)?.toString(16)}}` : token;
}

function characterClass(token: string): string {
  const opening = token.startsWith('[^') ? '[^' : '[';
  const members = token.slice(opening.length, -1).match(CLASS_MEMBER) ?? [];
  const isOne = (member: string | undefined): boolean => member !== undefined && !/^\\[wdsp]/i.test(member);
  let rangeEnd = -1;
  const translated = members.map((member, i) => {
    const isRange = member === '-' && i > rangeEnd + 1 && isOne(members[i - 1]) && isOne(members[i + 1]);
    if (isRange) rangeEnd = i + 1;
    return isRange ? member : (SETS[member] ?? literal(member));
  });
  return `${opening}${translated.join('')}]`;
}

function translated(token: string): string {
  if (token.startsWith('(?P')) return token[3] === '<' ? `(?${token.slice(3)}` : `\\k<${token.slice(4, -1)}>`;
  if (token[0] === '\\') return SETS[token] ?? ANCHORS[token] ?? (token.length > 1 ? literal(token) : token);
  if (token.length === 1) return '{}]'.includes(token) ? literal(token) : token;
  return token[0] === '[' ? characterClass(token) : token.replace('{,', '{0,');
}

/** EXSLT asks for JavaScript's syntax, and most stylesheets that use it were written for Python's. This takes both. */
export function compileRegexp(pattern: string, ignoresCase: boolean): RegExp {
  const [leader = '', modes = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const flags = new Set(`gv${modes}${ignoresCase ? 'i' : ''}`);
  try {
    return new RegExp(pattern.slice(leader.length).replace(TOKEN, translated), [...flags].join(''));
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*: /s, '').toLowerCase();
    return fail('FORX0002', `"${pattern}" is not a regular expression: ${reason}`);
  }
}
