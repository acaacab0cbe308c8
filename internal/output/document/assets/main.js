// Activates the outputs of a page. The scripts use no ids and no network.
/* global all, inline, link, stepper */

// Sanitizers remove scripts, so an output that still has its own is a trusted
// one. No other output's SVG may be inlined.
for (const script of all(document, ".syngar-2 > script[data-syngar]")) {
  const root = /** @type {HTMLElement} */ (script.parentElement);
  if (root.dataset.ready) continue;
  root.dataset.ready = "true";
  all(root, ".sy-figure").forEach(inline);
  all(root, ".sy-steps").forEach(stepper);
  link(root);
}
