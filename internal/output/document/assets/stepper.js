// Shows a run one phase at a time: a title, a sentence and a picture.
/* global all, add, button, glide, slider, takeKeys */
/* exported stepper, linkRun */

const phaseOrder = ["build", "map", "rank", "test", "prove", "learn"];

// The height in pixels that a laptop's notebook shows, less a little air.
const screenHeight = 672;

/**
 * @typedef {object} Iteration
 * @property {number} number
 * @property {HTMLElement} element
 * @property {HTMLElement[]} parts its title, and its sentences and figures that have a phase
 * @property {string[]} phases
 */

/**
 * Turns an iteration's fold into a plain section, which a grid can see through.
 * @param {HTMLElement} fold
 * @param {number} index
 * @returns {Iteration}
 */
function unfold(fold, index) {
  const element = document.createElement("div");
  element.className = "sy-iteration";
  const [summary, ...blocks] = fold.children;
  add(element, "p", "sy-title").append(...Array.from(summary.childNodes).slice(1));
  element.append(...blocks);
  fold.replaceWith(element);
  const parts = all(element, ".sy-title, p[data-phase], [data-phases]");
  for (const part of parts) part.classList.add("sy-part");
  const number = Number(/\d*$/.exec(fold.dataset.name || "")?.[0]) || index + 1;
  return { number, element, parts, phases: phaseOrder.filter((phase) => parts.some((part) => part.dataset.phase === phase)) };
}

/**
 * Shows of an iteration what belongs to a phase. The phase "" has nothing.
 * @param {Iteration} iteration
 * @param {string} phase
 */
function reveal({ element, parts }, phase) {
  for (const part of parts) {
    const own = part.dataset.phase || part.dataset.phases;
    part.classList.toggle("sy-away", own ? !own.split(" ").includes(phase) : !phase);
  }
  for (const mark of all(element, "svg [data-phase]")) {
    mark.classList.toggle("sy-away", phaseOrder.indexOf(mark.dataset.phase || "") > phaseOrder.indexOf(phase));
  }
}

/**
 * Tells the pictures how much of one screen the words leave them, as the width changes.
 * @param {HTMLElement} steps
 * @param {HTMLElement} bar
 */
function shareScreen(steps, bar) {
  const measure = () => {
    const figures = all(steps, ".sy-figure.sy-part");
    if (!figures.length || !steps.offsetHeight || !steps.matches(".sy-stepping")) return;
    const around = steps.offsetHeight - Math.max(...figures.map((figure) => figure.offsetHeight));
    const caption = Math.max(...figures.map((figure) => figure.offsetHeight - all(figure, ".sy-frame")[0].offsetHeight));
    steps.style.setProperty("--sy-room", Math.max(300, screenHeight - around - caption) + "px");
  };
  new ResizeObserver(measure).observe(bar);
}

/**
 * Shows an iteration in a phase or, for "", in its first. It tells whether the iteration is there.
 * @typedef {(number: number, phase: string) => boolean} Visit
 */

/**
 * Lets a click or Enter on a row of a run's picture go to its iteration.
 * @param {HTMLElement} row
 * @param {Visit} visit
 */
function linkRun(row, visit) {
  const number = Number(row.dataset.iteration);
  const figure = /** @type {HTMLElement} */ (row.closest(".sy-figure"));
  const go = () => {
    figure.querySelector(".sy-hint")?.remove();
    if (!visit(number, "")) add(add(figure, "p", "sy-hint", "That iteration is not drawn here. To draw it, run "), "code", "", `show ${number}`);
  };
  row.tabIndex = 0;
  row.setAttribute("role", "link");
  row.setAttribute("aria-label", `Go to iteration ${number}`);
  // The stepper takes the focus, and must have it after the notebook has.
  row.addEventListener("click", () => setTimeout(go));
  takeKeys(row, { Enter: go }, false);
}

/**
 * @param {HTMLElement} steps
 * @returns {Visit | undefined}
 */
