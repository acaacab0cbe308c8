// What the tests measure in a page. A check returns its faults as sentences.
window.probe = (function () {
  "use strict";

  const all = (root, selector) => Array.from(root.querySelectorAll(selector));
  const shown = (element) => element.checkVisibility({ visibilityProperty: true });
  const output = (index) => all(document, ".syngar-3")[index];

  // Resolves once the handlers of earlier events have run and the page is drawn.
  const settled = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => requestAnimationFrame(done))));

  async function reach(element) {
    element.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
    await settled();
    const { x, y, width, height } = element.getBoundingClientRect();
    return { x, y, width, height };
  }

  // The visible elements of an output that match a selector.
  const visible = (index, selector) => all(output(index), selector).filter(shown);

  async function unfold() {
    for (const button of all(document, '[aria-label="Show everything at once"][aria-pressed=false]')) button.click();
    for (const fold of all(document, "details")) fold.open = true;
    await Promise.all(all(document, ".syngar-3 img").map((image) => image.decode()));
    await document.fonts.ready;
  }

  function parse(image) {
    const bytes = Uint8Array.from(atob(image.src.split("base64,")[1]), (c) => c.charCodeAt(0));
    return new DOMParser().parseFromString(new TextDecoder().decode(bytes), "image/svg+xml").documentElement;
  }

  // Calls back with every picture as SVG. An image's is laid out at the image's size.
  function eachPicture(visit) {
    for (const picture of all(document, ".syngar-3 svg[role], .syngar-3 img")) {
      if (picture.tagName !== "IMG") {
        visit(picture, picture.getAttribute("aria-label"));
        continue;
      }
      const svg = document.body.appendChild(document.importNode(parse(picture), true));
      svg.style.width = picture.offsetWidth + "px";
      svg.style.height = picture.offsetHeight + "px";
      visit(svg, picture.alt);
      svg.remove();
    }
  }

  // Glyphs are rounded to whole pixels, so boxes may touch by this much.
  const slack = 1;
  const inside = (a, b) => a.left >= b.left - slack && a.right <= b.right + slack && a.top >= b.top - slack && a.bottom <= b.bottom + slack;
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;

  function labelFaults(svg) {
    const faults = [];
    const placed = all(svg, "text").filter((text) => text.textContent.trim()).map((text) => ({ text, at: text.getBoundingClientRect() }));
    const boxes = all(svg, "g.box").map((box) => ({ box, at: box.querySelector("rect").getBoundingClientRect() }));
    const whole = svg.getBoundingClientRect();
    placed.forEach(({ text, at }, i) => {
      const fault = (what) => faults.push(`"${text.textContent}" ${what}`);
      if (at.width === 0) fault("is not drawn");
      if (!inside(at, whole)) fault("leaves the picture");
      const { a, b } = text.getScreenCTM();
      const size = parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
      if (size < 11) fault(`is ${size.toFixed(1)} px high`);
      for (const { box, at: frame } of boxes) {
        if (inside(at, frame)) continue;
        if (box.contains(text)) fault("leaves its box");
        else if (overlap(at, frame)) fault("crosses another box");
      }
      for (const other of placed.slice(0, i)) if (overlap(at, other.at)) fault(`overlaps "${other.text.textContent}"`);
    });
    return faults;
  }

  // Checks every picture's labels, and that the outputs fit a column without small print.
  function layoutFaults(column) {
    const faults = [];
    eachPicture((svg, name) => {
      faults.push(...labelFaults(svg).map((fault) => `${name}: ${fault}`));
      if (svg.clientWidth > column) faults.push(`${name}: is ${svg.clientWidth} px wide`);
    });
    for (const element of worded()) {
      const size = parseFloat(getComputedStyle(element).fontSize);
      if (size < 11 && !element.closest("svg")) faults.push(`"${element.textContent}" is ${size} px high`);
    }
    for (const root of all(document, ".syngar-3")) {
      if (root.scrollWidth > root.clientWidth + slack) faults.push(`an output is ${root.scrollWidth} px wide`);
    }
    return faults;
  }

  /**
   * Checks that a stepper shows one sentence and one whole picture within a pane, without small print.
   * @param {HTMLElement} stepper
   * @param {HTMLElement} pane
   * @returns {string[]}
   */
  function screenFaults(stepper, pane) {
    const faults = cutOff(pane, stepper);
    if (!inside(stepper.getBoundingClientRect(), pane.getBoundingClientRect())) faults.push(`the stepper is ${stepper.offsetWidth}×${stepper.offsetHeight} px`);
    const sentences = all(stepper, "p[data-phase]").filter(shown);
    const pictures = all(stepper, ".sy-frame > svg").filter(shown);
    if (sentences.length !== 1) faults.push(`${sentences.length} sentences show`);
    if (pictures.length > 1) faults.push(`${pictures.length} pictures show`);
    return faults.concat(pictures.flatMap(labelFaults));
  }

  /**
   * Lists what the reader would have to scroll to, sideways or within a picture, or could not see at all.
   * @param {HTMLElement} pane
   * @param {ParentNode} [root]
   * @returns {string[]}
   */
  function cutOff(pane, root = pane) {
    const faults = [];
    for (const element of all(root, ".syngar-3 :is(.sy-frame > *, table, td, th, pre, p, button)").filter(shown)) {
      const at = element.getBoundingClientRect();
      const name = `${element.localName} "${(element.ariaLabel || element.alt || element.textContent).slice(0, 40)}"`;
      const room = element.closest(".syngar-3").getBoundingClientRect();
      const over = Math.max(at.right - Math.min(room.right, pane.getBoundingClientRect().right), element.scrollWidth - element.clientWidth);
      if (over > slack) faults.push(`${name} is ${Math.round(over)} px too wide`);
      if (element.matches(".sy-stepping .sy-frame > *") && !inside(at, element.parentElement.getBoundingClientRect())) faults.push(`${name} leaves its frame`);
    }
    return faults;
  }

  function labels() {
    const texts = [];
    eachPicture((svg) => texts.push(...all(svg, "text").map((text) => text.textContent)));
    return texts;
  }

  // The visible elements of the outputs that hold words of their own.
  function worded() {
    return all(document, ".syngar-3 *").filter((element) =>
      shown(element) && Array.from(element.childNodes).some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim()));
  }

  const brush = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });

  // The relative luminance of colours painted over one another, each with an opacity.
  function luminance(layers) {
    for (const [colour, opacity = 1] of layers) {
      Object.assign(brush, { fillStyle: colour, globalAlpha: opacity }).fillRect(0, 0, 1, 1);
    }
    const [r, g, b] = Array.from(brush.getImageData(0, 0, 1, 1).data, (v) => (v <= 10 ? v / 3294.6 : ((v / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
  }

  // The colours behind an element, the farthest first, and its own opacity.
  function backdrop(element) {
    const layers = [];
    let opacity = 1;
    for (let e = element; e; e = e.parentElement) {
      layers.unshift([getComputedStyle(e).backgroundColor]);
      opacity *= Number(getComputedStyle(e).opacity);
    }
    const canvas = document.body.appendChild(document.createElement("div"));
    canvas.style.background = "Canvas";
    layers.unshift([getComputedStyle(canvas).backgroundColor]);
    canvas.remove();
    return { layers, opacity };
  }

  // The text with the lowest contrast ratio, as WCAG defines it, in prose and pictures.
  function faintest() {
    let worst = { text: "", ratio: Infinity };
    const measure = (element, layers, ink) => {
      const pair = [luminance(layers) + 0.05, luminance([...layers, ink]) + 0.05];
      const ratio = Math.max(...pair) / Math.min(...pair);
      if (ratio < worst.ratio) worst = { text: element.textContent, ratio };
    };
    for (const element of worded().filter((e) => !e.closest("svg, [aria-disabled=true]"))) {
      const { layers, opacity } = backdrop(element);
      if (opacity > 0) measure(element, layers, [getComputedStyle(element).color, opacity]);
    }
    eachPicture((svg) => {
      const page = backdrop(svg).layers;
      const rects = all(svg, "rect, circle").map((rect) => ({ at: rect.getBoundingClientRect(), fill: getComputedStyle(rect).fill }));
      for (const text of all(svg, "text").filter(shown)) {
        const at = text.getBoundingClientRect();
        const [x, y] = [at.x + at.width / 2, at.y + at.height / 2];
        const under = rects.filter((r) => r.fill !== "none" && inside({ left: x, right: x, top: y, bottom: y }, r.at));
        measure(text, [...page, ...under.map((r) => [r.fill])], [getComputedStyle(text).fill]);
      }
    });
    return worst;
  }

  const isDark = () => luminance(backdrop(output(0)).layers) < 0.05;

  return { all, output, visible, settled, reach, unfold, layoutFaults, screenFaults, cutOff, labels, faintest, isDark };
})();
