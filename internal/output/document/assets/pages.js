// The inspector's pages: of a state, of an operator, and of a search.
/* global add, button, factsOf, follow, nameOf */
/* exported statePage, rulePage, searchPage, listPage */

// The most lines of one list, and the most rows and columns of an operator's table.
const mostLines = 100;
const mostRows = 16;
const mostColumns = 5;

/**
 * Adds a link to the page that has a key.
 * @param {Element} parent
 * @param {string} key
 * @param {string} [text]
 * @returns {HTMLButtonElement}
 */
function pageLink(parent, key, text = key) {
  const element = add(parent, "button", "sy-link", text);
  element.type = "button";
  element.dataset.page = key;
  return element;
}

/**
 * Adds a paragraph. A part in brackets is a term.
 * @param {Element} parent
 * @param {...(string | [string])} parts
 * @returns {HTMLElement}
 */
function say(parent, ...parts) {
  const line = add(parent, "p");
  for (const part of parts) {
    if (Array.isArray(part)) add(line, "code", "", part[0]);
    else line.append(part);
  }
  return line;
}

/**
 * Adds a line for each of the first items, and a button for more.
 * @template T
 * @param {Element} parent
 * @param {T[]} items
 * @param {(line: HTMLElement, item: T) => void} write
 */
function lines(parent, items, write) {
  for (const item of items.slice(0, mostLines)) write(add(parent, "p", "sy-line"), item);
  if (items.length <= mostLines) return;
  const rest = add(parent, "div");
  const more = button(rest, `${items.length - mostLines} more`, "Show more", () => {
    more.remove();
    lines(rest, items.slice(mostLines), write);
  });
}

/** @type {(parent: Element, sheet: Sheet, arg: number) => void} */
const argument = (parent, sheet, arg) => {
  if (arg < 0) parent.append(nameOf(sheet, arg));
  else pageLink(parent, nameOf(sheet, arg));
};

/** @type {(parent: Element, sheet: Sheet, transitions: Transition[]) => void} */
const transitionLines = (parent, sheet, transitions) => lines(parent, transitions, (line, t) => {
  sheet.rules[t.rule].around.forEach((text, i) => {
    line.append(text);
    if (i < t.args.length) argument(line, sheet, t.args[i]);
  });
  line.append(" → ");
  argument(line, sheet, t.to);
  if (t.loss) add(line, "span", "sy-loss", ` ▾ loses ${t.loss}`);
});

/**
 * Adds a fold for each operator, which is filled when it opens.
 * @param {Element} page
 * @param {Sheet} sheet
 * @param {string} title
 * @param {Transition[]} transitions
 */
function byOperator(page, sheet, title, transitions) {
  add(page, "h6", "", `${title}: ${transitions.length}`);
  sheet.rules.forEach((rule, i) => {
    const own = transitions.filter((t) => t.rule === i);
    if (own.length === 0) return;
    const fold = add(page, "details");
    add(fold, "summary", "", `${rule.text}: ${own.length}`);
    fold.addEventListener("toggle", () => {
      transitionLines(fold, sheet, own);
      pageLink(say(fold), `rule${i}`, "its table");
    }, { once: true });
    fold.open = transitions.length <= 4;
  });
}

/** @type {(page: Element, sheet: Sheet) => void} */
const noteOmitted = (page, sheet) => {
  if (sheet.omitted > 0) say(page, `This page had no room for ${sheet.omitted} of the map's transitions.`);
};

/**
 * @param {Element} page
 * @param {Sheet} sheet
 * @param {number} index
 */
function statePage(page, sheet, index) {
  const state = sheet.states[index];
  add(page, "h5", "", `State ${state.name}`);
  say(page, `${state.about} ${state.count}`);
  add(page, "h6", "", "Facts");
  state.facts.forEach((facts, i) => say(page, sheet.examples ? `${sheet.examples[i]} ` : "", facts.length > 0 ? [facts.join(" ∧ ")] : "anything"));
  add(page, "h6", "", "Cheapest programs");
  for (const { text, cost, verdict } of state.cheapest) say(page, [text], ` cost ${cost}`, verdict ? `, ${verdict}` : "");
  /** @type {(title: string, iteration: number, relatives: Relative[]) => void} */
  const list = (title, iteration, relatives) => {
    add(page, "h6", "", `${title}, in iteration ${iteration}`);
    lines(page, relatives, (line, { name, facts }) => {
      if (/\d/.test(name)) pageLink(line, `${name} ${iteration}`, name);
      line.append(` ${facts}`);
    });
  };
  if (state.parent) list("Parent", sheet.from, [state.parent]);
  if (state.children) list("Children", sheet.iteration + 1, state.children);
  byOperator(page, sheet, "Transitions in", sheet.transitions.filter((t) => t.to === index));
  byOperator(page, sheet, "Transitions out", sheet.transitions.filter((t) => t.args.includes(index)));
  noteOmitted(page, sheet);
}