function stepper(steps) {
  const folds = all(steps, ".sy-iteration");
  if (all(steps, "p[data-phase]").length < 2 || !folds.every((fold) => fold.querySelector("p[data-phase]"))) return;
  const iterations = folds.map(unfold);
  const frames = iterations.flatMap((iteration) => iteration.phases.map((phase) => ({ iteration, phase })));
  let at = 0;
  let whole = false;
  // The phase that the reader last chose, which a change of iteration keeps if it can.
  let wanted = frames[0].phase;
  const moving = () => all(frames[at].iteration.element, "[data-from]").filter((element) => !whole && !element.closest(".sy-away"));
  const current = () => iterations.indexOf(frames[at].iteration);

  /** @param {number} to */
  const step = (to) => {
    go(to);
    wanted = frames[at].phase;
  };
  /** @param {number} index */
  const jump = (index) => {
    const iteration = iterations[index];
    if (!iteration) return;
    const phase = iteration.phases.includes(wanted) ? wanted : iteration.phases[iteration.phases.length - 1];
    go(frames.findIndex((frame) => frame.iteration === iteration && frame.phase === phase));
  };

  const bar = add(steps, "div", "sy-bar");
  steps.prepend(bar);
  const back = button(bar, "‹", "Previous step", () => step(at - 1));
  const tablist = add(bar, "span", "sy-tabs");
  tablist.setAttribute("role", "tablist");
  const phases = phaseOrder.filter((phase) => frames.some((frame) => frame.phase === phase));
  const tabs = phases.map((phase) => {
    const tab = button(tablist, phase, phase, () => {
      const to = frames.findIndex((frame) => frame.iteration === frames[at].iteration && frame.phase === phase);
      if (to === at) moving().forEach(glide);
      if (to >= 0) step(to);
    });
    tab.setAttribute("role", "tab");
    return tab;
  });
  const forth = button(bar, "›", "Next step", () => step(at + 1));
  // One iteration of several has no scale to stand on, and gets no slider.
  const run = iterations.length > 1 ? add(bar, "span", "sy-slider") : document.createElement("span");
  const earlier = button(run, "«", "Previous iteration", () => jump(current() - 1));
  const slide = slider(run, iterations.map(({ number }) => number), jump);
  const later = button(run, "»", "Next iteration", () => jump(current() + 1));
  const toggle = button(bar, "All", "Show everything at once", () => go(at, !whole));
  toggle.className = "sy-all";

  /**
   * @param {number} to
   * @param {boolean} [everything]
   */
  function go(to, everything = false) {
    const [before, seen, focus] = [frames[at].iteration, moving(), document.activeElement];
    at = Math.min(frames.length - 1, Math.max(0, to));
    whole = everything;
    const { iteration, phase } = frames[at];
    steps.classList.toggle("sy-stepping", !whole);
    reveal(before, "");
    reveal(iteration, phase);
    moving().filter((element) => !seen.includes(element)).forEach(glide);
    slide(current());
    tabs.forEach((tab, i) => {
      tab.setAttribute("aria-selected", String(!whole && phases[i] === phase));
      tab.setAttribute("aria-disabled", String(!iteration.phases.includes(phases[i])));
      tab.tabIndex = phases[i] === phase ? 0 : -1;
    });
    toggle.setAttribute("aria-pressed", String(whole));
    back.setAttribute("aria-disabled", String(at === 0));
    forth.setAttribute("aria-disabled", String(at === frames.length - 1));
    earlier.setAttribute("aria-disabled", String(current() === 0));
    later.setAttribute("aria-disabled", String(current() === iterations.length - 1));
    if (tablist.contains(focus)) tabs[phases.indexOf(phase)].focus({ preventScroll: true });
    // What has the focus may have vanished, and the keys would go to the notebook.
    else if (steps.contains(focus) && !bar.contains(focus)) steps.focus({ preventScroll: true });
  }

  steps.classList.add("sy-stepper");
  steps.tabIndex = 0;
  steps.setAttribute("role", "group");
  steps.setAttribute("aria-label", "The run, step by step");
  for (const iteration of iterations) {
    iteration.element.setAttribute("aria-live", "polite");
    reveal(iteration, "");
  }
  go(at);
  takeKeys(steps, {
    ArrowLeft: () => step(at - 1), ArrowRight: () => step(at + 1), ArrowUp: () => jump(current() - 1), ArrowDown: () => jump(current() + 1),
    Home: () => step(0), End: () => step(frames.length),
  });
  shareScreen(steps, bar);
  return (number, phase) => {
    const to = frames.findIndex((frame) => frame.iteration.number === number && (!phase || frame.phase === phase));
    if (to < 0) return false;
    step(to);
    steps.scrollIntoView({ block: "nearest" });
    steps.focus({ preventScroll: true });
    return true;
  };
}
