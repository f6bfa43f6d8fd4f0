import { memo } from '../../xdm/memo.ts';

type Translation = (text: string) => string;

function translation(from: string, to: string): Translation {
  const replacements = [...to];
  const ascii = new Array<string | undefined>(128).fill(undefined);
  const others = new Map<number, string>();
  for (const [i, character] of [...from].entries()) {
    const code = character.codePointAt(0) as number;
    if (code < 128) ascii[code] ??= replacements[i] ?? '';
    else if (!others.has(code)) others.set(code, replacements[i] ?? '');
  }
  return (text) => {
    let result = '';
    let copied = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      const replacement = unit < 128 ? ascii[unit] : others.get(text.codePointAt(i) as number);
      if (replacement === undefined) continue;
      result += copied === i ? replacement : text.slice(copied, i) + replacement;
      if (unit >= 0xd800 && unit < 0xdc00) i++;
      copied = i + 1;
    }
    return copied === 0 ? text : result + text.slice(copied);
  };
}

/** Makes `fn:translate`, which builds a table once for each pair of strings. */
export function translator(): (text: string | null, from: string, to: string) => string {
  const tables = memo((from) => memo((to) => translation(from, to)));
  return (text, from, to) => (text ? tables(from)(to)(text) : '');
}
