-- Bars and graphs that fill their area.
local layout = require("paneld.layout")

local chart = {}

--- Where a number lies between two others, from 0 to 1.
---@param number number?  A missing one gives 0.
---@param min number
---@param max number
---@return number
function chart.fraction(number, min, max)
  local fraction = number and (number - min) / (max - min) or 0
  return fraction > 0 and math.min(fraction, 1) or 0
end

--- A frame that fills from the left, or from the bottom if it is taller than wide. Gives the filled part.
---@param g Graphics
---@param fraction number
---@return Graphics
function chart.bar(g, fraction)
  local thickness = math.min(g.width, g.height)
  local inside = thickness < 4 and g or layout.box(g, { radius = 1, padding = thickness < 7 and 0 or 1 })
  local filled = g.height > g.width
      and layout.align(inside, inside.width, math.ceil(inside.height * fraction - 0.5), "left", "bottom")
    or layout.align(inside, math.ceil(inside.width * fraction - 0.5), inside.height, "left")
  filled:rectangle(0, 0, filled.width, filled.height, { filled = true })
  return filled
end

--- The lowest and the highest of the numbers; 0 and 0 if there are none.
---@param numbers number[]
---@return number, number
function chart.range(numbers)
  local low, high = numbers[1] or 0, numbers[1] or 0
  for _, number in ipairs(numbers) do
    low, high = math.min(low, number), math.max(high, number)
  end
  return low, high
end

---@class GraphOptions
---@field min number
---@field max number
---@field style? "area"|"line"|"bars"
---@field step? number  Dots from one number to the next; 1 if absent.

--- Plots the numbers, with the last at the right edge.
---@param g Graphics
---@param numbers number[]
---@param options GraphOptions
function chart.graph(g, numbers, options)
  local style, step, bottom = options.style or "area", options.step or 1, g.height - 1
  if style ~= "area" and style ~= "line" and style ~= "bars" then
    error(("%q is no style; write area, line or bars"):format(style), 0)
  end
  local points = {}
  for back = 0, math.min(#numbers - 1, math.ceil(g.width / step)) do
    local fraction = chart.fraction(numbers[#numbers - back], options.min, options.max)
    points[back + 1] = { math.floor(g.width - 0.5 - back * step), bottom - math.floor(bottom * fraction + 0.5) }
  end
  if #points == 0 then return end

  if style == "bars" then
    local width = math.max(1, math.floor(step) - 1)
    for _, top in ipairs(points) do g:rectangle(top[1] - width + 1, top[2], width, g.height, { filled = true }) end
  elseif style == "line" then
    points[#points + 1] = points[#points] -- a polygon needs two points
    g:polygon(points, { open = true })
  else
    points[#points + 1] = { points[#points][1], bottom }
    points[#points + 1] = { points[1][1], bottom }
    g:polygon(points, { filled = true })
  end
end

return chart
