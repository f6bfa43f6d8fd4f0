const MOST_LISTED = 12;

/** A list such as "a, b or c", cut short if it is long. */
export function alternatives(choices: readonly string[]): string {
  if (choices.length > MOST_LISTED + 1) {
    return `${choices.slice(0, MOST_LISTED).join(', ')} or one of ${choices.length - MOST_LISTED} more`;
  }
  return choices.length < 2 ? (choices[0] ?? 'nothing') : `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
