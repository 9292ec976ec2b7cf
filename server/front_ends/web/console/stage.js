// The designer's canvas: the server's picture of a screen, under a box for each widget that can be dragged.
import { find, html } from "./dom.js";
import { dragged } from "./geometry.js";
import { GlassView } from "./glass.js";
/** @import {Draft} from "./draft.js" */
/** @import {Grip} from "./geometry.js" */
/** @import {Area, Size} from "./protocol.js" */

const SNAP_PX = 7;
const SLACK_PX = 3;
const STRIDE_DOTS = 8;
const HANDLES = ["n", "e", "s", "w", "nw", "ne", "sw", "se"];
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {HTMLElement} element
 * @param {Area} area
 * @param {Size} panel
 */
function place({ style }, { x, y, width, height }, panel) {
  style.left = `${(100 * x) / panel.width}%`;
  style.top = `${(100 * y) / panel.height}%`;
  style.width = `${(100 * width) / panel.width}%`;
  style.height = `${(100 * height) / panel.height}%`;
}

/**
 * @param {string} handle a point of the compass, or "" for the whole box
 * @param {string} start
 * @param {string} end
 * @returns {Grip}
 */
function gripOf(handle, start, end) {
  return handle === "" ? "move" : handle.includes(start) ? "start" : handle.includes(end) ? "end" : "none";
}

