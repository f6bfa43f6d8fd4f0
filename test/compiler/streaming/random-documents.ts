/** A lookup document. Its order is not that of its keys, and some keys have two entries. */
export const CODES = '<t><e k="2" i="e1"><b>5</b></e><e k="1" i="e2"/><e k="2" i="e3"><a k="1" i="e4"/></e></t>';

const LEAVES = ['t', ' ', 'é&amp;', '7', '<!--c-->', '<?p i?>'];

/** A small input whose records nest and repeat their keys. Each element has a number of its own, in `i`. */
export function randomDocument(random) {
  let count = 0;
  const element = (depth) => {
    const name = random.pick(['a', 'a', 'b', 'b', 'p:c']);
    const start = `${name} i="${++count}"${random.pick([' k="1"', ' k="1"', ' k="2"', ' k="2" p:j="é"'])}`;
    const children = Array.from({ length: depth < 3 ? random.below(4) : 0 }, () =>
      random.oneIn(3) ? random.pick(LEAVES) : element(depth + 1),
    );
    return `<${start}>${children.join('')}</${name}>`;
  };
  const records = Array.from({ length: 2 + random.below(3) }, () => element(random.below(2)));
  return `<!--x--><r i="0" k="1" xmlns:p="urn:p">${records.join(random.pick(['', '\n']))}</r><?end?>`;
}
