/** What the code generated for function items, maps and arrays calls. */
export { Closure } from '../../xdm/function-item.ts';
