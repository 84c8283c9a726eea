// Finds a street however it is written, so that "Beacon Street" finds "BEACON ST".
// `fold` follows street_words in paveplan_io/corridors/street_names.py.

const LEAST_LIKENESS = 0.5; // Of letter pairs in common, for a name to be offered in the place of a misspelt one

const plainText = (text) => text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f'’]/g, "").trim();
const letterPairs = (text) => new Set(Array.from(` ${text}`, (_, place) => ` ${text} `.slice(place, place + 2)));

export class Spelling {
  // `shortForms` has each word's, such as "st" for "street".
  constructor(shortForms) {
    this.shortForms = new Map(Object.entries(shortForms));
    this.folded = new Map();
    this.pairs = null;
  }

  fold(text) {
    if (!this.folded.has(text)) {
      const plain = plainText(text);
      const found = plain.replaceAll(".", "").matchAll(/0*(\d+)(?:(?:st|nd|rd|th)\b)?|\p{L}+/gu);
      const words = Array.from(found, ([word, number]) => number ?? this.shortForms.get(word) ?? word);
      this.folded.set(text, { plain, words, joined: words.join("") });
    }
    return this.folded.get(text);
  }

  // A test of whether some texts, between them, have every word that was typed.
  finder(typed) {
    const parts = plainText(typed).split(/[\s,]+/).filter(Boolean);
    const tests = parts.map((part, place) => {
      // An id such as "41.05" is matched only as it is written.
      const words = /\d\.\d/.test(part) ? [] : this.fold(part).words;
      const begun = place === parts.length - 1 ? this.shortFormsFrom(part) : [];
      return (text) => text.plain.includes(part) || (/^\p{L}{4}/u.test(part) && text.joined.includes(part))
        || (words.length > 0 && words.every((word) => text.words.includes(word)))
        || begun.some((word) => text.words.includes(word));
    });
    return (...texts) => tests.every((test) => texts.some((text) => test(this.fold(text))));
  }

  // The last word may be half typed.
  shortFormsFrom(start) {
    return start.length < 3 ? [] : [...this.shortForms].filter(([word]) => word.startsWith(start)).map(([, short]) => short);
  }

  // 0 for the very text that was typed, 1 for another spelling, 2 if it starts so, and otherwise 3.
  rank(typed, text) {
    const [wanted, own] = [this.fold(typed), this.fold(text)];
    return own.plain === wanted.plain ? 0 : own.joined === wanted.joined ? 1 : own.joined.startsWith(wanted.joined) ? 2 : 3;
  }

  // The name most like a misspelt one, or null.
  nearest(typed, names) {
    const pairsOf = (text) => letterPairs(this.fold(text).words.join(" "));
    const wanted = pairsOf(typed);
    this.pairs ??= [...new Set(names)].filter(Boolean).map((name) => [name, [...pairsOf(name)]]);
    let [nearest, best] = [null, LEAST_LIKENESS];
    for (const [name, pairs] of this.pairs) {
      // Mostly how much of the question the name has, so that "Street" at its end counts little against it.
      const likeness = pairs.filter((pair) => wanted.has(pair)).length / (0.8 * wanted.size + 0.2 * pairs.length);
      if (likeness > best) [nearest, best] = [name, likeness];
    }
    return nearest;
  }
}
