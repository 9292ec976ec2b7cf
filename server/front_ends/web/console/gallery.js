// What a screen can start from: the stock widgets' pictures, a script of one's own, or a configured screen.
import { claimName, copiesOf, named } from "./design.js";
import { find, html, onPress, update } from "./dom.js";
import { placeFor } from "./geometry.js";
import { thumbnail } from "./glass.js";
import { dotsOf } from "./protocol.js";
import { recall } from "./storage.js";
/** @import {Draft} from "./draft.js" */
/** @import {Glass, Param, StockWidgets} from "./protocol.js" */

const STARTER = `return {
  every = 1, -- seconds between drawings
  params = { greeting = "Hello, panel" },
  draw = function(g, ctx)
    local middle = g.width // 2
    local size = math.min(g.width // 7, g.height // 3)
    local top = (g.height - size - 16) // 2
    g:rectangle(0, 0, g.width, g.height, { radius = 4 })
    g:text(middle, top, ctx.params.greeting, {
      font = "sans", align = "center",
    })
    g:text(middle, top + 15 + size, os.date("%H:%M:%S"), {
      font = "sans-bold", size = size,
      align = "center", valign = "baseline",
    })
  end,
}
`;

/** The script that the editor of release 0.1.0 kept in this browser. */
const KEPT = recall("localStorage", "draft");
const KEPT_TILE = "kept script";

/**
 * @param {Param | undefined} param
 * @returns {boolean}
 */
function readsValues(param) {
  return Boolean(param && (param.type === "VALUE" || readsValues(param.item) || param.fields.some(readsValues)));
}

export class Gallery {
  /** @type {StockWidgets} */
  stock = { sources: {}, widgets: [] };
  #painted = "";
  #draft;

  /**
   * @param {() => Draft} draft
   * @param {(wanted?: string) => void} onAdded with the param that should be picked at once
   */
  constructor(draft, onAdded) {
    this.#draft = draft;
    onPress(find("#tiles"), ({ value }) => onAdded(this.#add(value)));
    onPress(find("#configured"), ({ value }) => {
      this.#copy(value);
      onAdded();
    });
  }

  /** @param {Glass} glass */
  render(glass) {
    const { widget, screen, base } = this.#draft();
    find("#gallery").hidden = Boolean(widget);
    const offered = screen.widgets.length > 0 ? [] : base.configured;
    find("#starting-points").hidden = offered.length === 0;
    update(find("#configured"), offered.map(({ name }) => html("button", { type: "button", value: name }, name)));

    const look = JSON.stringify([glass.background, glass.dot, this.stock.widgets.map(({ name }) => name)]);
    if (look === this.#painted) return;
    this.#painted = look;
    /** @type {(value: string, picture: Node | string, name: string, summary: string) => HTMLElement} */
    const tile = (value, picture, name, summary) => {
      const parts = [html("span", {}, picture), name, html("small", {}, summary)];
      return html("button", { type: "button", class: "tile", value }, ...parts);
    };
    const tiles = this.stock.widgets.map(({ name, summary, picture }) =>
      tile(name, picture ? thumbnail(dotsOf(picture), picture, glass) : "", name, summary),
    );
    tiles.push(tile("", "{ Lua }", "your own", "A script, in an editor"));
    if (KEPT) tiles.push(tile(KEPT_TILE, "{ Lua }", "your draft", "From the earlier editor"));
    find("#tiles").replaceChildren(...tiles);
  }

  /** @param {string} tile */
  #add(tile) {
    const stock = this.stock.widgets.find(({ name }) => name === tile);
    const draft = this.#draft();
    const { params = [], example = {}, picture = draft.panel } = stock ?? {};
    // The example's values are made up, and its labels and ranges would misname a real one.
    const madeUp = params.find((param) => param.name in example && readsValues(param));
    const widget = {
      name: claimName(stock?.name ?? "script", draft.widgetNames()),
      area: placeFor(picture, draft.screen.widgets.map(({ area }) => area), draft.panel),
      ...(stock ? { stock: stock.name } : { source: (tile === KEPT_TILE && KEPT) || STARTER }),
      params: madeUp ? {} : example,
      files: {},
    };
    draft.edit((state, screen) => (state.widget = screen.widgets.push(widget) - 1));
    return madeUp?.type === "VALUE" && madeUp.default_value ? madeUp.name : undefined;
  }

  /** @param {string} name of a configured screen */
  #copy(name) {
    const draft = this.#draft();
    const { widgets = [], dwell_s: dwell } = named(draft.base.configured, name) ?? {};
    // The configuration's own names, such as "lcd.home.1", are none that an upload may have.
    const renamed = widgets.map((widget) => ({ ...widget, name: widget.stock ?? "script" }));
    draft.edit((state, screen) => {
      Object.assign(screen, { widgets: copiesOf(renamed, draft.widgetNames()), dwell_s: dwell });
      state.widget = screen.widgets.length - 1;
    });
  }
}
