/** What the code that optimizations produce calls. */
export * from './join.ts';
export * from './last-value.ts';
export * from './lookup-table.ts';
export * from './shortcuts.ts';
