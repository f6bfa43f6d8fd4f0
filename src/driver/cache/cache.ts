/** What the driver asks of a compile cache. A platform without files has none. */
import type { BaseShelf } from '../../compiler/compile-stylesheet.ts';
import type { Recipe } from '../../compiler/recipe.ts';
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
  /** The one that the compilation reads through. */
  readonly client: Client;
  /** What the compilation reads goes here, and so does what an entry stands for. */
  readonly recording: Recording;
}

/** One stylesheet's place in the cache. */
export interface CacheSlot extends BaseShelf {
  /** The entries, if nothing that went into them has changed. A hit reads and warns as the compilation did. */
  load(): Entries | undefined;
  /** The same settings, noting what the compiler takes from them. */
  observe(settings: CompileSettings): CompileSettings;
  /** The entries for what was compiled under those settings, unless no later run could tell whether they hold. */
  create(manifest: Manifest, recipe: Recipe): Entries | undefined;
}

export interface Cache extends Required<Pick<ProgramSources, 'compile'>> {
  /** Undefined for a stylesheet that cannot be kept. */
  slotFor(query: CacheQuery): CacheSlot | undefined;
  write(entry: Entry): void;
}
