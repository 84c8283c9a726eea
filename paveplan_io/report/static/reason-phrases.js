// Turns figures into the words of a reason, as solver/explanation/phrases.py does.

export class ReasonPhrases {
  constructor(words, startYear) {
    this.titles = words.titles;
    this.sentences = words.sentences;
    this.styles = words.styles;
    this.yearPrefix = words.yearPrefix;
    this.keepShare = words.keepShare;
    this.treatments = words.treatments;
    this.mostDecimals = words.mostDecimals;
    this.half = words.half;
    this.same = words.same;
    this.tie = words.tie;
    this.startYear = startYear;
  }

  say(sentence, words = {}) {
    return this.sentences[sentence].replace(/\{(\w+)\}/g, (_, name) => words[name]);
  }

  year(year) {
    return `${this.yearPrefix}${this.startYear + year}`;
  }

  below(first, second) {
    return second - first > this.same * Math.abs(first);
  }

  nearTie(first, second) {
    return Math.abs(first - second) < this.tie * Math.min(first, second);
  }

  write(style, value) {
    return value === Infinity ? "unlimited" : this.fixed(style, value, this.decimalsFor(style, value));
  }

  // Two figures that a sentence compares, with enough decimals to show which is the greater.
  apart(style, first, second) {
    let texts = [this.write(style, first), this.write(style, second)];
    if (texts[0] !== texts[1] || !(this.below(first, second) || this.below(second, first))) return texts;
    let decimals = this.decimalsFor(style, first);
    while (texts[0] === texts[1] && decimals < this.mostDecimals) {
      decimals++;
      texts = [this.fixed(style, first, decimals), this.fixed(style, second, decimals)];
    }
    return texts;
  }

  decimalsFor(style, value) {
    const { digits } = this.styles[style];
    let { decimals } = this.styles[style];
    if (Math.abs(value) > this.same) {
      while (this.units(style, value, decimals + 1) < 10 ** digits) decimals++;
    }
    return decimals;
  }

  units(style, value, decimals) {
    return Math.floor(Math.abs(value) * this.styles[style].scale * 10 ** decimals + this.half);
  }

  fixed(style, value, decimals) {
    const { prefix, suffix } = this.styles[style];
    const units = BigInt(this.units(style, value, decimals));
    const digits = String(units).padStart(decimals + 1, "0");
    const whole = digits.slice(0, digits.length - decimals).replace(/\B(?=(\d{3})+$)/g, ",");
    const fraction = decimals ? `.${digits.slice(-decimals)}` : "";
    return `${value < 0 && units ? "-" : ""}${prefix}${whole}${fraction}${suffix}`;
  }
}
