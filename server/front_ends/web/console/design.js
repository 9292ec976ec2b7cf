// What can be said about a design without a page or a server: names, equality, merging, and which screen shows.
/** @import {Panel, ScreenDesign, Widget} from "./protocol.js" */

const PRIORITIES = ["HIDDEN", "IDLE", "LOW", "NORMAL", "HIGH", "URGENT"];
const LONGEST_STEM = 58;

/**
 * `wanted`, or that with the first free number. It is then added to `taken`.
 * @param {string} wanted
 * @param {Set<string>} taken
 */
export function claimName(wanted, taken) {
  const stem = wanted.replace(/-\d+$/, "").slice(0, LONGEST_STEM);
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}`;
  taken.add(name);
  return name;
}

/**
 * @param {Widget[]} widgets
 * @param {Set<string>} taken
 */
export function copiesOf(widgets, taken) {
  return widgets.map((widget) => ({ ...structuredClone(widget), name: claimName(widget.name, taken) }));
}

/**
 * Spells out what the server may leave out, and leaves out what a design ignores.
 * @param {ScreenDesign[]} screens
 * @param {Panel} panel
 * @returns {ScreenDesign[]}
 */
export function normalised(screens, { width, height }) {
  return screens.map((screen) => ({
    ...screen,
    widgets: screen.widgets.map(({ name, area = { x: 0, y: 0, width, height }, source, stock, params = {}, files }) => (
      { name, area, source, stock, params, files }
    )),
  }));
}

/**
 * Whatever the order of their keys.
 * @param {unknown} first
 * @param {unknown} second
 * @returns {boolean}
 */
export function same(first, second) {
  if (!(first instanceof Object && second instanceof Object)) return first === second;
  const [left, right] = [new Map(Object.entries(first)), new Map(Object.entries(second))];
  return (
    Array.isArray(first) === Array.isArray(second) &&
    [...left.keys(), ...right.keys()].every((key) => same(left.get(key), right.get(key)))
  );
}

/**
 * @param {ScreenDesign[]} screens
 * @param {string} name
 */
export function named(screens, name) {
  return screens.find((screen) => screen.name === name);
}

/** @param {ScreenDesign[]} screens */
export function widgetNamesIn(screens) {
  return screens.flatMap(({ widgets }) => widgets.map(({ name }) => name));
}

/**
 * The names of the screens that were added, changed or removed.
 * @param {ScreenDesign[]} before
 * @param {ScreenDesign[]} after
 */
export function changedScreens(before, after) {
  const names = new Set([...before, ...after].map(({ name }) => name));
  return [...names].filter((name) => !same(named(before, name), named(after, name)));
}

/**
 * Takes each screen from whoever changed it. Where both did, mine stays beside theirs under a new name.
 * @param {{base: ScreenDesign[], mine: ScreenDesign[], theirs: ScreenDesign[]}} versions
 * @param {{screens: Set<string>, widgets: Set<string>}} elsewhere the names in use outside the design
 */
export function merged({ base, mine, theirs }, elsewhere) {
  const [byMe, byThem] = [changedScreens(base, mine), changedScreens(base, theirs)];
  const kept = theirs.filter(({ name }) => byThem.includes(name) || !byMe.includes(name));
  const added = mine.filter((screen) => byMe.includes(screen.name) && !same(screen, named(kept, screen.name)));
  const screenNames = new Set([...elsewhere.screens, ...[...theirs, ...mine].map(({ name }) => name)]);
  const widgetNames = new Set([...elsewhere.widgets, ...widgetNamesIn(kept)]);
  const renamed = added.map((screen) => ({
    ...screen,
    name: named(kept, screen.name) ? claimName(screen.name, screenNames) : screen.name,
    widgets: copiesOf(screen.widgets, widgetNames),
  }));
  const inPlace = theirs.flatMap(({ name }) => named(kept, name) ?? named(renamed, name) ?? []);
  return [...inPlace, ...renamed.filter((screen) => !inPlace.includes(screen))];
}

/**
 * What a priority means beside the panel's other screens.
 * @param {string} priority
 * @param {{name: string, priority: string}[]} others
 */
export function outlook(priority, others) {
  if (priority === "HIDDEN") return { shows: "It never shows.", hides: "" };
  /** @type {(sign: number) => string} */
  const those = (sign) =>
    new Intl.ListFormat("en-GB").format(
      others
        .filter((other) => other.priority !== "HIDDEN")
        .filter((other) => Math.sign(PRIORITIES.indexOf(other.priority) - PRIORITIES.indexOf(priority)) === sign)
        .map(({ name }) => name),
    );
  const [above, equal, below] = [those(1), those(0), those(-1)];
  const turns = equal ? `It takes turns with ${equal}.` : "It shows all the time.";
  return {
    shows: above ? `It does not show, because of the higher priority of ${above}.` : turns,
    hides: below && `It hides ${below}. With the same priority they would take turns.`,
  };
}
