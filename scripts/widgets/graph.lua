-- A number's history, or a list of numbers. In a low area it is a sparkline.
local chart = require("paneld.chart")
local format = require("paneld.format")
local layout = require("paneld.layout")
local reading = require("paneld.reading")
local text = require("paneld.text")

--- The last `count` numbers of the list, multiplied by `factor`.
---@param list any[]
---@param count integer
---@param factor number
---@return number[]
local function last_numbers(list, count, factor)
  local numbers = {}
  for index = math.max(1, #list - count + 1), #list do
    if type(list[index]) == "number" then numbers[#numbers + 1] = (list[index] + 0.0) * factor end
  end
  return numbers
end

--- Writes the ends of the scale on the left, and gives the room beside them.
---@param g Graphics
---@param min number
---@param max number
---@param params Notation
---@return Graphics
local function draw_scale(g, min, max, params)
  local notation = { format = params.format, decimals = params.decimals }
  local top, bottom = table.concat({ format.quantity(max, notation) }), table.concat({ format.quantity(min, notation) })
  local width = math.max(text.width(g, top, text.tiny), text.width(g, bottom, text.tiny))
  if width > g.width // 3 then return g end
  g:text(width, 0, top, { font = "4x6", align = "right" })
  g:text(width, g.height - 5, bottom, { font = "4x6", align = "right" })
  return layout.pad(g, 0, 0, 0, width + 1)
end

--- Draws the label and the figure, and gives the room for the plot.
---@param g Graphics
---@param shown Reading
---@return Graphics
local function draw_caption(g, shown)
  if g.height >= 20 then
    local fits = text.width(g, shown.label, text.normal) + reading.width(g, shown, text.normal) + 3 <= g.width
    local face = g.height >= 40 and fits and text.normal or text.small
    local caption, plot = layout.rows(g, { face.height, "*" }, 1)
    reading.row(caption, shown, face)
    return plot
  end
  if g.width < 96 or g.height < 7 then return g end
  local label_width = math.min(text.width(g, shown.label, text.small), g.width // 3)
  local figure_width = math.max(30, reading.width(g, shown, text.small))
  local label, plot, figure = layout.columns(g, { label_width, "*", figure_width }, 2)
  text.line(label, shown.label, { face = text.small, align = "left" })
  reading.draw(figure, shown, { face = text.small, align = "right" })
  return plot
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
    min = false, -- the bottom of the scale; follows the numbers if absent
    max = false, -- its top, likewise
    style = "area", -- area, line or bars
    step = 0, -- dots from one number to the next; 0: 1, or 3 for bars, and a list is spread to fill the width
  },

  draw = function(g, ctx)
    local params = ctx.params
    local value, stale = ctx.values[params.value], ctx:stale(params.value)
    local is_list = type(value) == "table"
    local series = is_list and value or ctx:history(params.value)
    if is_list then value = series[#series] end

    local plot = draw_caption(g, reading.new(value, stale, params))
    local step = params.step >= 1 and params.step or params.style == "bars" and 3 or 1
    local numbers = last_numbers(series, math.ceil(plot.width / step), params.factor)
    local low, high = chart.range(numbers)
    local min, max = tonumber(params.min) or low, tonumber(params.max) or high
    if max <= min then
      min, max = tonumber(params.min) or max - 1, tonumber(params.max) or min + 1
    end
    if plot.height >= 20 and #numbers > 0 then plot = draw_scale(plot, min, max, params) end
    if is_list and params.step < 1 and #numbers > 1 then
      local spread = params.style == "bars" and (plot.width + 1) // #numbers or (plot.width - 1) / (#numbers - 1)
      step = math.max(step, spread)
    end

    chart.graph(plot, numbers, { min = min, max = max, style = params.style, step = step })
    if stale and params.style ~= "line" then reading.fade(plot) end
    if stale and plot.width == g.width and plot.height == g.height then reading.mark_stale(g) end
    for x = plot.width - 1, 0, -4 do
      plot:pixel(x, plot.height - 1)
      if plot.height >= 20 then plot:pixel(x, 0) end
    end
  end,
}
