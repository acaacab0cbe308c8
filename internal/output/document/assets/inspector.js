// Puts a panel beside a map, which shows what is clicked or sought there.
/* global all, add, button, factsOf, listPage, rulePage, searchPage, statePage, takeKeys, tilesOf, unpack */
/* exported inspect */

/**
 * Opens a page by its key: "" for the first, "q7" for a state, "q7 3" for one of
 * iteration 3, "rule2" for an operator, "bundle4" for a group, and "?text" for a search.
 * @typedef {(key: string) => Promise<void>} Open
 */

/**
 * Gives each map of an output its inspector.
 * @param {HTMLElement[]} figures
 * @param {Visit} visit
 */
function inspect(figures, visit) {
  /** @type {Map<number, Open>} */
  const inspectors = new Map();
  /** @type {(name: string, iteration: number) => boolean} */
  const elsewhere = (name, iteration) => {
    const open = inspectors.get(iteration);
    if (!open || !visit(iteration, "map")) return false;
    open(name);
    return true;
  };
  for (const figure of figures) {
    const iteration = Number(/\d+$/.exec(all(figure, "svg")[0].ariaLabel || "")?.[0]);
    inspectors.set(iteration, inspector(figure, elsewhere));
  }
}

/**
 * Takes the fold under a map for the first page, and makes links of its keyed terms.
 * @param {HTMLElement} figure
 * @returns {HTMLElement}
 */
function firstPage(figure) {
  const fold = all(figure, ":scope > details")[0];
  const page = document.createElement("div");
  page.append(...Array.from(fold.children).slice(1));
  fold.remove();
  for (const term of all(page, "code[data-key]")) {
    const link = Object.assign(document.createElement("button"), { type: "button", className: "sy-link", textContent: term.textContent });
    link.dataset.page = term.dataset.key;
    term.replaceWith(link);
  }
  add(page, "p", "sy-help", "Click a state, or move among them with the arrow keys.");
  return page;
}

/**
 * @param {HTMLElement} figure
 * @param {(name: string, iteration: number) => boolean} elsewhere shows a state of another iteration, if the output has its map
 * @returns {Open}
 */
function inspector(figure, elsewhere) {
  const frame = all(figure, ".sy-frame")[0];
  const svg = /** @type {SVGSVGElement} */ (frame.querySelector("svg"));
  const first = firstPage(figure);
  const both = add(figure, "div", "sy-inspecting");
  figure.prepend(both);
  both.append(frame);
  const panel = add(both, "div", "sy-inspector");
  const bar = add(panel, "form");
  const back = button(bar, "‹", "Back", () => goBack());
  button(bar, "⌂", "Overview", () => open(""));
  const box = Object.assign(add(bar, "input"), { type: "search", placeholder: "a fact, or a program", ariaLabel: "Find a fact or a program", spellcheck: false });
  const holder = add(panel, "div", "sy-page");
  holder.setAttribute("aria-live", "polite");
  holder.append(first);

  /** @type {Promise<{sheet: Sheet, tiles: Tiles}> | undefined} */
  let loading;
  const load = () => (loading ??= unpack(figure.dataset.sheet || "").then((sheet) => ({ sheet, tiles: tilesOf(svg, sheet) })));
  const history = [""];
  // The state from which the arrow keys go on.
  let place = -1;

  /** @param {string} key */
  async function show(key) {
    const { sheet, tiles } = await load();
    const page = key ? document.createElement("div") : first;
    const number = Number(/\d+$/.exec(key)?.[0]);
    const state = sheet.states.findIndex(({ name }) => name === key);
    const [name, iteration = sheet.iteration] = key.split(" ");
    if (key.startsWith("?")) {
      const { states, path } = searchPage(page, sheet, key.slice(1));
      tiles.mark(-1, states, path);
    } else if (state >= 0) {
      statePage(page, sheet, place = state);
      tiles.mark(state, [], sheet.transitions.filter((t) => t.to === state));
    } else if (key.startsWith("rule")) {
      tiles.mark(-1, rulePage(page, sheet, number), []);
    } else if (key.startsWith("bundle") && sheet.bundles) {
      listPage(page, sheet, sheet.bundles[number]);
      tiles.mark(place = sheet.bundles[number][0], [], []);
    } else {
      if (key) add(add(page, "p", "", "That state is not on this page. To see it, run "), "code", "", `show state ${name} ${iteration}`);
      tiles.mark(-1, [], []);
    }
    if (holder.contains(document.activeElement)) both.focus({ preventScroll: true });
    holder.replaceChildren(page);
    holder.scrollTop = 0;
    if (document.activeElement !== box) box.value = key.startsWith("?") ? key.slice(1) : "";
    back.setAttribute("aria-disabled", String(history.length === 1));
  }

  /** @type {Open} */
  function open(key) {
    const last = history[history.length - 1];
    if (last === key || last.startsWith("?") && key.startsWith("?")) history.pop();
    history.push(key);
    return show(key);
  }

  function goBack() {
    if (history.length > 1) history.pop();
    show(history[history.length - 1]);
  }

  /** @param {HTMLElement | null | undefined} element a tile or a link */
  const choose = (element) => {
    if (!element) return;
    const { page, state, bundle } = element.dataset;
    const [name, iteration] = (page || "").split(" ");
    if (!iteration || !elsewhere(name, Number(iteration))) open(page || state || `bundle${bundle}`);
  };
  /** @type {(dx: number, dy: number) => () => void} */
  const move = (dx, dy) => () => load().then(({ tiles }) => choose(tiles.next(place, dx, dy)));

  both.tabIndex = 0;
  both.setAttribute("role", "group");
  both.setAttribute("aria-label", "The map and its inspector");
  back.setAttribute("aria-disabled", "true");
  frame.addEventListener("pointerover", async ({ target }) => {
    const name = /** @type {Element} */ (target).closest("[data-state]")?.getAttribute("data-state");
    const state = (await load()).sheet.states.find((one) => one.name === name);
    frame.title = state ? `${name}: ${factsOf(state)}` : "";
  });
  both.addEventListener("click", (event) => choose(/** @type {HTMLElement} */ (/** @type {Element} */ (event.target).closest("[data-page], [data-state], [data-bundle]"))));
  box.addEventListener("input", () => open(box.value.trim() ? "?" + box.value.trim() : ""));
  bar.addEventListener("submit", (event) => {
    event.preventDefault();
    both.focus({ preventScroll: true });
    choose(all(holder, "[data-page]")[0]);
  });
  takeKeys(both, { ArrowLeft: move(-1, 0), ArrowRight: move(1, 0), ArrowUp: move(0, -1), ArrowDown: move(0, 1), Backspace: goBack, "/": () => box.focus() });
  if (!figure.closest(".sy-steps")) load().then(({ sheet }) => (sheet.chosen ? open(sheet.chosen) : undefined));
  return open;
}
