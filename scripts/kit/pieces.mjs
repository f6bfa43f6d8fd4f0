// Cuts a minified script into the pieces that src/standalone/writer/kit-linker.ts describes and puts together again.
import { parseAst } from 'rolldown/parseAst';

/** Methods that JavaScript calls without anybody naming them, and those of the errors that users catch. */
const ALWAYS_CALLED = new Set(['constructor', 'toString', 'valueOf', 'toJSON', 'next', 'return', 'place']);
const RESERVED = new Set(['as', 'do', 'if', 'in', 'of']);
const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ$_';

function declaratorsOf(statement) {
  if (statement.type === 'VariableDeclaration') return statement.declarations;
  return statement.type.endsWith('Declaration') ? [statement] : [];
}

/** The names that a declaration or a destructuring pattern binds. */
function boundNames(node) {
  if (!node) return [];
  if (node.type === 'Identifier') return [node.name];
  const inner = node.properties ?? node.elements ?? [node.id ?? node.value ?? node.left ?? node.argument];
  return inner.flatMap(boundNames);
}

/** Gives each top-level name a two-character one that the script does not use, or a longer one once those run out. */
function shortNamesFor(names, code) {
  const taken = new Set([...RESERVED, ...code.match(/(?<![\w$])[\w$]{2}(?![\w$])/g)]);
  const pairs = [...LETTERS].flatMap((first) => [...`${LETTERS}0123456789`].map((second) => first + second));
  const free = pairs.filter((name) => !taken.has(name));
  return new Map(names.map((name, i) => [name, name.length <= 2 ? name : (free[i] ?? `$$${i.toString(36)}`)]));
}

/** The text with which a string or a template starts. */
function leadingText(node) {
  return node?.type === 'TemplateLiteral' ? node.quasis[0].value.cooked : node?.value;
}

class Cutter {
  pieces = [];
  #at = 0;
  #piece;
  /** The top-level class whose members are being read. */
  #owner;

  constructor(code, shortNames, define) {
    Object.assign(this, { code, shortNames, define });
  }

  statement(statement, previous) {
    const declarators = declaratorsOf(statement);
    if (statement.directive || statement.type === 'EmptyStatement') return;
    if (declarators.length === 0) this.#sideEffect(statement, previous);
    for (const declarator of declarators) this.#declaration(declarator, statement.kind);
  }

