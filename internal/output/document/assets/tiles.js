// Marks the tiles of a map, and moves among them.
/* global all */
/* exported tilesOf */

/**
 * @typedef {object} Tiles
 * @property {(chosen: number, found: number[], path: Transition[]) => void} mark rings one state or for -1 none, lights others, and wires transitions
 * @property {(from: number, dx: number, dy: number) => HTMLElement | undefined} next finds the nearest tile in a direction
 */

// More wires than this could not be followed.
const mostWires = 24;

/**
 * @param {SVGSVGElement} svg
 * @param {Sheet} sheet
 * @returns {Tiles}
 */
function tilesOf(svg, sheet) {
  const elements = all(svg, "[data-state], [data-bundle]");
  const byName = new Map(elements.map((element) => [element.dataset.state, element]));
  const tiles = sheet.states.map(({ name }) => byName.get(name));
  for (const element of elements) for (const i of sheet.bundles?.[Number(element.dataset.bundle)] ?? []) tiles[i] = element;
  /** @param {string} name */
  const layer = (name) => {
    const path = svg.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path"));
    path.classList.add("sy-overlay", `sy-${name}`);
    return path;
  };
  const layers = [layer("wires"), layer("found"), layer("chosen")];
  // Wires cross no words, so they go beneath tiles that have any.
  if (elements[0].querySelector("text")) svg.querySelector("rect")?.after(layers[0]);

  /** @type {(element: Element | undefined) => DOMRect} */
  const boxOf = (element) => /** @type {SVGGraphicsElement} */ (element).getBBox();
  /** @type {(element: Element | undefined) => number[]} */
  const middle = (element) => {
    const { x, y, width, height } = boxOf(element);
    return [x + width / 2, y + height / 2];
  };
  /** @type {(tile: Element | undefined) => string} */
  const ring = (tile) => {
    const { x, y, width, height } = boxOf(tile);
    return `M${x - 2} ${y - 2}h${width + 4}v${height + 4}h${-width - 4}z`;
  };
  /** @type {(from: Element | undefined, to: Element | undefined) => string} */
  const wire = (from, to) => {
    const [[x1, y1], [x2, y2]] = [middle(from), middle(to)];
    const [dx, dy] = [x2 - x1, y2 - y1];
    const leaving = (/** @type {DOMRect} */ box) => Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy));
    const [start, end, head] = [leaving(boxOf(from)), 1 - leaving(boxOf(to)), 7 / Math.hypot(dx, dy)];
    const at = (/** @type {number} */ along, across = 0) => `${x1 + along * dx - across * dy} ${y1 + along * dy + across * dx}`;
    return `M${at(start)}L${at(end)}M${at(end - head, head / 2)}L${at(end)}L${at(end - head, -head / 2)}`;
  };

  return {
    mark(chosen, found, path) {
      const pairs = new Map(path.flatMap((t) => t.args.filter((arg) => arg >= 0 && tiles[arg] !== tiles[t.to]).map((arg) => [`${arg} ${t.to}`, [arg, t.to]])));
      // All is measured before anything changes, so the page is laid out once.
      const drawn = [
        [...pairs.values()].slice(0, mostWires).map(([from, to]) => wire(tiles[from], tiles[to])).join(""),
        [...new Set(found.map((i) => tiles[i]))].map(ring).join(""),
        chosen < 0 ? "" : ring(tiles[chosen]),
      ];
      layers.forEach((one, i) => one.setAttribute("d", drawn[i]));
      for (const element of all(svg, "[aria-current]")) element.removeAttribute("aria-current");
      for (const i of [chosen, ...found]) tiles[i]?.setAttribute("aria-current", String(i === chosen));
    },
    next(from, dx, dy) {
      const here = tiles[from];
      if (!here) return elements[0];
      if (dx !== 0) return elements[elements.indexOf(here) + dx];
      const [x, y] = middle(here);
      const distances = elements.map(middle).map(([u, v]) => ((v - y) * dy > 3 ? Math.abs(u - x) + 50 * Math.abs(v - y) : Infinity));
      const least = Math.min(...distances);
      return least < Infinity ? elements[distances.indexOf(least)] : undefined;
    },
  };
}
