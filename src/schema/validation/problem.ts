/** Something that makes a document invalid. */
export interface Problem {
  /** The specification's name for the rule that is broken. */
  readonly code: string;
  readonly message: string;
  readonly notes: readonly string[];
  /** The byte offset that the events gave, and how many characters from there are at fault. */
  readonly offset: number;
  readonly length: number;
}

export interface Where {
  readonly offset: number;
  readonly length: number;
}

export interface ProblemListener {
  /** May throw, to end the validation. */
  problem(problem: Problem): void;
  /** Says that a problem may be found at this offset after its element has ended. */
  mayReturnTo?(offset: number): void;
}

export class Problems {
  count = 0;

  constructor(readonly listener: ProblemListener) {}

  report(code: string, message: string, { offset, length }: Where, ...notes: (string | undefined)[]): void {
    this.count++;
    this.listener.problem({ code, message, offset, length, notes: notes.filter((note) => note !== undefined) });
  }
}
