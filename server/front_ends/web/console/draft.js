// A panel's design as it is being edited: what is chosen in it, its history, and its place in the browser's storage.
import { claimName, merged, named, normalised, same, widgetNamesIn } from "./design.js";
import { recall, remember } from "./storage.js";
/** @import {Design, Panel, ScreenDesign, ScreenStatus, Widget} from "./protocol.js" */

const MOST_UNDOS = 200;

/** @typedef {{screens: ScreenDesign[], screen: number, widget: number}} State `widget` is -1 for none */

export class Draft {
  /** Counts the changes that did not come from a form, after which the forms are filled in afresh. */
  epoch = 0;
  /** @type {ScreenStatus[]} */
  liveScreens = [];
  /** @type {string[]} Of configured widgets, and of those on other panels. */
  foreignWidgets = [];
  /** @type {State} */
  #state = { screens: [], screen: 0, widget: -1 };
  /** @type {State[]} */
  #past = [];
  /** @type {State[]} */
  #future = [];
  #gesture = "";
  #stored = "";
  #onChange;

  /**
   * @param {Panel} panel
   * @param {() => void} onChange
   */
  constructor(panel, onChange) {
    this.panel = panel;
    this.#onChange = onChange;
    /** @type {Design} What the server had when the edits began. */
    this.base = { panel: panel.name, revision: "", screens: [], configured: [] };
    this.#restore();
  }

  get screens() {
    return this.#state.screens;
  }

