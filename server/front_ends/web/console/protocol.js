// The parts of proto/paneld.proto that the console reads, in their JSON form, where a 64-bit number is a string.

/**
 * @typedef {{x: number, y: number, width: number, height: number}} Area
 * @typedef {{width: number, height: number}} Size
 * @typedef {{min: number, max: number}} Range
 * @typedef {{width: number, height: number, rows: string}} Bitmap
 * @typedef {{name: string, width: number, height: number}} Panel
 * @typedef {{panels: Panel[], fonts: string[], max_request_bytes: number, role: string}} Welcome
 * @typedef {{panel: string, bitmap: Bitmap, sent?: Bitmap}} Frame
 * @typedef {{name: string, priority: string, showing: boolean, reason: string, stale: boolean}} ScreenStatus
 * @typedef {{id: string, title: string, text: string}} NotificationStatus
 * @typedef {{panel: string, screens: ScreenStatus[], notifications: NotificationStatus[]}} Screens
 * @typedef {{name: string, value: unknown, age_s: number, stale: boolean}} Reading
 * @typedef {{bitmap: Bitmap, problem: string, line: number, log: string[], params: Param[]}} Preview
 * @typedef {{name: string, type: string, help: string, default_value?: any, min?: number, max?: number,
 *   choices: unknown[], item?: Param, fields: Param[], required?: boolean}} Param
 * @typedef {{name: string, summary: string, params: Param[], picture?: Bitmap, example?: Record<string, unknown>}}
 *   StockWidget
 * @typedef {{sources: Record<string, string>, widgets: StockWidget[]}} StockWidgets
 * @typedef {{name: string, area: Area, source?: string, stock?: string, params: Record<string, unknown>,
 *   files: Record<string, string>}} Widget
 * @typedef {{name: string, priority?: string, dwell_s?: number, widgets: Widget[]}} ScreenDesign
 * @typedef {{panel: string, revision: string, screens: ScreenDesign[], configured: ScreenDesign[]}} Design
 * @typedef {{title: string, rows: {pin: number, signal: string, connects_to: string}[], warnings: string[]}} Wiring
 * @typedef {{area: Area, aspect: number, fill_across: number, fill_down: number, background: number, dot: number,
 *   on_strength: number, off_strength: number, brightness: number}} Glass
 * @typedef {{celsius: number, typical_v: number, min_v?: number, max_v?: number}} CurvePoint
 * @typedef {{celsius?: number, outside_operating_range: boolean, sensor_problem: string, output_problem: string,
 *   has_sensor: boolean, has_output: boolean, vdd_v: number, trim_v: number, target_vo?: number, held_by: string,
 *   applied_vo?: number, operating_c: Range, curve: CurvePoint[], simulated_temperature: boolean}} ContrastStatus
 * @typedef {{name: string, panel: string, profile: string, backend: string, state: string, problem: string,
 *   frames: string, bus_writes: string, errors: string, repairs: string, glass: Glass, contrast: ContrastStatus,
 *   backlight: {effective_level: number, problem: string, asleep: boolean}, display_on: boolean,
 *   simulator?: {violations: Record<string, string>, bus_time_s: number}}} ModuleStatus
 * @typedef {{name: string, panel: string, screen: string, area: Area, state: string, problem: string, draws: string,
 *   uploaded: boolean}} WidgetStatus
 * @typedef {{name: string, panel: string, active: boolean, pending: boolean, problem: string}} RuleStatus
 * @typedef {{version: string, uptime_s: number, clients: number, modules: ModuleStatus[], widgets: WidgetStatus[],
 *   sources: {name: string, problem: string}[], rules: RuleStatus[], paused_clients: number,
 *   inputs: {name: string, panel: string, problem: string}[], broker?: {problem: string}}} Status
 */

/**
 * Only the body that answers the request is there.
 * @typedef {{id: string, error?: {code: string, message: string}, frame?: Frame, screens?: Screens, welcome: Welcome,
 *   status: Status, values: {readings: Reading[]}, preview: Preview, wiring: Wiring,
 *   stock_widgets: StockWidgets, design: Design, screen_preview: {bitmap: Bitmap, widgets: Preview[]},
 *   exported: {toml: string, files: Record<string, string>}}} Response
 */

/** @param {string} base64 */
export function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** @typedef {(x: number, y: number) => boolean} Dots */

/**
 * @param {Bitmap} bitmap
 * @returns {Dots} off beyond the bitmap's edges
 */
export function dotsOf({ width, height, rows }) {
  const bytes = bytesOf(rows);
  const stride = Math.ceil(width / 8);
  return (x, y) =>
    x >= 0 && x < width && y >= 0 && y < height && (bytes[y * stride + (x >> 3)] & (0x80 >> (x & 7))) !== 0;
}
