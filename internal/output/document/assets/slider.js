// The slider over a run's iterations.
/* global add */
/* exported slider */

/**
 * Adds a slider whose scale is the iterations' own numbers, from 1 to the last
 * one drawn. It has a tick for each that is drawn, and stops only at those.
 * @param {HTMLElement} parent
 * @param {number[]} numbers
 * @param {(index: number) => void} choose
 * @returns {(index: number) => void} what moves the slider to an iteration
 */
function slider(parent, numbers, choose) {
  const last = Math.max(...numbers);
  const box = add(parent, "span", "sy-slider");
  add(box, "span", "", "1");
  const track = add(box, "span", "sy-track");
  add(box, "span", "", numbers.length < last ? `${last} (${numbers.length} drawn)` : String(last));
  const input = Object.assign(add(track, "input"), { type: "range", min: "1", max: String(last) });
  input.setAttribute("aria-label", "Iteration");
  // The middle of the thumb stays 8 px from either end.
  for (const number of numbers) add(track, "i").style.left = `calc(8px + (100% - 17px) * ${(number - 1) / (last - 1)})`;
  input.addEventListener("input", () => {
    const distances = numbers.map((number) => Math.abs(number - Number(input.value)));
    choose(distances.indexOf(Math.min(...distances)));
  });
  return (index) => { input.value = String(numbers[index]); };
}
