/** Has the host fill in the entry for the spelling at `start`. False if it has no room to remember more. */
export declare function describe(entry: i32, start: i32): bool;

/** The number that the batch's taker has for a context's scope. */
export declare function scopeId(context: i32): i32;
