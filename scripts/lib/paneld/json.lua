-- JSON. Objects are written with their keys in order, so equal tables give equal text.
local json = {}

--- Null becomes nil. Raises an error if the text is no JSON.
---@type fun(text: string): any
json.decode = require("paneld.native").decode_json

local deepest = 100
local escapes = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }

---@param character string
---@return string
local function escape(character) return escapes[character] or ("\\u%04x"):format(character:byte()) end

---@param number number
---@return string
local function encode_number(number)
  if number ~= number or math.abs(number) == math.huge then return "null" end
  if math.type(number) == "integer" then return tostring(number) end
  local short = ("%.15g"):format(number)
  return tonumber(short) == number and short or ("%.17g"):format(number)
end

---@param object table
---@return boolean
local function is_list(object)
  local count = 0
  for key in pairs(object) do
    count = count + 1
    if key ~= count then return false end
  end
  return true
end

---@param value any
---@param depth integer
---@return string
local function encode(value, depth)
  local kind = type(value)
  if kind == "nil" then return "null" end
  if kind == "boolean" then return tostring(value) end
  if kind == "number" then return encode_number(value) end
  if kind == "string" then return '"' .. value:gsub('[\0-\31"\\]', escape) .. '"' end
  if kind ~= "table" then error("JSON cannot hold a " .. kind, 0) end
  if depth > deepest then error("JSON cannot hold a table that contains itself, or nests this deeply", 0) end
  local list, parts = is_list(value), {}
  for key, item in pairs(value) do
    parts[#parts + 1] = (list and "" or encode(tostring(key), depth) .. ":") .. encode(item, depth + 1)
  end
  return (list and "[%s]" or "{%s}"):format(table.concat(parts, ","))
end

--- A table with the keys 1 to n, or none, is a list. A number that is not finite is null.
---@param value any
---@return string
function json.encode(value) return encode(value, 1) end

return json
