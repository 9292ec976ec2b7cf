-- The time in figures, as large as they fit, with an optional date.
local layout = require("paneld.layout")
local text = require("paneld.text")
local time = require("paneld.time")

--- The date goes beside the time in a strip, and below it in a taller area.
---@param g Graphics
---@param clock string
---@param date string
local function draw_with_date(g, clock, date)
  local date_width = text.width(g, date, text.small)
  if g.height < 32 and g.width >= date_width + 30 then
    local face = text.fit(layout.pad(g, 0, date_width + 4, 0, 0), clock)
    local left, right = layout.columns(g, { text.width(g, clock, face), "*" }, 4)
    text.line(left, clock, { face = face, align = "left" })
    text.line(right, date, { largest = face.capitals < 7 and face or text.normal, align = "right" })
  elseif g.height >= 16 then
    local above, below = layout.rows(g, { "*", math.max(7, g.height // 4) }, 1)
    text.line(above, clock)
    text.line(below, date, { largest = text.bold })
  else
    text.line(g, clock)
  end
end

---@type Widget
return {
  params = {
    format = "%H:%M", -- as for strftime
    date = "", -- a second, smaller text, such as "%a %-d %b"
    align = "center", -- left, center or right; without a date
    invert = false, -- light on dark
  },

  draw = function(g, ctx)
    local params = ctx.params
    local inside = layout.pad(g, g.height > 8 and 1 or 0, params.invert and 2 or 0)
    if params.date == "" then
      text.line(inside, time.format(params.format), { align = params.align })
    else
      draw_with_date(inside, time.format(params.format), time.format(params.date))
    end
    if params.invert then g:invert() end
    ctx:after(math.min(time.until_change(params.format, ctx.now), time.until_change(params.date, ctx.now)))
  end,
}
