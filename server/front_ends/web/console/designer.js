// Joins a panel's draft to the designer's parts, and has the server draw it.
import { widgetNamesIn } from "./design.js";
import { applyDraft, exportDraft } from "./design_transfer.js";
import { find, html, lamp, onPress, say, update } from "./dom.js";
import { Draft } from "./draft.js";
import { messageOf } from "./format.js";
import { Gallery } from "./gallery.js";
import { Inspector } from "./inspector.js";
import { Latest } from "./latest.js";
import { dotsOf } from "./protocol.js";
import { ScreenSettings } from "./screen_settings.js";
import { Stage } from "./stage.js";
/** @import {Connection} from "./connection.js" */
/** @import {Pickers} from "./pickers.js" */
/** @import {Bitmap, Glass, Panel, Preview, ScreenStatus, WidgetStatus} from "./protocol.js" */

const STORING_PAUSE_MS = 400;

export class Designer {
  /** @type {Map<string, Draft>} By panel. */
  #drafts = new Map();
  /** @type {Draft | undefined} */
  #open;
  #draft = () => /** @type {Draft} */ (this.#open);
  #form = find("#designer", HTMLFormElement);
  #stage = new Stage(this.#draft);
  #settings = new ScreenSettings(this.#draft);
  #gallery = new Gallery(this.#draft, (wanted) => this.#added(wanted));
  #drawing = new Latest(() => this.#draw());
  /** @type {{bitmap?: Bitmap, widgets: Map<string, Preview>}} */
  #drawn = { widgets: new Map() };
  /** @type {Glass[]} */
  #glasses = [];
  /** @type {string[]} */
  #fonts = [];
  /** @type {{tone: "good" | "bad", text: string} | undefined} Of the last action, until the next edit. */
  #result;
  #placedWidgets = "";
  #wantedWidget = "";
  #storing = 0;
  #connection;
  #inspector;

