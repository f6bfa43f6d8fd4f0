import { expressions } from './cases.ts';

expressions('the first child or ancestor of a name', [
  ['string(r/m[1]), count(r/x[1]), count(r/@a/n[1])', '2 0 0'],
  ['r ! (exists(n), exists(a), exists(ancestor::r))', 'true false false'],
  ['r/n[2] ! (name(ancestor::r[1]), exists(ancestor::n))', 'r false'],
  ['r/@a ! name(ancestor::r[1])', 'r'],
  ['r/m[1]/namespace::xml ! (string(ancestor::m[1]), exists(ancestor::r), exists(m))', '2 true false'],
]);

expressions('document order', [
  ['r/*/(preceding-sibling::n | following-sibling::m) ! string()', '1 2 2 5'],
  ['(r/m/preceding-sibling::* | r/n/ancestor::*) ! name()', 'r n n m'],
  ['r/m/(preceding-sibling::*)[1] ! string()', '1'],
]);

expressions('a path that is kept for the next turn', [
  ['count(r/n[/r/@* = 3])', '2'],
  ['count(r/n[/r/@* = 4])', 'FORG0001'],
]);
