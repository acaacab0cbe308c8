// Activates the outputs of a page. The scripts use no ids and no network.
/* global all, inline, inspect, link, linkRun, stepper */

// Sanitizers remove scripts, so an output that still has its own is a trusted
// one. No other output's SVG may be inlined.
for (const script of all(document, ".syngar-3 > script[data-syngar]")) {
  const root = /** @type {HTMLElement} */ (script.parentElement);
  const maps = all(root, "[data-sheet]");
  // Only the script of an output with a map has the inspector.
  if (root.dataset.ready || maps.length > 0 && typeof inspect === "undefined") continue;
  root.dataset.ready = "true";
  all(root, ".sy-figure").forEach(inline);
  const visit = all(root, ".sy-steps").map(stepper)[0] || (() => false);
  for (const row of all(root, "[data-iteration]")) linkRun(row, visit);
  if (maps.length > 0) inspect(maps, visit);
  link(root);
}
