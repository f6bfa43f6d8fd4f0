import { CharacterClasses } from './character-class.ts';
import { Cursor } from './cursor.ts';
import { readQuantity } from './parser.ts';
import type { Group, Term } from './term.ts';

/**
 * Reads the value of a `pattern` facet (XML Schema 1.1 Part 2, appendix G). Unlike XPath's expressions, it has no
 * anchors, back-references or reluctant quantifiers, and its groups capture nothing.
 */
export function parseSchemaPattern(pattern: string, errorCode: string): Group {
  const cursor = new Cursor(pattern, false, errorCode);
  const classes = new CharacterClasses(cursor, false, 'schema');

  function group(): Group {
    const branches: Term[][] = [[]];
    while (cursor.peek() !== '' && cursor.peek() !== ')') {
      if (cursor.accept('|')) branches.push([]);
      else branches[branches.length - 1].push(quantified(atom()));
    }
    return { kind: 'group', number: undefined, branches };
  }

  function atom(): Term {
    const written = cursor.next();
    if ('?*+{'.includes(written)) cursor.fail(`"${written}" has nothing to repeat`);
    if (']}'.includes(written)) cursor.fail(`"${written}" must be escaped`);
    if (written !== '(') return { kind: 'character', source: character(written) };
    const inner = cursor.nested(group);
    cursor.expect(')');
    return inner;
  }

  function character(written: string): string {
    if (written === '[') return classes.expression();
    return written === '\\' ? classes.escape() : written === '.' ? '[^\\n\\r]' : classes.literal(written);
  }

  function quantified(body: Term): Term {
    if (!/[?*+{]/.test(cursor.peek())) return body;
    const sign = cursor.next();
    const [least, most] = sign === '{' ? readQuantity(cursor) : [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
    return { kind: 'repetition', body, least, most, isGreedy: true };
  }

  const root = group();
  return cursor.peek() ? cursor.fail('")" closes no group') : root;
}
