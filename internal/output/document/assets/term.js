// Reads a typed program as the statement "why" does, and follows it through a map's transitions.
/* exported follow */

/**
 * @typedef {object} Term
 * @property {string} name an operator, or a leaf in one spelling
 * @property {Term[] | null} args
 * @property {string} text as it was typed
 */

const termToken = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\p{L}\p{N}_]+|[()[\],;"']|[^\s\p{L}\p{N}_()[\],;"']+/gu;
const termSign = /^[^\p{L}\p{N}_()[\],;"']/u;

/**
 * Operators join from the left, and products bind tighter.
 * @param {string} text
 * @returns {Term | null}
 */
function parseTerm(text) {
  const tokens = Array.from(text.matchAll(termToken));
  let at = 0;
  const peek = () => tokens[at]?.[0] ?? "";
  const take = () => {
    if (at === tokens.length) throw new SyntaxError();
    return tokens[at++][0];
  };
  /** @param {string} token */
  const expect = (token) => {
    if (take() !== token) throw new SyntaxError();
  };
  /** @type {(start: number, name: string, args: Term[] | null) => Term} */
  const term = (start, name, args) => ({ name, args, text: text.slice(tokens[start].index, tokens[at]?.index).trim() });

  /** @type {(tight: boolean) => Term} */
  const infix = (tight) => {
    const [start, operand] = [at, tight ? primary : () => infix(true)];
    let left = operand();
    while (termSign.test(peek()) && tight === /^[*×/%]/.test(peek())) left = term(start, take().replace("×", "*"), [left, operand()]);
    return left;
  };

  /** @returns {Term} */
  function primary() {
    const [start, first] = [at, take()];
    if (first === "(") {
      const inner = infix(false);
      expect(")");
      return inner;
    }
    if (first === "[") {
      const items = [first];
      for (let depth = 1; depth > 0; items.push(take())) depth += Number(peek() === "[") - Number(peek() === "]");
      return term(start, items.filter((item) => item !== ",").join(" "), null);
    }
    if (first === "-" && /^\d/.test(peek())) return term(start, first + take(), null);
    if (termSign.test(first)) return term(start, first, [primary()]);
    if (/^'.*'$/s.test(first)) return term(start, `"${first.slice(1, -1).replace(/\\'/g, "'").replace(/"/g, '\\"')}"`, null);
    if (peek() !== "(") return term(start, first, null);
    const args = [];
    for (take(); peek() !== ")"; args.push(infix(false))) if (args.length > 0) expect(",");
    take();
    return term(start, first, args);
  }

  try {
    const whole = infix(false);
    return at === tokens.length ? whole : null;
  } catch {
    return null;
  }
}

/** @typedef {{end: number, cost: number, path: Transition[]}} Run */

/**
 * Returns a program's run. If there is none, stuck is the first part that fits
 * the grammar and has no transition, or "" if the text is no program.
 * @param {Sheet} sheet
 * @param {string} text
 * @returns {{run: Run | null, stuck: string}}
 */
function follow(sheet, text) {
  const leaves = sheet.leaves.map((leaf) => parseTerm(leaf.text)?.name ?? leaf.text);
  /** @type {Map<Term, (Run | null)[]>} */
  const done = new Map();
  let stuck = "";

  /** @type {(symbol: number, term: Term) => Run | null} */
  const reach = (symbol, term) => {
    const { name, terminal, input } = sheet.symbols[symbol];
    if (terminal) {
      if (term.args || input && term.name !== name) return null;
      const i = leaves.findIndex((leaf, k) => leaf === term.name && sheet.leaves[k].symbol === symbol);
      return { end: i < 0 ? NaN : ~i, cost: sheet.leaves[i]?.cost ?? 0, path: [] };
    }
    const runs = done.get(term) || [];
    done.set(term, runs);
    if (runs[symbol] === undefined) {
      runs[symbol] = null; // for bare rules that go in a circle
      for (let i = 0; i < sheet.rules.length && !runs[symbol]; i++) if (sheet.rules[i].result === symbol) runs[symbol] = apply(i, term);
    }
    return runs[symbol];
  };

  /** @type {(index: number, term: Term) => Run | null} */
  const apply = (index, term) => {
    const rule = sheet.rules[index];
    const isCalled = term.args && rule.name.toLowerCase() === term.name.toLowerCase();
    const standsAlone = rule.bare || rule.name === "id" && term.name === sheet.symbols[rule.args[0]]?.name;
    const args = isCalled ? term.args : standsAlone ? [term] : null;
    if (!args || args.length !== rule.args.length) return null;
    const below = args.flatMap((arg, i) => reach(rule.args[i], arg) ?? []);
    if (below.length < args.length) return null;
    const taken = sheet.transitions.find((t) => t.rule === index && t.args.every((arg, i) => arg === below[i].end));
    if (taken) return { end: taken.to, cost: below.reduce((sum, run) => sum + run.cost, rule.cost), path: [...below.flatMap((run) => run.path), taken] };
    if (isCalled || !below.some((run) => Number.isNaN(run.end))) stuck ||= term.text;
    return null;
  };

  const whole = parseTerm(text);
  return { run: whole && reach(sheet.start, whole), stuck };
}
