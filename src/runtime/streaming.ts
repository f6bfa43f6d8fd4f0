import { XsltError } from '../diagnostics/error.ts';
import type { Span } from '../diagnostics/span.ts';
import type { DocumentOptions } from '../tree/document-builder.ts';
import { Feed, OPEN } from '../tree/feed.ts';
import { Keeper } from '../tree/keeper.ts';
import type { XNode } from '../tree/node.ts';
import type { Resource } from '../xml/events.ts';
import { expanded, type QualifiedName } from '../xml/names.ts';
import type { ConsecutiveGroups } from './instructions/groups.ts';
import { Results } from './instructions/results.ts';
import type { UnitId } from './program.ts';
import type { Run } from './run.ts';

/** What keeps a stylesheet from streaming. */
export interface Obstacle {
  readonly span: Span | undefined;
  readonly reason: string;
  /** How to write it so that it streams. */
  readonly advice: string;
}

/** Gives the unit to start with in place of `entry`. The document element's name lets the proof go further. */
export type StreamingPlanner = (entry: UnitId, documentElement: QualifiedName | undefined) => UnitId | Obstacle;

export function planKey(entry: UnitId, documentElement: QualifiedName | undefined): string {
  return `${entry} ${documentElement ? expanded(documentElement) : ''}`;
}

/** The documents that a run is streaming. */
export class Streams {
  /** With `--no-stream`, a document is read whole before the code that could stream it starts. */
  forbidden = false;
  readonly #open = new Set<Feed>();

  constructor(private readonly run: Run) {}

  open(resource: Resource, options: DocumentOptions, explain: (error: XsltError) => XsltError): Feed {
    const { run } = this;
    const { source } = resource;
    // Reading from a pipe may block, so the output produced so far is flushed first.
    const read: typeof source.read = (...args) => {
      run.state(Results).flush();
      return source.read(...args);
    };
    const flushing =
      source.size === undefined ? { ...resource, source: { read, close: () => source.close?.() } } : resource;
    const feed = new Feed(run.forest, flushing, options, (error) =>
      error instanceof XsltError ? explain(error) : error,
    );
    this.#open.add(feed);
    if (this.forbidden) feed.complete(0);
    return feed;
  }

  finish(feed: Feed): void {
    feed.skip(0);
    this.#open.delete(feed);
  }

  /** For a run that ends in an error. */
  abandon(): void {
    for (const feed of this.#open) feed.close();
  }
}

/** Reads the rest of a streamed node, so that any code can work on it. */
export function complete({ tree, index }: XNode): void {
  tree.feed?.complete(index);
}

export function isComplete({ tree, index }: XNode): boolean {
  return tree.after[index] !== OPEN;
}

export function finishStream(run: Run, { tree }: XNode): void {
  if (tree.feed) run.state(Streams).finish(tree.feed);
}

/**
 * Makes `groups` copy its members out of the streamed document that the node is in, before the parser releases them.
 */
export function copyMembers(groups: ConsecutiveGroups, { tree: { feed } }: XNode): void {
  if (feed) feed.keeper ??= new Keeper(feed);
  groups.keeper = feed?.keeper;
}
