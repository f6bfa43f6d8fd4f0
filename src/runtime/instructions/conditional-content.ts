import type { Content, Receiver } from '../output.ts';
import { Adds, Relay, type Send } from './relay.ts';

/**
 * For `xsl:where-populated`: drops the items that are deemed empty. An element or document is held back until its first
 * child.
 */
class Populated extends Relay {
  protected startOuter(_adds: Adds, send: Send): void {
    this.held = [send];
  }

  protected outerItem(_adds: Adds, isEmpty: boolean, send: Send): void {
    if (!isEmpty) send();
  }
}

/** For `xsl:on-empty` and `xsl:on-non-empty`: holds events back until the first item that is not vacuous. */
export class Conditional extends Relay {
  get hasWritten(): boolean {
    return this.held === undefined;
  }

  /** Sends what is still held. */
  release(): void {
    this.pass(true, () => {});
  }

  onNonEmpty(content: Content): void {
    this.pass(false, () => content(this.target));
  }

  onEmpty(content: Content): void {
    if (!this.held) return;
    this.held = undefined;
    content(this.target);
  }

  protected startOuter(adds: Adds, send: Send): void {
    this.pass(adds !== Adds.Nothing, send);
  }

  protected outerItem(adds: Adds, _isEmpty: boolean, send: Send): void {
    this.pass(adds !== Adds.Nothing, send);
  }
}

export function wherePopulated(out: Receiver, content: Content): void {
  content(new Populated(out));
}

/** Evaluates a sequence constructor that has an `xsl:on-empty` or `xsl:on-non-empty` (XSLT 3.0, 8.4.4). */
export function conditionalContent(out: Receiver, content: (out: Conditional) => void): void {
  content(new Conditional(out));
}
