// Finds the parts of a text without parsing it, since it may be malformed. A span is `[from, to]`.

export function splice(text, [from, to], replacement = '') {
  return text.slice(0, from) + replacement + text.slice(to);
}

export function spansOf(text, pattern) {
  return [...text.matchAll(pattern)].map(({ index, 0: found }) => [index, index + found.length]);
}

export function tokensOf(text) {
  return spansOf(text, /[\w.:$-]+|[\s\S]/gu);
}

/** Each element's `name`, its `span`, and the span of its `content`. The outermost is last. */
export function elementsOf(text) {
  const elements = [];
  const open = [];
  for (const { index, 0: tag, 1: name } of text.matchAll(/<\/?([\w:.-]+)(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/g)) {
    const end = index + tag.length;
    if (tag.endsWith('/>')) elements.push({ name, span: [index, end], content: [end, end] });
    else if (tag[1] !== '/') open.push([index, end]);
    else if (open.length > 0) {
      const [start, inside] = open.pop();
      elements.push({ name, span: [start, end], content: [inside, index] });
    }
  }
  return elements;
}

/** The attributes in double quotes, but for namespace declarations. */
export function attributesOf(text) {
  const found = text.matchAll(/\s(?!xmlns|exclude-result)([\w:-]+)="([^"<]*)"/g);
  return [...found].map(({ index, 0: all, 1: name, 2: value }) => ({ name, value, span: [index, index + all.length] }));
}

/** Deletes, doubles, moves or replaces a few tokens, or puts in one of `words`. */
export function mutateTokens(random, text, words) {
  const tokens = tokensOf(text);
  if (tokens.length === 0) return random.pick(words);
  const first = random.below(tokens.length);
  const span = [tokens[first][0], tokens[Math.min(first + random.pick([0, 0, 1, 3]), tokens.length - 1)][1]];
  const inside = span[0] + random.below(span[1] - span[0]);
  return random.pick([
    () => splice(text, span),
    () => splice(text, span, text.slice(...span).repeat(random.oneIn(50) ? 600 : 2)),
    () => splice(text, span, text.slice(...random.pick(tokens))),
    () => splice(text, span, random.pick(words)),
    () => splice(text, [span[1], span[1]], random.pick(words)),
    () => splice(text, [inside, inside], random.pick(words)),
  ])();
}
