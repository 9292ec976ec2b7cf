-- A value as a bar. It stands upright in an area that is taller than wide.
local chart = require("paneld.chart")
local layout = require("paneld.layout")
local reading = require("paneld.reading")
local text = require("paneld.text")

-- Each of these draws the label and the figure, and gives the room that is left for the bar.

---@type fun(g: Graphics, shown: Reading): Graphics
local function upright(g, shown)
  if g.width < 15 or g.height < 30 then return g end
  local figure, bar, label = layout.rows(g, { 8, "*", shown.label == "" and 0 or 7 }, 1)
  reading.draw(figure, shown, { largest = text.normal })
  text.line(label, shown.label)
  return layout.align(bar, math.min(bar.width, bar.height // 2), bar.height)
end

---@type fun(g: Graphics, shown: Reading): Graphics
local function below_text(g, shown)
  local face = g.height >= 36 and text.bold or g.height >= 20 and text.normal or text.small
  if text.width(g, shown.label, face) + reading.width(g, shown, face) + 3 > g.width then face = text.small end
  local line, bar = layout.rows(layout.align(g, g.width, math.min(g.height, 36)), { face.height, "*" }, 1)
  reading.row(line, shown, face)
  return bar
end

--- The columns have set widths, so that bars above one another line up.
---@type fun(g: Graphics, shown: Reading): Graphics
local function in_line(g, shown)
  if g.width < 64 or g.height < 5 then return g end
  local face = g.height < 7 and text.tiny or text.small
  local label_width = shown.label == "" and 0 or g.width // 4
  local label, bar, figure = layout.columns(g, { label_width, "*", math.max(27, reading.width(g, shown, face) + 3) })
  text.line(layout.pad(label, 0, 2, 0, 0), shown.label, { face = face, align = "left" })
  reading.draw(figure, shown, { face = face, align = "right" })
  return bar
end

---@type Widget
return {
  params = {
    value = "value", -- its name or path
    label = false, -- the value's name if absent; "" for none
    unit = "",
    format = "number", -- number, si, bytes or duration
    decimals = false, -- about three digits if absent
    factor = 1, -- multiplies the value
    min = 0, -- of an empty bar
    max = 100, -- of a full bar
  },

  draw = function(g, ctx)
    local shown = reading.of(ctx, ctx.params)
    local arrange = g.height > g.width and upright or g.height >= 14 and below_text or in_line
    local filled = chart.bar(arrange(g, shown), chart.fraction(shown.number, ctx.params.min, ctx.params.max))
    if shown.stale then reading.fade(filled) end
  end,
}
