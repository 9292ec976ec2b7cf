import { find, html, lamp, remarkRow, row, update } from "./dom.js";
import { duration } from "./format.js";
/** @import {Reading} from "./protocol.js" */

const MOST_ROWS = 300;
const LONGEST_TEXT = 200;

/**
 * An object is listed by the paths that a widget would use.
 * @param {Reading} reading
 * @returns {Reading[]}
 */
function leaves(reading) {
  const { name, value } = reading;
  const entries = value instanceof Object && !Array.isArray(value) ? Object.entries(value) : [];
  if (entries.length === 0) return [reading];
  return entries
    .sort(([first], [second]) => first.localeCompare(second))
    .flatMap(([key, part]) => leaves({ ...reading, name: `${name}.${key}`, value: part }));
}

/** @param {unknown} value */
function brief(value) {
  const text = JSON.stringify(value, (_, part) => (typeof part === "number" ? shortened(part) : part));
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** @param {number} number */
function shortened(number) {
  return Number(Math.abs(number) < 1 ? number.toPrecision(4) : number.toFixed(4));
}

/** @param {Reading[]} readings */
export function showValues(readings) {
  const filter = find("#value-filter", HTMLInputElement).value.trim().toLowerCase();
  const matches = readings.flatMap(leaves).filter(({ name }) => name.toLowerCase().includes(filter));
  const rows = matches.slice(0, MOST_ROWS).map(({ name, value, age_s: seconds, stale }) => {
    const age = stale ? lamp("bad", `stale, ${duration(seconds)}`) : duration(seconds);
    return row(name, brief(value), html("td", { class: "figure" }, age));
  });
  if (matches.length > MOST_ROWS) rows.push(remarkRow(`${matches.length - MOST_ROWS} more; use the filter.`));
  if (matches.length === 0) rows.push(remarkRow(filter ? "No name matches." : "None yet. Try: panelctl set load=42"));
  update(find("#values"), rows);
}
