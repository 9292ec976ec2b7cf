// The form for a widget's params, made from what its script declares. An absent param has its default.
import { same } from "./design.js";
import { button, html } from "./dom.js";
import { messageOf } from "./format.js";
/** @import {Param} from "./protocol.js" */

/**
 * @typedef {object} Aids
 * @property {string[]} fonts
 * @property {() => Promise<string>} pickValue
 * @property {() => Promise<string>} pickIcon
 * @property {(file: string, onChoice: () => void) => HTMLElement} pictureField
 */

/** @typedef {(value: unknown) => void} Setter which takes undefined for the default */
/** @typedef {(param: Param, value: any, set: Setter, aids: Aids) => HTMLElement} Control */

/** @param {unknown} value */
function spelled(value) {
  return value === undefined ? "" : typeof value === "string" ? value : JSON.stringify(value);
}

/** @param {Param} param */
function placeholder({ default_value: usual }) {
  return usual === false || usual === null ? "" : spelled(usual);
}

/**
 * @param {string} shown
 * @param {(text: string) => unknown} parse which throws what is wrong with the text
 * @param {Param} param
 * @param {Setter} set
 */
function typedInput(shown, parse, param, set) {
  const input = html("input", { spellcheck: "false", autocapitalize: "off", autocomplete: "off" });
  input.value = shown;
  input.placeholder = placeholder(param);
  input.oninput = () => {
    input.setCustomValidity("");
    try {
      set(param.choices.find((choice) => input.value && spelled(choice) === input.value) ?? parse(input.value));
    } catch (error) {
      input.setCustomValidity(messageOf(error));
    }
  };
  return input;
}

/** @type {(param: Param, value: unknown, set: Setter) => HTMLInputElement} */
function textInput(param, value, set) {
  const input = typedInput(spelled(value), (text) => text, param, set);
  // An empty text is a choice of its own, as for no label.
  const markEmpty = () => (input.placeholder = "(empty)");
  if (value === "") markEmpty();
  input.addEventListener("input", markEmpty);
  return input;
}

/** @type {Control} */
function numberInput(param, value, set) {
  const { type, min = -Infinity, max = Infinity } = param;
  const range = [param.min !== undefined && ` from ${min}`, param.max !== undefined && ` up to ${max}`].filter(Boolean);
  const parse = (/** @type {string} */ text) => {
    if (text.trim() === "") return undefined;
    const number = Number(text.replace("−", "-"));
    const isFit = (type === "INTEGER" ? Number.isInteger : Number.isFinite)(number) && number >= min && number <= max;
    if (isFit) return number;
    const besides = param.choices.map((choice) => `, or ${JSON.stringify(choice)}`);
    throw new Error(`Give a ${type === "INTEGER" ? "whole " : ""}number${[...range, ...besides].join("")}.`);
  };
  const input = typedInput(spelled(value), parse, param, set);
  // A phone's pad of figures has no minus.
  if (type === "INTEGER" && min >= 0 && param.choices.length === 0) input.inputMode = "numeric";
  return input;
}

