-- Cuts an area into smaller ones. Each is a Graphics of its own: it starts at 0, 0 and clips what is drawn on it.
local layout = {}

---@alias Share number|string  Dots, or a share of what the others leave: "*", "2*".
---@alias Align "left"|"center"|"right"
---@alias VerticalAlign "top"|"middle"|"bottom"

local positions = { left = 0, top = 0, center = 0.5, middle = 0.5, right = 1, bottom = 1 }

---@param share Share
---@return number
local function weight_of(share)
  if type(share) == "number" then return 0 end
  local weight = share == "*" and 1 or tonumber(tostring(share):match("^([%d.]+)%*$") or "")
  return weight or error(('%q is no size; write a number of dots, "*" or "2*"'):format(tostring(share)), 0)
end

---@param length integer
---@param shares Share[]|integer
---@param gap integer
---@param cut fun(start: integer, size: integer): Graphics
---@return Graphics ...
local function divide(length, shares, gap, cut)
  if type(shares) == "number" then
    local count = shares
    shares = {}
    for index = 1, count do shares[index] = "*" end
  end
  local spare, weights = length - gap * (#shares - 1), 0
  for _, share in ipairs(shares) do
    if type(share) == "number" then spare = spare - math.floor(share) end
    weights = weights + weight_of(share)
  end
  local parts, start = {}, 0
  for index, share in ipairs(shares) do
    local weight = weight_of(share)
    local size = math.floor(weight > 0 and math.max(0, spare) * weight / weights + 0.5 or tonumber(share) or 0)
    if weight > 0 then spare, weights = spare - size, weights - weight end
    parts[index] = cut(start, size)
    start = start + size + gap
  end
  return table.unpack(parts)
end

---@param g Graphics
---@param heights Share[]|integer  Or a number of equal rows.
---@param gap? integer
---@return Graphics ...
function layout.rows(g, heights, gap)
  return divide(g.height, heights, gap or 0, function(y, height) return g:region(0, y, g.width, height) end)
end

---@param g Graphics
---@param widths Share[]|integer  Or a number of equal columns.
---@param gap? integer
---@return Graphics ...
function layout.columns(g, widths, gap)
  return divide(g.width, widths, gap or 0, function(x, width) return g:region(x, 0, width, g.height) end)
end

--- What is left inside margins, which are given as in CSS.
---@param g Graphics
---@param top integer
---@param right? integer
---@param bottom? integer
---@param left? integer
---@return Graphics
function layout.pad(g, top, right, bottom, left)
  right, bottom = right or top, bottom or top
  left = left or right
  return g:region(left, top, g.width - left - right, g.height - top - bottom)
end

--- Draws a frame, and gives its inside.
---@param g Graphics
---@param options? { radius: integer?, padding: integer? }
---@return Graphics
function layout.box(g, options)
  options = options or {}
  g:rectangle(0, 0, g.width, g.height, { radius = options.radius })
  return layout.pad(g, 1 + (options.padding or 1))
end

--- Where something of `size` starts in `room`.
---@param room number
---@param size number
---@param align? Align|VerticalAlign  Centred if absent.
---@return integer
function layout.offset(room, size, align)
  local position = positions[align or "center"]
  if not position then error(("%q is no alignment; write left, center or right"):format(tostring(align)), 0) end
  return math.floor((room - size) * position)
end

--- An area of this size, centred unless told otherwise.
---@param g Graphics
---@param width integer
---@param height integer
---@param align? Align
---@param valign? VerticalAlign
---@return Graphics
function layout.align(g, width, height, align, valign)
  return g:region(layout.offset(g.width, width, align), layout.offset(g.height, height, valign), width, height)
end

return layout
