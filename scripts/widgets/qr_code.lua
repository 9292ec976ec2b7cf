-- A QR code, as large as it fits, with an optional label beside it.
local layout = require("paneld.layout")
local reading = require("paneld.reading")
local text = require("paneld.text")

---@param g Graphics
---@param words string
local function draw_notice(g, words) text.line(layout.box(g, { radius = 2 }), words, { largest = text.normal }) end

---@param g Graphics
---@param content string
---@param params table
local function draw_code(g, content, params)
  -- The most that a code can hold at every level of correction. It would be 177 dots across.
  if #content > 1273 then return draw_notice(g, "too long") end
  local squares = g:measure_qr_code(content, { margin = 0, correction = params.correction })
  local scale = math.min(math.min(g.width, g.height) // (squares + 2), 64) -- a reader needs a blank margin
  if scale == 0 then return draw_notice(g, "no room") end
  local code = layout.align(g, squares * scale, squares * scale)
  code:qr_code(0, 0, content, { scale = scale, margin = 0, correction = params.correction })
  if params.invert then g:invert() end
end

---@param g Graphics
---@param label string
local function draw_label(g, label)
  local style = { width = g.width, height = g.height, wrap = true, align = "center", valign = "middle" }
  for _, font in ipairs({ "7x13B", "6x10", "5x7", "4x6" }) do
    style.font = font
    local widest_word = g:measure((label:gsub(" ", "\n")), { font = font })
    if widest_word <= g.width and select(2, g:measure(label, style)) <= g.height then break end
  end
  g:text(0, 0, label, style)
end

---@type Widget
return {
  params = {
    text = "", -- what the code holds, before the value or alone
    value = "", -- the name or path of a text
    label = "", -- beside the code, where there is room
    correction = "low", -- low, medium, quartile or high
    invert = false, -- for negative glass, whose dots are light
  },

  draw = function(g, ctx)
    local params = ctx.params
    local content = params.text
    if params.value ~= "" then
      local value = ctx.values[params.value]
      content = (type(value) == "string" or type(value) == "number") and content .. value or ""
    end

    local side = math.min(g.width, g.height)
    local square = layout.align(g, side, side)
    if params.label ~= "" and g.width >= side + 24 then
      local beside
      square, beside = layout.columns(g, { side, "*" }, 2)
      draw_label(beside, params.label)
    end
    if content == "" then
      draw_notice(square, reading.new(nil, false, {}).figure)
    else
      draw_code(square, content, params)
    end
    if params.value ~= "" and ctx:stale(params.value) then
      reading.fade(square) -- so that nobody scans what is out of date
      reading.mark_stale(g)
    end
  end,
}
