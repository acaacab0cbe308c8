// Turns the base markup of syngar's outputs into a stepper, with linked
// highlighting and zoom. It uses no ids, no globals and no network.
(function () {
  "use strict";

  /**
   * @param {ParentNode} root
   * @param {string} selector
   * @returns {HTMLElement[]}
   */
  function all(root, selector) {
    return Array.from(root.querySelectorAll(selector));
  }

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Element} parent
   * @param {Tag} tag
   * @param {string} className
   * @returns {HTMLElementTagNameMap[Tag]}
   */
  function add(parent, tag, className) {
    const element = parent.appendChild(document.createElement(tag));
    element.className = className;
    return element;
  }

  /**
   * @param {Element} parent
   * @param {string} text
   * @param {string} label
   * @param {() => void} action
   * @returns {HTMLButtonElement}
   */
  function button(parent, text, label, action) {
    const element = add(parent, "button", "");
    element.type = "button";
    element.textContent = text;
    element.title = label;
    element.setAttribute("aria-label", label);
    element.addEventListener("click", action);
    return element;
  }

  /**
   * Replaces a figure's image by its SVG, and adds the zoom buttons.
   * @param {HTMLElement} figure
   */
  function inline(figure) {
    const image = figure.querySelector("img");
    const data = image && image.src.split("base64,")[1];
    if (!image || !data) return;
    const bytes = Uint8Array.from(atob(data), (c) => c.charCodeAt(0));
    const parsed = new DOMParser().parseFromString(new TextDecoder().decode(bytes), "image/svg+xml");
    const svg = document.importNode(parsed.documentElement, true);
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", image.alt);
    image.replaceWith(svg);
    const frame = /** @type {HTMLElement} */ (svg.parentElement);
    const width = Number(svg.getAttribute("width"));
    const height = Number(svg.getAttribute("height"));
    const bar = add(figure, "div", "sy-zoom");
    // A picture drawn for a full column gives a little in a narrow one, before it scrolls.
    svg.style.minWidth = (width > 900 ? width : 0.8 * width) + "px";
    const scale = () => svg.clientWidth / width;
    /** @param {number} to */
    const zoom = (to) => {
      // The buttons stay under the pointer while the picture changes size.
      bar.style.left ||= bar.offsetLeft + "px";
      svg.style.width = svg.style.minWidth = width * Math.min(4, Math.max(0.1, to)) + "px";
    };
    const fitting = () => Math.min(1, (frame.clientWidth - 2) / width, (frame.clientHeight - 2) / height);
    button(bar, "+", "Zoom in", () => zoom(scale() * 1.25));
    button(bar, "−", "Zoom out", () => zoom(scale() / 1.25));
    button(bar, "fit", "Fit, or return to the full size", () => zoom(scale() === 1 ? fitting() : 1));
    frame.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      zoom(scale() * (event.deltaY < 0 ? 1.1 : 1 / 1.1));
    }, { passive: false });
  }

  /**
   * Lights up what shares a key with the element under the pointer, or links to
   * it. A click holds the light until the next click.
   * @param {HTMLElement} root
   */
  function link(root) {
    /** @type {HTMLElement | null} */
    let held = null;
    /**
     * @param {HTMLElement} from
     * @param {HTMLElement} to
     */
    const leads = (from, to) => (from.dataset.links || "").split(" ").includes(to.dataset.key || "?");
    /** @param {HTMLElement | null} source */
    const light = (source) => {
      for (const other of all(root, "[data-key]")) {
        const related = source !== null && (other.dataset.key === source.dataset.key || leads(source, other) || leads(other, source));
        other.classList.toggle("sy-lit", related);
      }
    };
    /**
     * @param {Event} event
     * @returns {HTMLElement | null}
     */
    const target = (event) => /** @type {Element} */ (event.target).closest("[data-key]");
    root.addEventListener("mouseover", (event) => light(target(event) || held));
    root.addEventListener("mouseleave", () => light(held));
    root.addEventListener("click", (event) => {
      if (/** @type {Element} */ (event.target).closest(".sy-bar, .sy-zoom")) return;
      held = target(event) === held ? null : target(event);
      light(held);
    });
  }

  /** @typedef {{iteration: HTMLElement, phases: string[], index: number}} Frame */

  /**
   * Returns an iteration's frames: one for each phase that it has a sentence for.
   * @param {HTMLElement} iteration
   * @returns {Frame[]}
   */
  function framesOf(iteration) {
    const order = ["build", "rank", "test", "prove", "learn"];
    /** @param {string} phase */
    const place = (phase) => order.indexOf(phase.split(" ")[0]);
    const phases = all(iteration, "p[data-phase]").map((p) => p.dataset.phase || "").sort((a, b) => place(a) - place(b));
    return phases.map((_, index) => ({ iteration, phases, index }));
  }

  /**
   * Hides what comes after a frame, and marks what belongs to it.
   * @param {Frame} frame
   * @param {boolean} whole
   */
  function reveal({ iteration, phases, index }, whole) {
    /** @param {string | undefined} phase */
    const later = (phase) => !whole && phases.indexOf(phase || "") > index;
    for (const element of all(iteration, "[data-phase]")) element.classList.toggle("sy-later", later(element.dataset.phase));
    for (const element of all(iteration, "[data-reveal]")) element.classList.toggle("sy-dim", later(element.dataset.reveal));
    for (const element of all(iteration, "[data-now]")) element.classList.toggle("sy-now", !whole && element.dataset.now === phases[index]);
  }

  /**
   * Lets an iteration's sentences use the room left beside its pictures.
   * @param {HTMLElement} iteration
   */
  function arrange(iteration) {
    const row = iteration.querySelector(".sy-beside");
    if (row) add(row, "div", "sy-story").append(...all(iteration, ":scope > .sy-beside ~ *"));
  }

  /** @param {HTMLElement} steps */
  function stepper(steps) {
    const iterations = all(steps, ".sy-iteration");
    const frames = iterations.flatMap(framesOf);
    if (frames.length < 2) return;
    iterations.forEach(arrange);
    let at = frames[0].phases.length - 1;
    let whole = false;
    const head = add(steps, "div", "");
    steps.prepend(head);
    steps.classList.add("sy-stepper");
    steps.tabIndex = 0;
    steps.setAttribute("data-lm-suppress-shortcuts", "true");
    const bar = add(head, "div", "sy-bar");
    const caption = add(head, "div", "sy-caption");
    caption.setAttribute("aria-live", "polite");

    /** @param {number} by */
    const jump = (by) => {
      const iteration = iterations[iterations.indexOf(frames[at].iteration) + by];
      const first = frames.findIndex((frame) => frame.iteration === iteration);
      go(first < 0 ? at + by * frames.length : first + frames[first].phases.length - 1);
    };
    const back = [button(bar, "«", "Previous iteration", () => jump(-1)), button(bar, "‹ Previous", "Previous step", () => go(at - 1))];
    const slider = add(bar, "input", "");
    const forth = [button(bar, "Next ›", "Next step", () => go(at + 1)), button(bar, "»", "Next iteration", () => jump(1))];
    const place = add(bar, "output", "");
    const toggle = button(bar, "All", "Show all iterations at once", () => go(at, !whole));
    Object.assign(slider, { type: "range", min: "0", max: String(frames.length - 1) });
    slider.setAttribute("aria-label", "Step");
    slider.addEventListener("input", () => go(Number(slider.value)));

    /**
     * @param {number} to
     * @param {boolean} [everything]
     */
    function go(to, everything = false) {
      at = Math.min(frames.length - 1, Math.max(0, to));
      whole = everything;
      const { iteration, phases, index } = frames[at];
      // What has the focus may be about to vanish, and the keys would go to the notebook.
      if (iterations.some((other) => other.contains(document.activeElement))) steps.focus({ preventScroll: true });
      for (const frame of frames) {
        if (frame.index > 0) continue;
        frame.iteration.classList.toggle("sy-away", !whole && frame.iteration !== iteration);
        reveal(frame.iteration === iteration ? frames[at] : frame, whole);
      }
      iteration.setAttribute("open", "");
      const sentence = all(iteration, "p[data-phase]").find((p) => p.dataset.phase === phases[index]);
      caption.replaceChildren(...(sentence ? sentence.cloneNode(true).childNodes : []));
      caption.classList.toggle("sy-away", whole);
      slider.value = String(at);
      place.textContent = iteration.dataset.name + " · " + phases[index];
      toggle.setAttribute("aria-pressed", String(whole));
      for (const element of back) element.setAttribute("aria-disabled", String(at === 0));
      for (const element of forth) element.setAttribute("aria-disabled", String(at === frames.length - 1));
    }

    /** @type {Partial<Record<string, () => void>>} */
    const keys = {
      ArrowLeft: () => go(at - 1), ArrowRight: () => go(at + 1), ArrowUp: () => jump(-1), ArrowDown: () => jump(1),
      Home: () => go(0), End: () => go(frames.length),
    };
    steps.addEventListener("keydown", (event) => {
      const action = keys[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
      if (action || (event.target !== steps && (event.key === " " || event.key === "Enter"))) event.stopPropagation();
      if (!action) return;
      event.preventDefault();
      action();
    });
    // A notebook takes the focus to its cell on a click, so take it back afterwards.
    steps.addEventListener("click", () => setTimeout(() => {
      if (!steps.contains(document.activeElement)) steps.focus({ preventScroll: true });
    }));
    go(at);
  }

  // Sanitizers remove scripts, so an output that still has its own is a trusted
  // one. No other output's SVG may be inlined.
  for (const script of all(document, ".syngar > script[data-syngar]")) {
    const root = /** @type {HTMLElement} */ (script.parentElement);
    if (root.dataset.ready) continue;
    root.dataset.ready = "true";
    all(root, ".sy-figure").forEach(inline);
    all(root, ".sy-steps").forEach(stepper);
    link(root);
  }
})();
