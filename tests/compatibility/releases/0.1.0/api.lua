-- Uses the whole Lua API. What has an exact result is asserted or drawn; lua.exchange holds the picture.
local chart = require("paneld.chart")
local format = require("paneld.format")
local icons = require("paneld.icons")
local json = require("paneld.json")
local layout = require("paneld.layout")
local listing = require("paneld.listing")
local reading = require("paneld.reading")
local text = require("paneld.text")
local time = require("paneld.time")

local function same(actual, expected)
  if actual ~= expected then error(("%s is not %s"):format(actual, expected), 2) end
end

local function use_language()
  same(require("sibling").answer, 42)
  same(load("return 1 + 1")(), 2)
  same(coroutine.wrap(function() coroutine.yield(3) end)(), 3)
  same(utf8.len("°C") + math.floor(2.5) + #string.rep("x", 2) + #table.pack(1), 7)
  same(os.date("!%Y-%m-%d", 86400), "1970-01-02")
  same(os.difftime(5, 3), 2)
  same(setmetatable({}, { __index = { key = 1 } }).key, 1)
  same(pcall(error), false)
  assert(collectgarbage("count") > 0)
  local keys = ""
  for key in pairs({ b = 1, a = 1, c = 1 }) do keys = keys .. key end
  same(keys, "abc")
end

local function use_context(ctx)
  same(os.time(), math.floor(ctx.now))
  assert(ctx.dot_aspect > 0)
  same(ctx.params.label, "API")
  same(ctx.params.absent, 7)
  same(ctx.params.nested.list[2], 2)
  same(ctx.values.load, 2)
  same(ctx.values.room.name, "lab")
  same(ctx.values["room.levels.2"], 0.5)
  same(ctx.values.missing, nil)
  same(ctx:stale("load"), false)
  same(table.concat(ctx:history("load"), " "), "1 2")
  assert(ctx:age("load") >= 0)
  local listed = {}
  for name, value in pairs(ctx.values) do listed[name] = value end
  same(listed.load, 2)
  ctx:after(3600)
  print("drawn for", ctx.params.label)
end

local function use_library(g, ctx)
  same(json.decode('{"a": [1, true]}').a[2], true)
  same(json.encode({ 1, "two" }), '[1,"two"]')
  same(format.number(1.26, 1), "1.3")
  same(select(2, format.si(1500, 1)), "k")
  same(format.bytes(1536, 1), "1.5")
  same(format.duration(93784), "1d 2h")
  same(select(2, format.quantity(1500, { format = "si", decimals = 1, unit = "W" })), "kW")
  same(time.format("%Y", 20000000), "1970")
  same(time.parts(20000000).year, 1970)
  assert(time.until_change("%M", ctx.now) <= 60)

  same(select(2, layout.rows(g, { 10, "*" }, 2)).height, 52)
  same(layout.columns(g, 2).width, 64)
  same(layout.pad(g, 1, 2, 3, 4).width, 122)
  same(layout.align(g, 10, 8, "right", "bottom").height, 8)
  same(layout.offset(10, 4, "center"), 3)
  assert(layout.box(g, { radius = 2, padding = 1 }).width < g.width)

  same(chart.fraction(5, 0, 10), 0.5)
  assert(chart.range({ 1, 2 }) <= 1)
  chart.bar(g, 0.5)
  chart.graph(g, { 1, 2 }, { min = 0, max = 2, style = "line", step = 2 })
  icons.draw(g, 0, 0, icons.names()[1])
  same(icons.size, 7)
end

local function use_text(g, ctx)
  same(text.tiny.capitals + text.small.capitals + text.normal.capitals + text.bold.capitals + text.large.capitals, 40)
  same(text.largest(function(face) return face.capitals <= 5 end).capitals, 5)
  assert(text.extent("words", text.normal) > 0)
  local face = text.fit(g, "words", text.large)
  same(text.clean("words"), "words")
  assert(text.width(g, "words", face) <= g.width)
  same(text.ellipsis(g, "words", g.width, face), "words")
  text.draw(g, 0, text.baseline(g, "words", face), "words", face)
  text.line(g, "words", { align = "left" })
  text.heading(g, "title")

  local shown = reading.of(ctx, { value = "load", unit = "W", label = "Load" })
  same(("%s %s %s %s %s"):format(shown.label, shown.value, shown.figure, shown.unit, shown.stale), "Load 2 2 W false")
  same(reading.new(3, true, { value = "other", factor = 2 }).number, 6)
  reading.draw(g, shown, { align = "right", face = text.normal, baseline = 20 })
  reading.fade(g)
  reading.mark_stale(g)
  local options = { items = { "load" }, value = "", field = "value", title = "", columns = 0, page_s = 5 }
  local function width(entry, entry_face) return reading.width(g, entry, entry_face) end
  listing.draw(g, ctx, listing.read(ctx, options), options, { width = width, draw = reading.row })
end

local function use_graphics(g, ctx)
  same(g.width * g.height, 128 * 64)
  same(table.concat({ g:measure("abc", { font = "5x8", scale = 2 }) }, "x"), "30x16")
  same(g:measure_qr_code("paneld", { margin = 1 }), 23)
  same(select(2, g:measure_image(ctx.files.logo)), 4)

  g:pixel(0, 63)
  g:line(0, 12, 30, 20)
  g:rectangle(34, 0, 20, 14, { radius = 4 })
  g:rectangle(38, 4, 12, 6, { filled = true })
  g:clear({ clip = { 42, 0, 2, 14 } })
  g:circle(66, 8, 7, { filled = true })
  g:circle(66, 8, 3, { ink = "clear" })
  g:arc(86, 9, 8, 270, 180, { thickness = 2 })
  g:arc(86, 10, 5, 90, 120, { filled = true })
  g:polygon({ { 0, 24 }, { x = 14, y = 26 }, { 6, 38 } }, { filled = true })
  g:polygon({ { 18, 38 }, { 22, 24 }, { 28, 34 } }, { open = true })
  g:text(0, 0, ctx.params.label)
  g:text(34, 18, "in a box", { width = 28, height = 22, font = "5x8", wrap = true, align = "right", valign = "bottom" })
  g:text(66, 22, 42, { font = "4x6", scale = 2, ink = "xor" })
  g:blit(88, 24, { "#.#", ".#.", "##." })
  local style = { width = 16, height = 12, fit = "stretch", dither = "threshold", threshold = 99, frame = 0 }
  g:image(2, 44, ctx.files.logo, style)
  g:qr_code(102, 0, "paneld", { scale = 1, margin = 1, correction = "medium" })

  local part = g:region(30, 44, 40, 16)
  same(part.width, 40)
  part:text(0, 0, "clipped away")
  part:scroll(3, 2, { wrap = true, area = { 0, 0, 40, 12 } })
  part:invert({ area = { x = 0, y = 0, width = 20, height = 16 } })
end

return {
  every = 3600,
  params = { label = "", nested = false, absent = 7 },
  draw = function(g, ctx)
    if ctx.values.load ~= 2 then return end
    use_language()
    use_context(ctx)
    use_library(g, ctx)
    use_text(g, ctx)
    g:clear() -- The library's looks may be polished.
    use_graphics(g, ctx)
  end,
}
