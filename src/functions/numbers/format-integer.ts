import { fail } from '../../diagnostics/error.ts';
import { type IntegerFormat, integerFormat } from '../../numbering/sequences.ts';
import type { Integer } from '../../xdm/atomic.ts';
import { memo } from '../../xdm/memo.ts';
import { define, type Topic } from '../definition.ts';

function parsePicture(picture: string, lang: string): IntegerFormat {
  const semicolon = picture.lastIndexOf(';');
  const token = semicolon < 0 ? picture : picture.slice(0, semicolon);
  const modifier = /^(?:([co])(?:\((.+)\))?)?([at])?$/.exec(picture.slice(token.length + 1));
  if (!token) fail('FODF1310', `the picture "${picture}" has no format token`);
  if (!modifier) fail('FODF1310', `the picture "${picture}" has a modifier that is not valid`);
  const [, kind, form = '', letters] = modifier;
  return integerFormat(token, { lang, ordinal: kind === 'o' ? form : undefined, traditional: letters === 't' });
}

export const formatIntegerFunctions: Topic = () => {
  const formats = memo((lang: string) => memo((picture: string) => parsePicture(picture, lang)));
  return [
    define(
      'fn:format-integer($value as xs:integer?, $picture as xs:string, $lang as xs:string? := ()) as xs:string',
      (value: Integer | null, picture: string, lang: string | null) =>
        value === null ? '' : formats(lang ?? '')(picture)(value),
    ),
  ];
};
