import { expressions } from '../compiler/xpath/cases.ts';

/** Each value is long enough for its type to be remembered, and is asked about before and after it has changed. */
const after = (start, type, ...changes) =>
  `let $is := function ($v) { $v instance of ${type} }, $v := ${start}
    return string-join(($is($v), ${changes.map((change) => `$is(${change})`)}, $is($v)) ! string(), ' ')`;

expressions('a type that is known of a long value', [
  [
    after(
      'map:merge((1 to 50) ! map { . : 1 })',
      'map(xs:integer, xs:integer)',
      'map:put($v, 0, 0)',
      "map:put($v, 1, 'a')",
      "map:put($v, 'a', 1)",
    ),
    'true true false false true',
  ],
  [
    after(
      'array { 1 to 50 }',
      'array(xs:integer)',
      'array:append($v, 0)',
      "array:append($v, 'a')",
      'array:put($v, 9, ())',
    ),
    'true true false false true',
  ],
  [
    after(
      "('a', (1 to 80) ! (. + 1), 'z')",
      'xs:integer*',
      'subsequence($v, 2, 80)',
      'subsequence($v, 1, 60)',
      'tail($v)',
    ),
    'false true false false false',
  ],
]);
