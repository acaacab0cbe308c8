// Brings pictures to life: zoom, linked highlighting and motion.
/* global all, add, button */
/* exported inline, link, glide */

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
  svg.setAttribute("role", svg.querySelector("[data-iteration]") ? "group" : "img");
  svg.setAttribute("aria-label", image.alt);
  image.replaceWith(svg);
  const frame = /** @type {HTMLElement} */ (svg.parentElement);
  const width = Number(svg.getAttribute("width"));
  const height = Number(svg.getAttribute("height"));
  // To suit the stepper's room, the smallest text may go from 12 px to just over 11.
  const resting = image.style.maxWidth === "none" ? "none" : `min(100%, max(${0.92 * width}px, var(--sy-room, ${height}px) * ${width / height}))`;
  const bar = add(figure, "div", "sy-zoom");
  const scale = () => svg.getBoundingClientRect().width / width;
  /** @param {number} to a scale, or 0 for the size at rest */
  const zoom = (to) => {
    // The buttons stay under the pointer while the picture changes size.
    bar.style.left = to ? bar.style.left || bar.offsetLeft + "px" : "";
    svg.style.width = to ? width * Math.min(4, Math.max(0.1, to)) + "px" : "";
    svg.style.maxWidth = to ? "none" : resting;
    frame.classList.toggle("sy-zoomed", to > 0);
  };
  const fitting = () => Math.min(1, frame.clientWidth / width, frame.clientHeight / height);
  button(bar, "+", "Zoom in", () => zoom(scale() * 1.25));
  button(bar, "−", "Zoom out", () => zoom(scale() / 1.25));
  button(bar, "fit", "Fit, or return to the full size", () => zoom(svg.style.width ? 0 : scale() < 0.99 ? 1 : fitting()));
  frame.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(scale() * (event.deltaY < 0 ? 1.1 : 1 / 1.1));
  }, { passive: false });
  zoom(0);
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
    if (/** @type {Element} */ (event.target).closest(".sy-bar, .sy-zoom, .sy-inspecting")) return;
    held = target(event) === held ? null : target(event);
    light(held);
  });
}

/**
 * Moves an element to its place from the offset in its data-from.
 * @param {HTMLElement} element
 */
function glide(element) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const [x, y] = (element.dataset.from || "").split(" ").map(Number);
  for (const earlier of element.getAnimations()) earlier.cancel();
  element.animate({ transform: [`translate(${x}px, ${y}px)`, "none"] }, { delay: 250, duration: 750, easing: "ease-in-out", fill: "backwards" });
}
