-- One value, as large as it fits, with its label and unit.
local icons = require("paneld.icons")
local layout = require("paneld.layout")
local reading = require("paneld.reading")
local text = require("paneld.text")

---@param g Graphics
---@param label string
---@param icon string
local function draw_label(g, label, icon)
  local indent = icon == "" and 0 or icons.size + 2
  local face = text.fit(layout.pad(g, 0, 0, 0, indent), label, text.normal)
  local line = layout.align(g, math.min(g.width, indent + text.width(g, label, face)), g.height)
  if icon ~= "" then icons.draw(line, 0, math.max(0, text.baseline(g, label, face) - icons.size), icon) end
  text.line(layout.pad(line, 0, 0, 0, indent), label, { face = face, align = "left" })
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
    icon = "", -- before the label, such as "thermometer"
  },

  draw = function(g, ctx)
    local shown, icon = reading.of(ctx, ctx.params), ctx.params.icon
    if shown.label == "" and icon == "" then
      reading.draw(g, shown)
    elseif g.height < 16 then
      reading.row(g, shown, g.height < 9 and text.small or text.normal)
    else
      local label, figure = layout.rows(g, { g.height < 40 and 7 or 11, "*" }, 1)
      draw_label(label, shown.label, icon)
      reading.draw(layout.pad(figure, figure.height // 16, 0), shown)
    end
  end,
}
