-- The PNG, JPEG, GIF or PBM file that is given as `files.image`. An animated GIF plays in a loop.
local layout = require("paneld.layout")
local text = require("paneld.text")

-- Measuring decodes every frame, so it is done once.
local delays, started

--- The frame to show, from 0. Asks for the next drawing when its time is up.
---@param ctx Context
---@return integer
local function current_frame(ctx)
  local length = 0
  for _, delay in ipairs(delays) do length = length + delay end
  local margin = 0.001 -- or a rounding error could show a frame twice
  local position = (ctx.now - started + margin) % length
  for index, delay in ipairs(delays) do
    if position < delay then
      ctx:after(delay - position + margin)
      return index - 1
    end
    position = position - delay
  end
  return 0
end

---@type Widget
return {
  params = {
    fit = "contain", -- contain, cover or stretch
    dither = "auto", -- floyd_steinberg, ordered or threshold; auto: ordered for an animation, else the first
    threshold = 128, -- with dither = "threshold", darker greys are on
    invert = false, -- the negative
  },

  draw = function(g, ctx)
    local params, file = ctx.params, ctx.files.image
    if not file then return text.line(layout.box(g, { radius = 2 }), "no image", { largest = text.normal }) end
    if not delays then
      delays, started = select(3, g:measure_image(file)), ctx.now
    end
    local animated = #delays > 1
    g:image(0, 0, file, {
      width = g.width,
      height = g.height,
      fit = params.fit,
      dither = params.dither ~= "auto" and params.dither or animated and "ordered" or "floyd_steinberg",
      threshold = params.threshold,
      frame = animated and current_frame(ctx) or 0,
      ink = params.invert and "clear" or "set",
    })
  end,
}