export class Stage {
  #boxes = html("div");
  #frame = html("div", { class: "frame" }, ...HANDLES.map((handle) => html("i", { "data-handle": handle })));
  #guides = [html("div", { class: "guide" }), html("div", { class: "guide" })];
  #overlay = html("div", { class: "overlay" }, this.#boxes, ...this.#guides, this.#frame);
  glass = new GlassView(find("#canvas"), "The screen as it would show", this.#overlay);
  /** @type {{pointer: PointerEvent, handle: string, area: Area, hasMoved: boolean} | undefined} */
  #drag;
  #draft;

  /** @param {() => Draft} draft */
  constructor(draft) {
    this.#draft = draft;
    this.#overlay.onpointerdown = (event) => this.#grab(event);
    this.#overlay.onpointermove = (event) => this.#follow(event);
    this.#overlay.onlostpointercapture = ({ target }) => target === this.#overlay && this.#release();
    // Chromium takes a quick drag for a fling even where nothing may scroll, and spends the next tap on stopping it.
    this.#overlay.addEventListener("touchstart", (event) => this.#drag && event.preventDefault(), { passive: false });
    this.#overlay.onkeydown = (event) => this.#nudge(event);
    // A screen reader clicks without a pointer.
    this.#boxes.onclick = ({ target, detail }) => detail === 0 && this.#draft().choose(this.#indexOf(target));
    this.#release();
  }

  /** @param {string[]} problems of each widget */
  render(problems) {
    const { screen, widget, panel } = this.#draft();
    while (this.#boxes.children.length > screen.widgets.length) this.#boxes.lastChild?.remove();
    screen.widgets.forEach((each, index) => {
      const box = this.#box(index) ?? this.#boxes.appendChild(html("button", { type: "button", class: "box" }));
      const { x, y, width, height } = each.area;
      place(box, each.area, panel);
      // The smallest lies on top, so that each can be grabbed.
      box.style.zIndex = String(2 * (panel.width * panel.height - width * height) + Number(each === widget));
      box.title = each.name;
      box.setAttribute("aria-label", `${each.name}, ${width} by ${height} at ${x}, ${y}`);
      box.setAttribute("aria-pressed", String(each === widget));
      box.classList.toggle("faulty", Boolean(problems[index]));
    });
    this.#frame.hidden = !widget;
    if (widget) place(this.#frame, widget.area, panel);
  }

  /** On the chosen widget, or else near it. */
  focus() {
    (this.#box(this.#draft().widgetIndex) ?? find("#add-widget", HTMLElement)).focus({ preventScroll: true });
  }

  /** @param {number} index */
  #box(index) {
    return /** @type {HTMLElement | undefined} */ (this.#boxes.children[index]);
  }

  /** @param {EventTarget | null} target */
  #indexOf(target) {
    return [...this.#boxes.children].findIndex((box) => box === target);
  }

  /** @param {PointerEvent} pointer */
  #grab(pointer) {
    if (pointer.button !== 0 || this.#drag || !(pointer.target instanceof HTMLElement)) return;
    const handle = pointer.target.dataset.handle ?? "";
    if (!handle) this.#draft().choose(this.#indexOf(pointer.target));
    const area = this.#draft().widget?.area;
    if (!area) return;
    pointer.preventDefault();
    this.focus();
    this.#overlay.setPointerCapture(pointer.pointerId);
    this.#drag = { pointer, handle, area, hasMoved: false };
  }

  /** @param {PointerEvent} event */
  #follow({ pointerId, clientX, clientY, altKey }) {
    if (pointerId !== this.#drag?.pointer.pointerId) return;
    const { pointer, handle, area } = this.#drag;
    const [right, down] = [clientX - pointer.clientX, clientY - pointer.clientY];
    this.#drag.hasMoved ||= Math.hypot(right, down) > SLACK_PX;
    if (!this.#drag.hasMoved) return;
    const { panel } = this.#draft();
    const shown = this.#overlay.getBoundingClientRect();
    const pitch = [shown.width / panel.width, shown.height / panel.height];
    const reach = pitch.map((pixels) => (altKey ? -1 : SNAP_PX / pixels));
    const [x, y] = this.#shift(area, handle, [right / pitch[0], down / pitch[1]], reach, `drag ${pointer.timeStamp}`);
    [this.#guides[0].hidden, this.#guides[1].hidden] = [x === undefined, y === undefined];
    place(this.#guides[0], { x: x ?? 0, y: 0, width: 0, height: panel.height }, panel);
    place(this.#guides[1], { x: 0, y: y ?? 0, width: panel.width, height: 0 }, panel);
  }

  #release() {
    this.#drag = undefined;
    for (const guide of this.#guides) guide.hidden = true;
  }

  /** @param {KeyboardEvent} event */
  #nudge(event) {
    const by = ARROWS[event.key]?.map((step) => step * (event.ctrlKey || event.metaKey ? STRIDE_DOTS : 1));
    // Focus alone must not choose, or tabbing to the form would always end on the last widget.
    if (!by && !["Enter", "Delete", "Backspace", "PageUp", "PageDown"].includes(event.key)) return;
    const isChosen = this.#indexOf(event.target) === this.#draft().widgetIndex;
    if (event.key === "Enter" && isChosen && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      find("#widget-name").focus();
    }
    this.#draft().choose(this.#indexOf(event.target));
    const area = this.#draft().widget?.area;
    if (!by || !area) return;
    event.preventDefault();
    this.#shift(area, event.shiftKey ? "se" : "", by, [-1, -1], event.shiftKey ? "stretch" : "nudge");
  }

  /**
   * Gives the lines to which it snapped. The pairs are across and down.
   * @param {Area} area
   * @param {string} handle
   * @param {number[]} by
   * @param {number[]} reach
   * @param {string} gesture
   */
  #shift(area, handle, by, reach, gesture) {
    const draft = this.#draft();
    const others = draft.screen.widgets.filter((widget) => widget !== draft.widget).map((widget) => widget.area);
    /** @type {(axis: number, start: "x" | "y", length: "width" | "height", grip: Grip) => ReturnType<dragged>} */
    const along = (axis, start, length, grip) => {
      const span = (/** @type {Area} */ of) => ({ start: of[start], length: of[length] });
      const extent = draft.panel[length];
      return dragged(span(area), { grip, by: by[axis], extent, others: others.map(span), reach: reach[axis] });
    };
    const across = along(0, "x", "width", gripOf(handle, "w", "e"));
    const down = along(1, "y", "height", gripOf(handle, "n", "s"));
    draft.editWidget((widget) => {
      widget.area = { x: across.start, y: down.start, width: across.length, height: down.length };
    }, gesture);
    return [across.guide, down.guide];
  }
}
