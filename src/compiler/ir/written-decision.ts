import type { Advice } from '../../diagnostics/codes.ts';
import { warning } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { Syntax } from '../xpath/syntax.ts';

/** A branch as the author wrote it, with what the compiler has found out about it. */
export interface WrittenBranch {
  readonly span: Span;
  /** Undefined for the last branch, which runs when no test is true. */
  readonly test?: Syntax;
  /** The attribute that holds the test, if it is one of its own. */
  readonly text?: string;
  /** Set for the empty last branch that is added to a decision with no `xsl:otherwise` or `else`. */
  readonly implicit?: boolean;
  /** Set if the branch is not in the principal module, so that the user may be unable to mend it. */
  readonly isInLibrary?: boolean;
  dead?: { readonly status: 'pruned' | 'unreachable'; readonly reason: string };
  typeCheck?: { readonly outcome: 'kept' | 'dropped' | 'fails'; readonly type: string };
  readonly warnings: string[];
}

/** A conditional instruction or expression as the author wrote it. */
export interface WrittenDecision {
  readonly kind: 'choose' | 'if' | 'switch' | 'xpath-if' | 'xpath-otherwise';
  readonly span: Span;
  /** The `select` attribute of an `xsl:switch`. The branches' tests are then values to compare with it. */
  readonly selector?: string;
  readonly branches: readonly WrittenBranch[];
  /** If the branches look like a switch but could not be compiled to one, the reason. */
  notSwitch?: string;
}

/** Notes a warning for the dump, and reports it if the user has asked for advice. */
export function advise(
  options: Pick<CompileSettings, 'advise'>,
  branch: WrittenBranch,
  code: Advice,
  message: string,
): void {
  if (branch.warnings.includes(message)) return;
  branch.warnings.push(message);
  options.advise?.(warning(code, message, branch.span));
}
