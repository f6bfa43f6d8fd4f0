import type { Dialect } from '../../dialect/dialect.ts';
import type { QualifiedName } from '../../xml/names.ts';
import { FunctionLibrary, type LibraryEntry } from '../library.ts';

const ABOUT_PROCESSOR = /^((element|function|type)-available|system-property|available-system-properties)$/;

/** Of the functions that XSLT adds, a static expression has only those about the processor (XSLT 3.0, 9.7). */
export class StaticLibrary extends FunctionLibrary {
  readonly #xpath = new FunctionLibrary('XPath');

  override find(name: Omit<QualifiedName, 'prefix'>, dialect: Dialect): LibraryEntry[] {
    return ABOUT_PROCESSOR.test(name.local) ? super.find(name, dialect) : this.#xpath.find(name, dialect);
  }
}