/**
 * Adds a table whose columns are an operator's last argument, and whose rows are the others.
 * @param {Element} page
 * @param {Sheet} sheet
 * @param {Transition[]} transitions those that matter most first
 */
function argumentTable(page, sheet, transitions) {
  const rowOf = (/** @type {Transition} */ t) => t.args.slice(0, -1).join();
  const columnOf = (/** @type {Transition} */ t) => t.args[t.args.length - 1];
  const rows = [...new Set(transitions.map(rowOf))].slice(0, mostRows);
  const columns = [...new Set(transitions.map(columnOf))].slice(0, mostColumns);
  const cells = new Map(transitions.map((t) => [t.args.join(), t]));
  const table = add(page, "table", "sy-grid");
  const head = add(table, "tr");
  add(head, "th");
  for (const column of columns) argument(add(head, "th"), sheet, column);
  for (const row of rows) {
    const line = add(table, "tr");
    const side = add(line, "th");
    for (const arg of row.split(",")) {
      argument(side, sheet, Number(arg));
      side.append(" ");
    }
    for (const t of columns.map((column) => cells.get(`${row},${column}`))) {
      const cell = add(line, "td", t?.loss ? "sy-loss" : "", t?.loss ? "▾" : "");
      if (t) argument(cell, sheet, t.to);
    }
  }
  say(page, "A column is the last argument, and a cell the result. ▾ loses facts.");
}

/**
 * @param {Element} page
 * @param {Sheet} sheet
 * @param {number} index
 * @returns {number[]} the states in which facts are lost
 */
function rulePage(page, sheet, index) {
  const own = sheet.transitions.filter((t) => t.rule === index);
  const losing = own.filter((t) => t.loss);
  const ordered = [...losing, ...own.filter((t) => !t.loss)];
  add(page, "h5", "", `Operator ${sheet.rules[index].text}`);
  say(page, `Facts are lost in ${losing.length} of its ${own.length} transitions.`);
  if (sheet.rules[index].args.length > 1) argumentTable(page, sheet, ordered);
  transitionLines(page, sheet, ordered);
  noteOmitted(page, sheet);
  return losing.map((t) => t.to);
}

/**
 * @param {Element} page
 * @param {Sheet} sheet
 * @param {number[]} states
 */
function listPage(page, sheet, states) {
  add(page, "h5", "", states.length === 1 ? "1 state" : `${states.length} states`);
  lines(page, states, (line, i) => {
    pageLink(line, sheet.states[i].name);
    line.append(" " + factsOf(sheet.states[i]));
  });
}

/**
 * Says where a program ends, and why it is not the candidate.
 * @param {Element} page
 * @param {Sheet} sheet
 * @param {Run} run
 */
function runPage(page, sheet, { end, cost, path }) {
  const state = sheet.states[end];
  add(page, "h5", "", state.final ? "Accepted" : "Rejected");
  const line = say(page, "Its run ends in ");
  pageLink(line, state.name);
  line.append(`. ${state.about}`);
  if (state.final && sheet.candidate >= 0) {
    const rank = cost > sheet.candidate ? "so it comes later" : cost < sheet.candidate ? "but the look-ahead skipped it" : "and of equals the first that the search meets wins";
    say(page, `It costs ${cost} and the candidate ${sheet.candidate}, ${rank}.`);
  }
  transitionLines(page, sheet, [...new Set(path)]);
}

/** @type {(text: string) => string} */
const spelled = (text) => text.replace(/("(?:\\.|[^"\\])*")|\s+/g, "$1").replace(/<=/g, "≤").replace(/>=/g, "≥").replace(/!=/g, "≠").replace(/==/g, "=");

/**
 * Tells whether a fact has some text in it. A number at the end of that must be whole.
 * @param {string} fact
 * @param {string} sought
 * @returns {boolean}
 */
function mentions(fact, sought) {
  return spelled(fact).split(sought).slice(1).some((after) => !/\d$/.test(sought) || !/^\d/.test(after));
}

/**
 * Shows the run of a text that is a program, and else the states that have it as a fact or name.
 * @param {Element} page
 * @param {Sheet} sheet
 * @param {string} text
 * @returns {{states: number[], path: Transition[]}} what is to light up
 */
function searchPage(page, sheet, text) {
  const { run, stuck } = follow(sheet, text);
  const sought = spelled(text);
  const states = sheet.states.flatMap(({ name, facts }, i) => (name === sought || facts.flat().some((fact) => mentions(fact, sought)) ? [i] : []));
  if (run) runPage(page, sheet, run);
  else if (states.length > 0) listPage(page, sheet, states);
  else if (stuck) say(page, "This map has no transition for ", [stuck], ". It fails, is a dead end, or lies past the map's edge.");
  else say(page, "No state has this fact, and it is no program of the grammar.");
  if (!run && states.length === 0 && stuck) noteOmitted(page, sheet);
  if (run || states.length === 0 && stuck) say(page, "For the whole story, run ", [`why ${text}`]);
  return run ? { states: run.path.map((t) => t.to), path: run.path } : { states, path: [] };
}
