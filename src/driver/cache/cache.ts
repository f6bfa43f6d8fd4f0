/** What the driver asks of a compile cache. A platform without files has none. */
import type { BaseShelf } from '../../compiler/compile-stylesheet.ts';
import type { Recipe } from '../../compiler/recipe.ts';
import type { DocumentParser } from '../../runtime/environment.ts';
import type { Manifest } from '../../runtime/program.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { Client } from '../client.ts';
import type { Recording } from '../recording.ts';
import type { Argument, CompileRequest } from '../requests.ts';
import type { Entries, Entry } from './entry.ts';
import type { ProgramSources } from './stored-program.ts';

export interface CacheQuery {
  readonly request: CompileRequest;
  /** Where the stylesheet was found. */
  readonly uri: string;
  readonly parameters: Map<string, Argument>;
  /** The client through which the compilation reads its files. */
  readonly client: Client;
  /** Receives what the compilation reads or, on a cache hit, the sources that the entries were compiled from. */
  readonly recording: Recording;
}

/** One stylesheet's place in the cache. */
export interface CacheSlot extends BaseShelf {
  /**
   * The cached entries, if nothing that went into them has changed. On a hit the sources count as read, and the
   * compilation's warnings are given again.
   */
  load(): Entries | undefined;
  /** Wraps the settings so as to note which parameters and resources the compiler uses. */
  observe(settings: CompileSettings): CompileSettings;
  /** New entries for what was compiled under the observed settings. Undefined if a later run could not check them. */
  create(manifest: Manifest, recipe: Recipe): Entries | undefined;
}

export interface Cache extends Required<Pick<ProgramSources, 'compile'>> {
  /** Undefined if the stylesheet cannot be cached. */
  slotFor(query: CacheQuery): CacheSlot | undefined;
  write(entry: Entry): void;
  /** For one run of a large stylesheet, a parser that keeps the trees of the documents which come with it. */
  parserFor(recording: Recording): DocumentParser;
}