/** @type {Control} */
function jsonInput(param, value, set) {
  const parse = (/** @type {string} */ text) => {
    try {
      return text.trim() === "" ? undefined : JSON.parse(text);
    } catch (error) {
      if (/^\s*["[{]/.test(text)) throw new Error("This begins as JSON, but is none.", { cause: error });
      return text;
    }
  };
  return typedInput(value === undefined ? "" : JSON.stringify(value), parse, param, set);
}

/** @type {Control} */
function toggle(param, value, set) {
  const input = html("input", { type: "checkbox", role: "switch" });
  input.checked = Boolean(value ?? param.default_value);
  input.onchange = () => set(input.checked);
  return html("span", { class: "switch" }, input);
}

/** @type {Control} */
function menu(param, value, set, { fonts }) {
  const offered = param.type === "FONT" ? [...fonts, ...param.choices] : param.choices;
  const shown = value ?? param.default_value;
  const choices = offered.some((choice) => same(choice, shown)) ? offered : [shown, ...offered];
  const select = html("select", {}, ...choices.map((choice) => html("option", {}, spelled(choice) || "–")));
  select.selectedIndex = choices.findIndex((choice) => same(choice, shown));
  select.onchange = () => set(choices[select.selectedIndex]);
  return select;
}

/** @type {Control} */
function picked(param, value, set, aids) {
  const input = textInput(param, value, set);
  const pick = button("Pick", `Pick ${param.name}`, async () => {
    const choice = await (param.type === "ICON" ? aids.pickIcon() : aids.pickValue());
    if (!choice) return;
    input.value = choice;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  if (param.type === "VALUE") input.dataset.usualPath = placeholder(param);
  return html("span", { class: "joined" }, input, pick);
}

/** @type {Control} */
function picture(param, value, set, aids) {
  const file = value || placeholder(param) || param.name;
  return aids.pictureField(file, () => file === param.default_value || set(file));
}

/** @type {Control} */
function list(param, value, set, aids) {
  const item = param.item ?? { ...param, type: "ANY", default_value: undefined };
  const empty = { TABLE: {}, LIST: [], BOOLEAN: false, NUMBER: item.min ?? 0, INTEGER: item.min ?? 0 }[item.type];
  const fresh = item.default_value ?? empty ?? item.choices[0] ?? "";
  const items = [...(value ?? (Array.isArray(param.default_value) ? param.default_value : []))];
  const element = html("div", { class: "items" });
  /** @type {(index: number, count: number, ...added: unknown[]) => void} */
  const splice = (index, count, ...added) => {
    items.splice(index, count, ...added);
    set([...items]);
    fill();
    (element.children[index]?.querySelector("input") ?? add).focus();
  };
  const add = button("Add", `Add to ${param.name}`, () => splice(items.length, 0, fresh));
  const rowOf = (/** @type {unknown} */ each, /** @type {number} */ index) => {
    const name = `${param.name} ${index + 1}`;
    const up = button("↑", `Move ${name} up`, () => splice(index - 1, 2, items[index], items[index - 1]));
    up.disabled = index === 0;
    const setItem = (/** @type {unknown} */ changed) => {
      items[index] = changed ?? fresh;
      set([...items]);
    };
    const control = controlFor({ ...item, name }, each, setItem, aids);
    const remove = button("✕", `Remove ${name}`, () => splice(index, 1));
    return html("div", { class: "item" }, html("b", {}, String(index + 1)), up, remove, control);
  };
  const fill = () => element.replaceChildren(...items.map(rowOf), add);
  fill();
  return element;
}

/** @type {Control} */
function table({ fields }, value, set, aids) {
  // Where a name may stand for a table, it is the table's first field.
  const form = paramForm(fields, typeof value === "string" ? { [fields[0].name]: value } : (value ?? {}), set, aids);
  const [first, ...rest] = form.children;
  if (rest.length < 3) return form;
  const more = html("details", {}, html("summary", {}, "More"), html("div", { class: "params" }, ...rest));
  return html("div", {}, first, more);
}

/** @type {Record<string, Control | undefined>} */
const CONTROLS = {
  TEXT: textInput,
  NUMBER: numberInput,
  INTEGER: numberInput,
  BOOLEAN: toggle,
  CHOICE: menu,
  FONT: menu,
  VALUE: picked,
  ICON: picked,
  PICTURE: picture,
  LIST: list,
  TABLE: table,
};

/** @type {Control} */
function controlFor(param, value, set, aids) {
  const { type, fields } = param;
  const isShapeless = type === "LIST" ? !Array.isArray(value ?? []) : type === "TABLE" && fields.length === 0;
  const control = ((!isShapeless && CONTROLS[type]) || jsonInput)(param, value, set, aids);
  const input = control.matches("input, select") ? control : control.querySelector(":scope > input");
  input?.setAttribute("aria-label", param.name);
  return control;
}

/** @type {Control} */
function field(param, value, set, aids) {
  const reset = button("Reset", `Reset ${param.name}`, () => {
    set(undefined);
    const fresh = field(param, undefined, set, aids);
    element.replaceWith(fresh);
    fresh.querySelector("input")?.focus();
    fresh.querySelector("select")?.focus();
  });
  reset.hidden = value === undefined || param.type === "PICTURE";
  const setAndMark = (/** @type {unknown} */ changed) => {
    reset.hidden = changed === undefined;
    set(changed);
  };
  const control = controlFor(param, value, setAndMark, aids);
  const isWide = ["VALUE", "ICON", "PICTURE", "LIST", "TABLE"].includes(param.type);
  const title = html("span", { class: "title" }, html("span", {}, param.name, param.required ? " *" : ""), reset);
  const [fault, help] = [html("small", { class: "fault" }), html("small", {}, param.help.replaceAll("`", ""))];
  const attributes = { class: isWide ? "param wide" : "param", role: "group", "data-param": param.name };
  const element = html("div", attributes, title, control, fault, help);
  if (param.type === "VALUE") control.after(html("small", { class: "reading" }));
  if (control instanceof HTMLInputElement) element.oninput = () => (fault.textContent = control.validationMessage);
  return element;
}

/**
 * A param that is given but not declared gets a field too, so that it can be seen and reset.
 * @param {Param[]} declared
 * @param {Record<string, unknown>} given
 * @param {(params: Record<string, unknown>, changed: string) => void} onEdit
 * @param {Aids} aids
 */
export function paramForm(declared, given, onEdit, aids) {
  const params = new Map(Object.entries(given));
  const strays = [...params.keys()]
    .filter((name) => !declared.some((param) => param.name === name))
    .map((name) => ({ name, type: "ANY", help: "The script does not declare it.", choices: [], fields: [] }));
  const fields = [...declared, ...strays].map((param) => {
    const set = (/** @type {unknown} */ value) => {
      if (value === undefined) params.delete(param.name);
      else params.set(param.name, value);
      onEdit(Object.fromEntries(params), param.name);
    };
    return field(param, params.get(param.name), set, aids);
  });
  return html("div", { class: "params" }, ...fields);
}