  #declaration(node, kind) {
    const names = boundNames(node).map((name) => this.shortNames.get(name));
    const [name] = names;
    // A destructuring pattern is one piece, under its first name. Each other name gets an empty piece that uses that.
    for (const other of names.slice(1)) this.pieces.push({ text: '', when: [other], uses: new Set([name]) });
    this.#at = node.start;
    this.#open([name], kind ? `${kind} ` : '');
    const value = node.init ?? node;
    if (node.id.name) this.#reference(node.id, true);
    else this.#visit(node.id);
    if (value.type.startsWith('Class')) this.#class(value, name);
    else this.#children(node, 'id');
    this.#write(node.end, kind ? ';' : '');
  }

  /** A statement that declares nothing must prepare what was declared just before it, and is kept with that. */
  #sideEffect(statement, previous) {
    this.#at = statement.start;
    this.#open([this.shortNames.get(previous)]);
    this.#visit(statement);
    this.#write(statement.end, ';');
    if (!this.#piece.uses.has(this.shortNames.get(previous))) {
      throw new Error(`a compiled module cannot tell when it needs this statement: ${this.#piece.text}`);
    }
  }

  /**
   * Cuts a class into pieces. The symbol `X` needs only an empty class, for `instanceof`, and `X!` needs one that
   * works.
   */
  #class({ superClass, body }, name) {
    const parent = superClass && this.shortNames.get(superClass.name);
    if (parent) this.#reference(superClass, true);
    else if (superClass) this.#visit(superClass);
    this.#write(body.start + 1, '');
    this.#open([`${name}!`]);
    if (parent) this.#piece.uses.add(`${parent}!`);
    this.#owner = name;
    for (const member of body.body) {
      const { type, key, computed } = member;
      const isOptional = type === 'MethodDefinition' && !computed && key.name && !ALWAYS_CALLED.has(key.name);
      this.#open(isOptional ? [`${name}!`, this.#memberSymbol(key)] : [`${name}!`]);
      if (computed) this.#visit(key);
      this.#children(member, 'key');
      this.#write(member.end, type === 'PropertyDefinition' && this.code[member.end - 1] !== ';' ? ';' : '');
    }
    this.#owner = undefined;
    this.#open([name]);
  }

  /**
   * Cuts a `define(signature, implementation, traits)`. A module keeps only the function's name, and the implementation
   * if it calls the function.
   */
  #definition({ callee, arguments: [signature, implementation], end }) {
    const start = leadingText(signature);
    const { when } = this.#piece;
    this.#visit(callee);
    this.#write(signature.start, JSON.stringify(start.slice(0, start.indexOf('(') + 1)));
    if (implementation) {
      this.#at = implementation.start;
      this.#open([...when, `"${start}`], ',');
      this.#visit(implementation);
      this.#write(implementation.end, '');
    }
    this.#at = end;
    this.#open(when, ')');
  }

  #visit(node) {
    const { type } = node;
    if (type === 'Identifier') this.#reference(node);
    else if (type === 'PrivateIdentifier') this.#piece.uses.add(this.#memberSymbol(node));
    else if (type === 'Literal' || type === 'TemplateElement') this.#text(node.value?.cooked ?? node.value);
    else if (type === 'CallExpression' && this.#isDefinition(node)) this.#definition(node);
    else if (type === 'BinaryExpression' && node.operator === 'instanceof' && node.right.type === 'Identifier') {
      this.#visit(node.left);
      this.#reference(node.right, true);
    } else if (type === 'MemberExpression' && !node.computed) {
      this.#visit(node.object);
      this.#piece.uses.add(this.#memberSymbol(node.property));
    } else if (type === 'ObjectPattern') {
      for (const { key } of node.properties) if (key?.name) this.#piece.uses.add(`.${key.name}`);
      this.#children(node);
    } else if (node.key && !node.computed) {
      if (node.shorthand && this.shortNames.has(node.key.name)) this.#write(node.start, `${node.key.name}:`);
      this.#children(node, 'key');
    } else this.#children(node, 'label');
  }

  #isDefinition({ callee, arguments: [signature, implementation] }) {
    return (
      callee.name === this.define && leadingText(signature)?.includes('(') && implementation?.type !== 'SpreadElement'
    );
  }

  #children(node, skipped) {
    const children = Object.entries(node).flatMap(([field, value]) => (field === skipped ? [] : value));
    const nodes = children.filter((child) => typeof child?.type === 'string');
    for (const child of nodes.sort((a, b) => a.start - b.start)) this.#visit(child);
  }

  #reference({ name, start, end }, isWeak = false) {
    const short = this.shortNames.get(name);
    if (!short) return;
    this.#write(start, short);
    this.#at = end;
    this.#piece.uses.add(short).add(isWeak ? short : `${short}!`);
  }

  /** A string may name the method that `object[name]` calls. */
  #text(value) {
    if (typeof value === 'string' && /^[a-z]\w*$/.test(value)) this.#piece.uses.add(`.${value}`);
  }

  #memberSymbol({ type, name }) {
    return type === 'PrivateIdentifier' ? `${this.#owner}#${name}` : `.${name}`;
  }

  #open(when, text = '') {
    this.#piece = { text, when, uses: new Set() };
    this.pieces.push(this.#piece);
  }

  /** Copies the script up to an offset, and adds some text. */
  #write(offset, text) {
    this.#piece.text += this.code.slice(this.#at, offset) + text;
    this.#at = offset;
  }
}

/** `define` is the top-level name of the function that defines a library function. */
export function cutIntoPieces(code, define) {
  const { body } = parseAst(code, { sourceType: 'script' });
  const shortNames = shortNamesFor(body.flatMap(declaratorsOf).flatMap(boundNames), code);
  const cutter = new Cutter(code, shortNames, define);
  let previous;
  for (const statement of body) {
    cutter.statement(statement, previous);
    previous = declaratorsOf(statement).flatMap(boundNames).at(-1) ?? previous;
  }
  const awaited = new Set(cutter.pieces.flatMap(({ when }) => when));
  const isAwaited = (symbol) => awaited.has(symbol) || symbol.endsWith('!');
  const pieces = cutter.pieces.map(({ text, when, uses }) => [text, when, [...uses].filter(isAwaited)]);
  return { pieces, shortNames };
}