  get screen() {
    return this.screens[this.#state.screen];
  }

  get widgetIndex() {
    return this.#state.widget;
  }

  /** @returns {Widget | undefined} */
  get widget() {
    return this.screen.widgets[this.#state.widget];
  }

  /** What would be applied. An empty screen would only blank the panel for its turn. */
  get design() {
    const screens = this.screens.filter(({ widgets }) => widgets.length > 0);
    return { panel: this.panel.name, revision: this.base.revision, screens };
  }

  get isEdited() {
    return !same(this.design.screens, this.base.screens);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** The configuration's and the clients'. */
  get foreignScreens() {
    const { screens, configured } = this.base;
    return this.liveScreens.filter(({ name }) => named(configured, name) || !named(screens, name));
  }

  screenNames() {
    return new Set([...this.foreignScreens, ...this.base.configured, ...this.screens].map(({ name }) => name));
  }

  widgetNames() {
    return new Set([...this.foreignWidgets, ...widgetNamesIn(this.screens)]);
  }

  /** @param {ScreenDesign} screen */
  priorityOf({ name, priority }) {
    return priority ?? this.liveScreens.find((live) => live.name === name)?.priority ?? "NORMAL";
  }

  /** An empty screen that would take turns with the dashboard that is there, and so hides nothing. */
  newScreen() {
    const configured = this.liveScreens.filter(({ name }) => named(this.base.configured, name));
    const peers = [...configured.filter(({ showing }) => showing), ...configured, ...this.screens];
    const priorities = peers.map((peer) => peer.priority ?? "NORMAL");
    const priority = priorities.find((each) => ["IDLE", "LOW", "NORMAL"].includes(each)) ?? "IDLE";
    return { name: claimName("screen-1", this.screenNames()), priority, widgets: [] };
  }

  /**
   * @param {number} widget
   * @param {number} screen
   */
  choose(widget, screen = this.#state.screen) {
    if (widget !== this.#state.widget || screen !== this.#state.screen) this.#enter({ ...this.#state, screen, widget });
  }

  /**
   * @param {(state: State, screen: ScreenDesign) => void} change
   * @param {string} gesture Changes in a row with the same one are undone together, and leave the forms alone.
   */
  edit(change, gesture = "") {
    const state = structuredClone(this.#state);
    change(state, state.screens[state.screen]);
    if (same(state, this.#state)) return;
    if (!gesture || gesture !== this.#gesture) this.#past = [...this.#past.slice(1 - MOST_UNDOS), this.#state];
    this.#future = [];
    this.#enter(state, gesture);
  }

  /**
   * @param {(widget: Widget) => void} change
   * @param {string} gesture
   */
  editWidget(change, gesture = "") {
    if (this.widget) this.edit((state, screen) => change(screen.widgets[state.widget]), gesture);
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** @param {ScreenDesign[]} screens */
  replace(screens) {
    this.edit((state) => Object.assign(state, this.#stateWith(screens)));
  }

  /**
   * Takes over what the server has, unless that would lose an edit.
   * @param {Design} design
   */
  follow(design) {
    const theirs = this.#normalised(design);
    const isNews = !same(theirs.screens, this.base.screens);
    if (isNews && this.isEdited && !same(theirs.screens, this.design.screens)) {
      this.base = { ...this.base, configured: theirs.configured };
      return;
    }
    this.base = theirs;
    // An undo must not take back another's work unnoticed.
    if (isNews) [this.#past, this.#future] = [[], []];
    if (isNews || this.screens.length === 0) this.#enter(this.#stateWith(theirs.screens));
  }

  /**
   * @param {Design} design the server's answer
   * @param {ScreenDesign[]} sent
   */
  applied(design, sent) {
    this.base = this.#normalised(design);
    const empty = this.screens.filter(({ widgets }) => widgets.length === 0);
    const isEditedSince = !same(sent, this.design.screens);
    this.#enter(isEditedSince ? this.#state : this.#stateWith([...this.base.screens, ...empty]));
  }

  /** @param {Design} design */
  screensOf(design) {
    return this.#normalised(design).screens;
  }

  /**
   * Settles a conflict. The side that loses is one undo away.
   * @param {Design} design the server's
   * @param {string} keep "both", "mine" or "theirs"
   */
  settle(design, keep) {
    const versions = { base: this.base.screens, mine: this.design.screens, theirs: this.screensOf(design) };
    const elsewhere = { screens: this.screenNames(), widgets: new Set(this.foreignWidgets) };
    const kept = keep === "both" ? merged(versions, elsewhere) : keep === "mine" ? this.screens : versions.theirs;
    this.base = this.#normalised(design);
    if (keep === "mine") this.replace(versions.theirs);
    this.replace(kept);
  }

  /** The tab's own copy outlasts a reload, and the browser's a closed tab. False if there is no room for them. */
  store() {
    const text = this.isEdited ? JSON.stringify({ base: { ...this.base, configured: [] }, state: this.#state }) : "";
    if (text === this.#stored) return true;
    for (const place of /** @type {const} */ (["sessionStorage", "localStorage"])) {
      const isAnothers = !text && recall(place, this.#key) !== this.#stored;
      if (!isAnothers && !remember(place, this.#key, text)) return false;
    }
    this.#stored = text;
    return true;
  }

  get #key() {
    return `design ${location.pathname} ${this.panel.name}`;
  }

  #restore() {
    this.#stored = recall("sessionStorage", this.#key) || recall("localStorage", this.#key);
    if (this.#stored) ({ base: this.base, state: this.#state } = JSON.parse(this.#stored));
  }

  /** @param {Design} design */
  #normalised(design) {
    const screens = normalised(design.screens, this.panel).filter(({ widgets }) => widgets.length > 0);
    return { ...design, screens, configured: normalised(design.configured, this.panel) };
  }

  /**
   * What was chosen stays so, if it is still there.
   * @param {ScreenDesign[]} screens
   */
  #stateWith(screens) {
    if (this.screens.length === 0) return { screens, screen: 0, widget: -1 };
    const screen = Math.max(0, screens.findIndex(({ name }) => name === this.screen.name));
    const widget = screens[screen]?.widgets.findIndex(({ name }) => name === this.widget?.name) ?? -1;
    return { screens, screen, widget };
  }

  /**
   * @param {State[]} from
   * @param {State[]} to
   */
  #travel(from, to) {
    const state = from.pop();
    if (!state) return;
    to.push(this.#state);
    this.#enter(state);
  }

  /** @param {State} state */
  #enter(state, gesture = "") {
    this.#state = state;
    if (state.screens.length === 0) this.#state = { screens: [this.newScreen()], screen: 0, widget: -1 };
    this.#gesture = gesture;
    if (!gesture) this.epoch++;
    this.#onChange();
  }
}
