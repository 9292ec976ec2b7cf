-- Single lines of text that fit their area. They are placed by their ink, not their font's box: dots are scarce.
local layout = require("paneld.layout")

local text = {}

---@class Face  A font at a scale. The lengths are in dots.
---@field font string
---@field scale integer
---@field top integer  From the top of the line to that of the capitals.
---@field capitals integer  Their height.
---@field height integer  The line's.
---@field stop integer?  The side of a full stop. The font's own would take a whole cell, and split a number in two.
---@field special string?  The characters that are not taken from the font.

---@param font string
---@param scale integer
---@param top integer
---@param capitals integer
---@param height integer
---@param stop? integer
---@return Face
local function define(font, scale, top, capitals, height, stop)
  return {
    font = font,
    scale = scale,
    top = top * scale,
    capitals = capitals * scale,
    height = height * scale,
    stop = stop and stop * scale,
    special = stop and ".:",
  }
end

text.tiny = define("4x6", 1, 0, 5, 6)
text.small = define("5x7", 1, 0, 6, 7)
text.small.special = "mwMW" -- from 6x9: in four dots, an m reads as an n
text.normal = define("6x10", 1, 1, 7, 10, 2)
text.bold = define("7x13B", 1, 2, 9, 13, 2)
text.large = define("10x20", 1, 3, 13, 20, 2)

local largest_first = {
  define("10x20", 4, 3, 13, 20, 2),
  define("10x20", 3, 3, 13, 20, 2),
  define("9x15B", 3, 2, 10, 15, 2),
  define("10x20", 2, 3, 13, 20, 2),
  define("9x15B", 2, 2, 10, 15, 2),
  define("7x13B", 2, 2, 9, 13, 2),
  text.large,
  define("9x15B", 1, 2, 10, 15, 2),
  text.bold,
  text.normal,
  text.small,
  text.tiny,
}

---@param words string
---@param bytes integer
---@return string
local function whole_characters(words, bytes)
  while bytes > 0 and (words:byte(bytes + 1) or 0) & 0xC0 == 0x80 do bytes = bytes - 1 end
  return words:sub(1, bytes)
end

--- One line of at most 500 bytes, without a terminal's colours and control characters.
---@param words string|number
---@return string
function text.clean(words)
  return (whole_characters(tostring(words), 500):gsub("\27%[[%d;]*%a", ""):gsub("[\0-\31\127]+", " "))
end

--- The width that text.draw covers.
---@param g Graphics
---@param words string
---@param face Face
---@return integer
function text.width(g, words, face)
  local specials = 0
  if face.special then
    words, specials = words:gsub("[" .. face.special .. "]", "")
  end
  return g:measure(words, { font = face.font, scale = face.scale }) + specials * (face.stop and 2 * face.stop or 6)
end

--- How far the ink reaches above and below the baseline.
---@param words string
---@param face Face
---@return integer above, integer below
function text.extent(words, face)
  local foreign = words:gsub("°", ""):find("[\128-\255]")
  local descends = foreign or words:find("[gjpqy,;_]")
  return face.capitals + (foreign and face.top or 0), descends and face.height - face.top - face.capitals or 0
end

--- The largest face that `fits`, or else the smallest.
---@param fits fun(face: Face): boolean
---@return Face
function text.largest(fits)
  for _, face in ipairs(largest_first) do
    if fits(face) then return face end
  end
  return text.tiny
end

--- The largest face, up to `limit`, in which the words fit into g.
---@param g Graphics
---@param words string
---@param limit? Face
---@return Face
function text.fit(g, words, limit)
  return text.largest(function(face)
    local above, below = text.extent(words, face)
    return face.capitals <= (limit or face).capitals
      and above + below <= g.height
      and text.width(g, words, face) <= g.width + 1 -- the last column of a character is blank
  end)
end

--- The words, cut short with "…" if they are wider than `width`.
---@param g Graphics
---@param words string
---@param width integer
---@param face Face
---@return string
function text.ellipsis(g, words, width, face)
  if text.width(g, words, face) <= width + 1 then return words end
  local fits, too_long = 0, math.min(#words, 4 * width)
  while too_long - fits > 1 do
    local bytes = (fits + too_long) // 2
    if text.width(g, whole_characters(words, bytes) .. "…", face) <= width + 1 then
      fits = bytes
    else
      too_long = bytes
    end
  end
  return whole_characters(words, fits):gsub(" +$", "") .. "…"
end

--- Draws one of the face's special characters, and gives its width.
---@type fun(g: Graphics, x: integer, baseline: integer, character: string, face: Face): integer
local function draw_special(g, x, baseline, character, face)
  local stop = face.stop
  if not stop then
    g:text(x, baseline - 7, character, { font = "6x9" })
    return 6
  end
  local lift = character == ":" and face.capitals // 5 or 0
  local left = x + (face.font == "10x20" and stop or stop - face.scale) // 2 -- only 10x20 centres its figures
  g:rectangle(left, baseline - lift - stop, stop, stop, { filled = true })
  if character == ":" then g:rectangle(left, baseline - face.capitals + lift, stop, stop, { filled = true }) end
  return 2 * stop
end

--- Draws words that stand on `baseline`, the row below their capitals. Gives the x of their end.
---@param g Graphics
---@param x integer
---@param baseline integer
---@param words string
---@param face Face
---@return integer
function text.draw(g, x, baseline, words, face)
  local style, special = { font = face.font, scale = face.scale }, face.special
  for run, character in words:gmatch(special and ("([^%s]*)([%s]?)"):format(special, special) or ".+") do
    g:text(x, baseline - face.capitals - face.top, run, style)
    x = x + g:measure(run, style)
    if special and character ~= "" then x = x + draw_special(g, x, baseline, character, face) end
  end
  return x
end

--- The baseline that centres capitals in g, or as nearly as the words' tails allow.
---@param g Graphics
---@param words string
---@param face Face
---@return integer
function text.baseline(g, words, face)
  local above, below = text.extent(words, face)
  return math.max(face.capitals, math.min(math.max(above, (g.height + face.capitals) // 2), g.height - below))
end

--- Draws the words as large as they fit into g, centred unless told otherwise.
---@param g Graphics
---@param words string|number
---@param options? { align: Align?, face: Face?, largest: Face? }
function text.line(g, words, options)
  options, words = options or {}, text.clean(words)
  local face = options.face or text.fit(g, words, options.largest)
  words = text.ellipsis(g, words, g.width, face)
  local x = layout.offset(g.width, text.width(g, words, face) - 1, options.align)
  text.draw(g, math.max(0, x), text.baseline(g, words, face), words, face)
end

--- Draws a title and a rule across 8 dots at the top, and gives the area below. Without a title or room, gives g.
---@param g Graphics
---@param title string
---@return Graphics
function text.heading(g, title)
  if title == "" or g.height < 16 then return g end
  local x = text.draw(g, 0, 6, text.ellipsis(g, text.clean(title), g.width, text.small), text.small)
  g:rectangle(x + 2, 3, g.width, 1)
  return layout.pad(g, 8, 0, 0)
end

return text
