import { NAME_PART, NAME_START } from '../characters.ts';

const S = '[ \\t\\r\\n]';
const NCNAME = `[${NAME_START}][${NAME_PART}]*`;
const NAME = `[:${NAME_START}][:${NAME_PART}]*`;
const NMTOKEN = `[:${NAME_PART}]+`;
const LITERAL = `"[^"]*"|'[^']*'`;
const PUBID_CHARACTER = '-a-zA-Z0-9 \\r\\n()+,./:=?;!*#@$_%';
const PUBID_LITERAL = `"[${PUBID_CHARACTER}']*"|'[${PUBID_CHARACTER}]*'`;
/** Captures the public and the system literal. */
const EXTERNAL_ID = `(?:SYSTEM|PUBLIC${S}+(${PUBID_LITERAL}))${S}+(${LITERAL})`;

function choiceOf(token: string): string {
  return `\\(${S}*${token}(?:${S}*\\|${S}*${token})*${S}*\\)`;
}

/** The productions of XML 1.0 for declarations whose parameter entities have been replaced, without `<!` and `>`. */
export class Grammar {
  readonly doctype = new RegExp(`^<!DOCTYPE${S}+${NAME}(?:${S}+${EXTERNAL_ID})?${S}*(?=[[>])`, 'u');
  readonly entity = new RegExp(
    `^ENTITY${S}+(%${S}+)?(${NCNAME})${S}+(?:(${LITERAL})|${EXTERNAL_ID}(${S}+NDATA${S}+${NCNAME})?)${S}*$`,
    'u',
  );
  readonly notation = new RegExp(
    `^NOTATION${S}+${NCNAME}${S}+(?:${EXTERNAL_ID}|PUBLIC${S}+(?:${PUBID_LITERAL}))${S}*$`,
    'u',
  );
  readonly attributeList = new RegExp(`^ATTLIST${S}+(${NAME})`, 'u');
  /** Captures the name, the type and the default value. */
  readonly attributeDefinition = new RegExp(
    `${S}+(${NAME})${S}+(CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?|NOTATION${S}+${choiceOf(NAME)}|${choiceOf(NMTOKEN)})` +
      `${S}+(?:#REQUIRED|#IMPLIED|(?:#FIXED${S}+)?(${LITERAL}))`,
    'uy',
  );
  readonly #element = new RegExp(`^ELEMENT${S}+(${NAME})${S}+(?:(?:EMPTY|ANY)${S}*$|(?=\\())`, 'u');
  readonly #mixed = new RegExp(`^\\(${S}*#PCDATA(?:(?:${S}*\\|${S}*${NAME})*${S}*\\)\\*|${S}*\\))${S}*$`, 'u');
  readonly #particles = new RegExp(`${NAME}[?*+]?`, 'gu');

  /** Undefined if the declaration is malformed. */
  element(text: string): { name: string; hasElementContent: boolean } | undefined {
    const head = this.#element.exec(text);
    if (!head) return undefined;
    const model = text.slice(head[0].length);
    if (model === '' || this.#mixed.test(model)) return { name: head[1], hasElementContent: false };
    const isChildren = isGroup(
      model
        .replace(this.#particles, 'n')
        .replace(/\)[?*+]/g, ')')
        .replace(/[ \t\r\n]+/g, ''),
    );
    return isChildren ? { name: head[1], hasElementContent: true } : undefined;
  }
}

/** Whether a content model, with `n` for each name and no spaces or occurrence marks, is a choice or a sequence. */
function isGroup(model: string): boolean {
  const separators: string[] = [];
  let wantsParticle = true;
  for (let at = 0; at < model.length; at++) {
    const token = model[at];
    if (wantsParticle) {
      if (token === '(') separators.push('');
      else if (token === 'n') wantsParticle = false;
      else return false;
    } else if (token === ')') {
      separators.pop();
      if (separators.length === 0) return at === model.length - 1;
    } else {
      if ((token !== '|' && token !== ',') || (separators.pop() || token) !== token) return false;
      separators.push(token);
      wantsParticle = true;
    }
  }
  return false;
}
