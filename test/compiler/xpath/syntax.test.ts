import { describe, expect, it } from 'vitest';
import { xpath } from '../../support.ts';
import { expressions } from './cases.ts';

expressions('tokens', [
  ['1 (: a (: nested :) comment :) + 1', '2'],
  [`'it''s' || """"`, `it's"`],
  ['count(*:r/Q{}n), count(Q{}*), count(é | aé | xs:é)', '2 1 0'],
  ['count(div div div), count(for), count(r/if)', '0 0 0'],
  ['let $m := map{"a": 1} return map{$m?a:r/@c}(1)', 'x'],
  ['1. + .5', '1.5'],
  ['10div 3', 'XPST0003'],
  ['1 (: open', 'XPST0003'],
  ['"open', 'XPST0003'],
  ['1 = 2 = 3', 'XPST0003'],
  ['none:a', 'XPST0081'],
]);

describe('under 1.0 rules', () => {
  it.each([
    '1, 2',
    '1 to 2',
    'if (a) then 1 else 2',
    'for $a in b return 1',
    '(: c :) 1',
    "'a''b'",
    '[1]',
    '*:a',
    'a/(b)',
  ])('%s is refused with advice to raise the version', (expression) => {
    expect(() => xpath(expression, '<a/>', { rules: '1.0' })).toThrow(
      expect.objectContaining({ code: 'XPST0003', notes: [expect.stringContaining('version')] }),
    );
  });
});

it('takes thousands of alternatives', () => {
  expect(xpath(`${'. = 1 or '.repeat(2000)}. = 2`, '<a>2</a>')).toBe('true');
});
