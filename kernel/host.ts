// The functions that the kernel imports from its host, the TypeScript in src/xml/kernel.

/**
 * Asks the host (src/xml/kernel/dictionary.ts) to fill in the entry for the spelling at `start`. Returns false if the
 * table is full.
 */
export declare function describe(entry: i32, start: i32): bool;

/** Asks the host for the number by which the receiver of the batch knows a context's namespace scope. */
export declare function scopeId(context: i32): i32;
