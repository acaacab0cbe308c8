// Shares the keyboard between a stepper and the notebook around it.
/* exported takeKeys */

/**
 * While the focus is within an element, runs the actions for their keys, and
 * keeps typing from the notebook, to which a letter is a command such as "cut
 * the cell". Chords such as Ctrl-S and Shift-Enter stay the notebook's, and Esc
 * hands it the focus. A search box keeps its keys, and of two such elements the inner has them.
 * @param {HTMLElement} element
 * @param {Partial<Record<string, () => void>>} actions
 * @param {boolean} [holds] whether a click leaves the focus there
 */
function takeKeys(element, actions, holds = true) {
  let reclaiming = 0;
  /** @param {KeyboardEvent} event */
  const handle = (event) => {
    // On a busy machine a key can overtake the timer, which must not undo what the key does to the focus.
    clearTimeout(reclaiming);
    const target = /** @type {HTMLElement} */ (event.target);
    if (!element.contains(target) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape") {
      target.blur();
      /** @type {HTMLElement | null | undefined} */ (element.parentElement?.closest(".jp-Cell, .cell"))?.focus({ preventScroll: true });
      return;
    }
    const typing = target.matches("[type=search]");
    const action = event.shiftKey || typing ? undefined : actions[event.key];
    const presses = event.key === "Enter" && !event.shiftKey && target !== element;
    const edits = typing && event.key !== "Enter";
    if (action || presses || edits || event.key.length === 1) event.stopImmediatePropagation();
    if (!action) return;
    event.preventDefault();
    action();
  };
  // Notebook 7 captures keys at the document, and only the window comes before that.
  element.addEventListener("focusin", () => window.addEventListener("keydown", handle, true));
  element.addEventListener("focusout", () => window.removeEventListener("keydown", handle, true));
  if (!holds) return;
  // A notebook takes the focus to its cell on a click, before or after this hears of it.
  const reclaim = () => {
    if (!element.contains(document.activeElement)) element.focus({ preventScroll: true });
  };
  element.addEventListener("click", () => {
    reclaim();
    clearTimeout(reclaiming);
    reclaiming = setTimeout(reclaim);
  });
}
