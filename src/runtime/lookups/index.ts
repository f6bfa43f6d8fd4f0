/** The tables and remembered values with which optimized code avoids a search. */

export * from './join.ts';
export * from './last-value.ts';
export * from './lookup-table.ts';
export * from './origins.ts';
export * from './preceding-counter.ts';
export * from './sought-elements.ts';
