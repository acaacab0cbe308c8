// What the inspector knows of a map. The package statemap writes it.
/* exported unpack, nameOf, factsOf */

/**
 * @typedef {{name: string, text: string, around: string[], bare: boolean, cost: number, result: number, args: number[]}} Rule
 * @typedef {{name: string, facts: string}} Relative
 *
 * @typedef {object} State
 * @property {string} name
 * @property {boolean} [final]
 * @property {string} about
 * @property {string} count
 * @property {string[][]} facts for each example
 * @property {{text: string, cost: number, verdict?: string}[]} cheapest
 * @property {Relative} [parent]
 * @property {Relative[]} [children]
 *
 * @typedef {object} Transition
 * @property {number} rule
 * @property {number} to
 * @property {string} loss what its result lacks though its arguments do not, or ""
 * @property {number[]} args states or, below 0, the complements of leaves
 *
 * @typedef {object} Sheet
 * @property {number} iteration
 * @property {number} from the iteration of the states' parents
 * @property {string} chosen
 * @property {string[] | null} examples
 * @property {number} candidate its cost, or -1
 * @property {number} start
 * @property {{name: string, terminal: boolean, input: boolean}[]} symbols
 * @property {Rule[]} rules
 * @property {{symbol: number, text: string, cost: number}[]} leaves
 * @property {State[]} states
 * @property {Transition[]} transitions
 * @property {number} omitted how many transitions the page had no room for
 * @property {number[][] | null} bundles the states of each tile that stands for several
 */

/**
 * @param {string} packed JSON, deflated, in base64
 * @returns {Promise<Sheet>}
 */
async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (c) => c.charCodeAt(0));
  const data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"))).json();
  const rows = /** @type {number[][]} */ (data.transitions);
  return { ...data, transitions: rows.map(([rule, to, loss, ...args]) => ({ rule, to, loss: data.losses[loss], args })) };
}

/**
 * @param {Sheet} sheet
 * @param {number} arg
 * @returns {string}
 */
function nameOf(sheet, arg) {
  return arg < 0 ? sheet.leaves[~arg].text : sheet.states[arg].name;
}

/**
 * @param {State} state
 * @returns {string}
 */
function factsOf(state) {
  return state.facts.map((facts) => facts.join(" ∧ ") || "anything").join(" | ");
}
