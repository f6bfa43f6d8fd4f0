// A large library of templates loads the same documents of its own in every run, such as DocBook's translations.
// Parsing those would be a tenth of a short run, so the cache keeps their trees.

import type { DocumentParser } from '../../runtime/environment.ts';
import { parseDocument } from '../../tree/document-builder.ts';
import type { Recording } from '../recording.ts';

/** A folder with this many modules is taken for the library's, and not for one of the user's documents. */
const FEWEST_MODULES = 4;
const MOST_DOCUMENTS = 8;
const MOST_BYTES = 1 << 20;

const folderOf = (uri: string): string => uri.slice(0, uri.lastIndexOf('/'));

/** The parser for one run of the stylesheet that was compiled from the recording. */
export function libraryDocumentParser(recording: Recording): DocumentParser {
  let left = MOST_DOCUMENTS;
  const modulesIn = (folder: string): number =>
    new Set([...recording.values()].map(({ uri }) => uri).filter((uri) => folderOf(uri) === folder)).size;
  return (ground, resource, options, variant) => {
    const { uri, source } = resource;
    const isSmall = source.size !== undefined && source.size <= MOST_BYTES;
    if (left === 0 || !isSmall || modulesIn(folderOf(uri)) < FEWEST_MODULES)
      return parseDocument(ground, resource, options);
    left--;
    const { parseOrRestore }: typeof import('./stored-trees.ts') = require('./stored-trees.ts');
    return parseOrRestore(ground, resource, options, variant);
  };
}
