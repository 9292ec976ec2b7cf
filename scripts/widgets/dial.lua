-- A value on a round gauge.
local chart = require("paneld.chart")
local layout = require("paneld.layout")
local reading = require("paneld.reading")
local text = require("paneld.text")

local start, sweep = -120, 240 -- degrees from twelve o'clock

--- Gives the room inside the ring.
---@param g Graphics
---@param radius integer
---@param fraction number
---@param stale boolean
---@return Graphics
local function draw_ring(g, radius, fraction, stale)
  local x, y, thickness = (g.width - 1) // 2, radius, math.max(4, radius // 5)
  local inner = radius - thickness + 1
  if fraction > 0 then g:arc(x, y, radius, start, sweep * fraction, { thickness = thickness }) end
  if stale then reading.fade(g) end
  g:arc(x, y, radius, start, sweep)
  g:arc(x, y, inner, start, sweep)
  for _, angle in ipairs({ math.rad(start), math.rad(start + sweep) }) do
    local across, down = math.sin(angle), -math.cos(angle)
    g:line(x + 0.5 + across * inner, y + 0.5 + down * inner, x + 0.5 + across * radius, y + 0.5 + down * radius)
  end
  local half_width, half_height = inner - 2 - radius // 8, math.max(3, radius // 3)
  return g:region(x - half_width, y - half_height + radius // 6, 2 * half_width + 1, 2 * half_height + 1)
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
    min = 0, -- at the start of the ring
    max = 100, -- at its end
  },

  draw = function(g, ctx)
    local shown = reading.of(ctx, ctx.params)
    local label_height = shown.label == "" and 0 or g.height >= 48 and 11 or 8
    -- The ring is open below, so it is one and a half radii high.
    local radius = math.min((g.width - 1) // 2, (g.height - label_height - 2) * 2 // 3)
    if radius < 12 then return reading.draw(g, shown) end

    local ring_height = radius * 3 // 2 + 2
    local ring, label = layout.rows(layout.align(g, g.width, ring_height + label_height), { ring_height, "*" })
    local fraction = chart.fraction(shown.number, ctx.params.min, ctx.params.max)
    reading.draw(draw_ring(ring, radius, fraction, shown.stale), shown)
    text.line(label, shown.label, { largest = label_height > 8 and text.normal or text.small })
  end,
}
