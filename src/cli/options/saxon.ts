/** Translates Saxon's command line into xslt-run's own arguments. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { isFolder } from '../../host/file-status.ts';
import { pathOf, uriOf } from '../../host/paths.ts';
import { resolveUri } from '../../xml/uri.ts';
import { ownValueCount, splitAssignment, usageError } from './arguments.ts';
import { SAXON_OPTIONS } from './saxon-options.ts';

/** Saxon takes the files that are not hidden, whatever their extension, and no subfolder. */
function filesIn(folder: string): string[] {
  const path = asPath(folder);
  const paths = readdirSync(path).flatMap((name) => (name.startsWith('.') ? [] : join(path, name)));
  return paths.filter((each) => !isFolder(each)).sort();
}

/** Sorts the words of a Saxon command line into options, parameters and file names, and translates them. */
class SaxonLine {
  readonly #options = new Map<string, string>();
  readonly #unnamed: string[] = [];
  readonly #words: string[] = ['--saxon'];
  readonly #parameters: string[] = [];

  constructor(given: readonly string[]) {
    for (let i = 0; i < given.length; i++) {
      const word = given[i];
      const count = ownValueCount(word);
      if (count !== undefined) {
        if (i + count >= given.length) throw usageError(`${word} needs a value`);
        this.#words.push(...given.slice(i, i + count + 1));
        i += count;
      } else if (/^--[^:=]*(=|$)/.test(word) && !word.includes('?')) this.#words.push(word);
      else if (/^-./.test(word)) this.#readOption(word);
      else (/^.+=/s.test(word) ? this.#parameters : this.#unnamed).push(word);
    }
  }

  #readOption(word: string): void {
    const [, name, given] = /^-([^:]*)(?::(.*))?$/s.exec(word) as RegExpExecArray;
    if (!Object.hasOwn(SAXON_OPTIONS, name)) {
      if (name.startsWith('-')) throw usageError(`Saxon's configuration feature -${name} is not supported`);
      const known = Object.keys(SAXON_OPTIONS).map((each) => `-${each}`);
      throw usageError(`Saxon has no option -${name}`).note(didYouMean(`-${name}`, known));
    }
    const { bare, means, instead } = SAXON_OPTIONS[name];
    const value = given || bare;
    if (means && value === undefined) throw usageError(`-${name} needs a value, as in -${name}:VALUE`);
    const words =
      typeof means === 'function'
        ? means(value ?? '')
        : means && Object.entries(means).find(([key]) => key === value)?.[1];
    if (!words) {
      const choices =
        means && instead === undefined && `-${name} takes ${Object.keys(means).join(' or ')}, not "${value}"`;
      throw usageError(choices || `Saxon's option ${word} is not supported`).note(instead);
    }
    this.#options.set(name, value ?? '');
    this.#words.push(...words);
  }

  /** With `-u` a name is a URI reference, in which `%20` is a space. */
  #located(name: string): string {
    return this.#options.has('u') ? resolveUri(name, uriOf('./')) : name;
  }

  #call(functionName: string, name: string): string {
    const uri = uriOf(name === '-' ? '/dev/stdin' : this.#located(name));
    return `Q{http://www.w3.org/2005/xpath-functions}${functionName}('${uri.replaceAll("'", "''")}')`;
  }

  #parameter(word: string): string[] {
    const [name, value] = splitAssignment(word.replace(/^[!?+]/, ''));
    if (word.startsWith('!')) return ['--serialize', `${name}=${value}`];
    if (word.startsWith('?')) return ['--param', name, value];
    if (!word.startsWith('+')) return ['--stringparam', name, value];
    const files = isFolder(value) ? filesIn(value) : [value];
    return ['--param', name, `(${files.map((file) => this.#call('doc', file)).join(', ')})`];
  }

  /**
   * Finds the input and the stylesheet. Where `-s:` or `-xsl:` is missing, the bare file names fill in, in that order.
   */
  #roles(): [source: string | undefined, stylesheet: string | undefined] {
    const options = this.#options;
    const names = [...this.#unnamed];
    const isAssociated = options.get('a') === 'on';
    const needsSource = !['it', 'json', 'nogo'].some((name) => options.has(name));
    const wanted = options.has('xsl') || isAssociated ? 0 : 1;
    const source = options.get('s') ?? (needsSource || names.length > wanted ? names.shift() : undefined);
    const stylesheet = options.get('xsl') ?? (isAssociated ? undefined : names.shift());
    if (names.length > 0) throw usageError(`${names[0]} is neither an option nor a parameter`);
    if (isAssociated && stylesheet !== undefined) throw usageError('-a and -xsl cannot be used together');
    if (source === undefined && (needsSource || isAssociated)) {
      throw usageError('no input is named').note('name one with -s:FILE, or start at a template with -it');
    }
    if (stylesheet === undefined && !isAssociated)
      throw usageError('no stylesheet is named').note('name one with -xsl:FILE');
    return [source, stylesheet];
  }

  #inputsAndOutput(source: string | undefined): string[] {
    const output = this.#options.get('o');
    if (source === undefined || !isFolder(source)) {
      if (output !== undefined && isFolder(output)) throw usageError(`-o:${output} is a folder, but the input is not`);
      return [...(output ? ['--output', asPath(output)] : []), '--', ...(source ? [this.#located(source)] : [])];
    }
    if (output === undefined) throw usageError(`-s:${source} is a folder, so -o: must name one too`);
    if (this.#options.get('a') === 'on') throw usageError('-a takes one file, not a folder');
    return ['--out-dir', asPath(output), '--', ...filesIn(source)];
  }

  translate(): string[] {
    const words = this.#words;
    if (['--help', '--help-all', '-h', '--version', '-V'].some((word) => words.includes(word))) return words;
    const [source, stylesheet] = this.#roles();
    const json = this.#options.get('json');
    return [
      ...words,
      ...this.#parameters.flatMap((word) => this.#parameter(word)),
      ...(this.#options.get('ea') === 'on' ? [] : ['--no-assertions']),
      ...(json === undefined ? [] : ['--context', this.#call('json-doc', json)]),
      ...(stylesheet === undefined ? [] : ['--stylesheet', this.#located(stylesheet)]),
      ...this.#inputsAndOutput(source),
    ];
  }
}

function asPath(name: string): string {
  return (name.startsWith('file:') ? pathOf(name) : undefined) ?? name;
}

export function fromSaxonWords(words: readonly string[]): string[] {
  return new SaxonLine(words).translate();
}
