/** Seeded choices. An input depends on its seed and its index alone, so that a run can resume anywhere. */
export class Random {
  constructor(seed, index) {
    this.state = Math.imul(seed, 0x85ebca6b) ^ Math.imul(index, 0xc2b2ae35);
  }

  below(limit) {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * limit);
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** Applies one to three changes, and mostly one. */
  mutate(text, change) {
    let changed = text;
    for (let count = this.pick([1, 1, 1, 2, 2, 3]); count > 0; count--) changed = change(changed);
    return changed;
  }
}