  /**
   * @param {Connection} connection
   * @param {Pickers} pickers
   */
  constructor(connection, pickers) {
    this.#connection = connection;
    this.#inspector = new Inspector(this.#draft, () => this.#gallery.stock, {
      fonts: this.#fonts,
      pickValue: () => pickers.value(),
      pickIcon: () => pickers.icon(this.#draft().panel, this.#glasses[0]),
    });
    for (const [id, action] of Object.entries(this.#actions())) find(`#${id}`).onclick = action;
    onPress(find("#layers"), ({ value }) => {
      this.#draft().choose(Number(value));
      this.#stage.focus();
    });
    this.#form.onsubmit = (event) => event.preventDefault();
    addEventListener("keydown", (event) => this.#shortcut(event));
    addEventListener("pagehide", () => this.#store());
    addEventListener("beforeunload", (event) => this.#store() || event.preventDefault());
    // On a phone the canvas stays in view, and what gets the focus must not scroll under it.
    new ResizeObserver(([{ target }]) => {
      this.#form.style.setProperty("--canvas-height", `${target.clientHeight}px`);
    }).observe(find("#easel"));
  }

  /**
   * The server may be another one now.
   * @param {string[]} fonts
   */
  connected(fonts) {
    this.#fonts.splice(0, Infinity, ...fonts);
    this.#gallery.stock = { sources: {}, widgets: [] };
    this.recheck();
  }

  /** Has the next `show` ask for the server's design. */
  recheck() {
    this.#placedWidgets = "";
  }

  /** @param {string} name of an uploaded widget, which the next `show` chooses */
  seek(name) {
    this.#wantedWidget = name;
  }

  /**
   * Called for as long as the designer is in view, which keeps the canvas live.
   * @param {{panel: Panel, glasses: Glass[], screens: ScreenStatus[], widgets: WidgetStatus[]}} present
   */
  async show({ panel, glasses, screens, widgets }) {
    if (this.#gallery.stock.widgets.length === 0) {
      this.#gallery.stock = (await this.#connection.request({ list_stock_widgets: {} })).stock_widgets;
    }
    const draft = this.#drafts.get(panel.name) ?? new Draft(panel, () => this.#changed(panel.name));
    this.#drafts.set(panel.name, draft);
    draft.panel = panel;
    draft.liveScreens = screens;
    const foreign = widgets.filter((widget) => !widget.uploaded || widget.panel !== panel.name);
    const drafted = [...this.#drafts.values()].flatMap((other) => (other === draft ? [] : other.screens));
    draft.foreignWidgets = [...foreign.map(({ name }) => name), ...widgetNamesIn(drafted)];

    // A design holds its pictures, so it is asked for only when there is a sign of change.
    const placed = JSON.stringify([panel, widgets.map(({ name, screen, area }) => [name, screen, area])]);
    if (placed !== this.#placedWidgets) {
      draft.follow((await this.#connection.request({ get_design: { panel: panel.name } })).design);
      this.#placedWidgets = placed;
    }
    this.#glasses = glasses;
    if (draft !== this.#open) this.#switchTo(draft);
    draft.screens.forEach((screen, index) => {
      const found = screen.widgets.findIndex(({ name }) => name === this.#wantedWidget);
      if (found >= 0) draft.choose(found, index);
    });
    this.#wantedWidget = "";
    this.#render();
    this.#drawing.run();
  }

  /** @returns {Record<string, () => void>} by the id of its button */
  #actions() {
    const onCanvas = (/** @type {() => void} */ action) => () => {
      action();
      this.#stage.focus();
    };
    return {
      "add-widget": () => {
        this.#draft().choose(-1);
        find("#tiles button").focus();
      },
      undo: () => this.#draft().undo(),
      redo: () => this.#draft().redo(),
      raise: onCanvas(() => this.#inspector.reorder(1)),
      lower: onCanvas(() => this.#inspector.reorder(-1)),
      duplicate: onCanvas(() => this.#inspector.duplicate()),
      delete: onCanvas(() => this.#inspector.remove()),
      revert: () => this.#attempt((draft) => this.#revert(draft)),
      apply: () => this.#attempt((draft) => this.#apply(draft)),
      export: () => this.#attempt(async (draft) => `Exported as ${await exportDraft(this.#connection, draft)}`),
      "show-screen": () =>
        this.#attempt(async ({ panel, screen }) => {
          await this.#connection.request({ show_screen: { panel: panel.name, screen: screen.name } });
          return "";
        }),
    };
  }

  /** @param {KeyboardEvent} event */
  #shortcut(event) {
    const { key, shiftKey, target } = event;
    if (!this.#form.offsetParent || document.querySelector("dialog[open]") || !(target instanceof Element)) return;
    /** @type {Record<string, string | false | undefined>} */
    const anywhere = { enter: "apply" };
    const outsideText = { z: shiftKey ? "redo" : "undo", y: "redo", d: "duplicate" };
    const onBox = { delete: "delete", backspace: "delete", pageup: "raise", pagedown: "lower" };
    const isTyping = target.matches("input:not([type=checkbox]), textarea, [contenteditable]");
    const withControl = isTyping ? anywhere : { ...anywhere, ...outsideText };
    const ids = event.ctrlKey || event.metaKey ? withControl : target.matches(".box") ? onBox : {};
    const id = /** @type {typeof anywhere} */ (ids)[key?.toLowerCase()];
    if (!id) return;
    event.preventDefault();
    find(`#${id}`).click();
  }

  /** @param {Draft} draft */
  #switchTo(draft) {
    this.#open = draft;
    this.#drawn = { widgets: new Map() };
    this.#result = undefined;
    this.#inspector.forget();
    this.#settings.forget();
    this.#form.hidden = false;
  }

  /** @param {string} panel */
  #changed(panel) {
    clearTimeout(this.#storing);
    this.#storing = setTimeout(() => this.#store(), STORING_PAUSE_MS);
    if (this.#open?.panel.name !== panel) return;
    this.#result = undefined;
    this.#render();
    this.#drawing.run();
  }

  #store() {
    return [...this.#drafts.values()].map((draft) => draft.store()).every(Boolean);
  }

  /** @param {string | undefined} wanted the param to pick */
  #added(wanted) {
    this.#stage.focus();
    // As much of the form as fits, and then its top, which a long gallery may have scrolled past.
    for (const part of ["#inspector", "#inspector .heading"]) find(part).scrollIntoView({ block: "nearest" });
    if (wanted) find(`#params [data-param="${CSS.escape(wanted)}"] .joined button`).click();
  }

  /** @param {Draft} draft */
  async #apply(draft) {
    const fields = [...this.#form.querySelectorAll("input")].filter((input) => input.offsetParent);
    const wrong = fields.find(({ id, validity }) => (id === "screen-dwell" ? !validity.valid : validity.customError));
    if (wrong && !wrong.reportValidity()) throw new Error(wrong.validationMessage);
    return (await applyDraft(this.#connection, draft)) ? "Applied" : "";
  }

  /** @param {Draft} draft */
  async #revert(draft) {
    draft.settle((await this.#connection.request({ get_design: { panel: draft.panel.name } })).design, "theirs");
    return "";
  }

  /** @param {(draft: Draft) => Promise<string>} action which gives what to report */
  async #attempt(action) {
    if (this.#form.ariaBusy) return;
    this.#form.ariaBusy = "true";
    try {
      const text = await action(this.#draft());
      this.#result = text ? { tone: "good", text } : undefined;
    } catch (error) {
      this.#result = { tone: "bad", text: messageOf(error) };
    }
    this.#form.ariaBusy = null;
    this.#render();
  }

  async #draw() {
    const draft = this.#draft();
    const screen = { name: draft.screen.name, widgets: draft.screen.widgets };
    try {
      const reply = await this.#connection.request({ preview_screen: { panel: draft.panel.name, screen } });
      if (draft !== this.#open) return;
      const { bitmap, widgets } = reply.screen_preview;
      this.#drawn = { bitmap, widgets: new Map(screen.widgets.map(({ name }, index) => [name, widgets[index]])) };
      say("#canvas-problem", "");
    } catch (error) {
      say("#canvas-problem", `The canvas is out of date: ${messageOf(error)}`);
    }
    const { bitmap } = this.#drawn;
    this.#stage.glass.show({ size: draft.panel, modules: this.#glasses, dots: bitmap ? dotsOf(bitmap) : () => false });
    this.#render();
    await this.#inspector.showReadings(
      async (names) => (await this.#connection.request({ get_values: { names } })).values.readings,
    );
  }

  #render() {
    const draft = this.#draft();
    const previews = draft.screen.widgets.map(({ name }) => this.#drawn.widgets.get(name));
    this.#stage.render(previews.map((preview) => preview?.problem ?? ""));
    this.#settings.render();
    this.#gallery.render(this.#glasses[0]);
    this.#inspector.render(previews[draft.widgetIndex]);
    const layers = draft.screen.widgets.map(({ name }, value) => {
      const attributes = { type: "button", value, "aria-pressed": String(value === draft.widgetIndex) };
      return html("button", attributes, previews[value]?.problem ? lamp("bad", name) : name);
    });
    update(find("#layers"), layers);

    const { canUndo, canRedo, isEdited, design } = draft;
    const able = { undo: canUndo, redo: canRedo, revert: isEdited, export: design.screens.length > 0 };
    for (const [id, isAble] of Object.entries(able)) find(`#${id}`, HTMLButtonElement).disabled = !isAble;
    const standing = isEdited ? lamp("warn", "Not on the panel yet") : lamp("off", "As on the panel");
    update(find("#design-state"), [this.#result ? lamp(this.#result.tone, this.#result.text) : standing]);
  }
}
