-- Runs first in each Lua state, and closes the sandbox. The same script, values and time always give the same result,
-- so the clock and the order of pairs are fixed.

---@type table<string, function>, number
local native, now = ...

local full_os, full_load, full_collect, full_setmetatable = os, load, collectgarbage, setmetatable

dofile, loadfile, warn, string.dump = nil, nil, nil, nil
math.randomseed(0)

os = {
  difftime = full_os.difftime,
  time = function(date) return date and full_os.time(date) or math.floor(now) end,
  date = function(format, time)
    format, time = format or "%c", math.floor(time or now)
    return (format == "*t" or format == "!*t") and full_os.date(format, time) or native.time(format, time)
  end,
}

function load(chunk, name, _, ...) return full_load(chunk, name, "t", ...) end

function collectgarbage(option) return full_collect(option == "count" and option or "collect") end

-- Lua runs finalizers with its hooks off, and at the expense of whoever draws next.
function setmetatable(object, metatable)
  if type(metatable) == "table" and rawget(metatable, "__gc") ~= nil then error("scripts cannot use __gc", 2) end
  return full_setmetatable(object, metatable)
end

function print(...)
  local words = table.pack(...)
  for index = 1, words.n do words[index] = tostring(words[index]) end
  native.log(table.concat(words, " "))
end

---@param first any
---@param second any
---@return boolean
local function comes_before(first, second)
  local kind = type(first)
  if kind ~= type(second) then return kind < type(second) end
  if kind == "boolean" then return second and not first end
  return (kind == "number" or kind == "string") and first < second
end

---@param object table
---@return any[]
local function sorted_keys(object)
  local keys = {}
  local kind, is_plain = nil, true
  for key in next, object do
    keys[#keys + 1], kind = key, kind or type(key)
    is_plain = is_plain and type(key) == kind
  end
  -- Lua's own order is several times as fast.
  table.sort(keys, not (is_plain and (kind == "string" or kind == "number")) and comes_before or nil)
  return keys
end

---@param object table
---@param keys any[]
---@return fun(): any, any
local function visit(object, keys)
  local position = 0
  return function()
    while position < #keys do
      position = position + 1
      local value = object[keys[position]]
      if value ~= nil then return keys[position], value end
    end
  end
end

function pairs(object)
  local metatable = getmetatable(object)
  if type(metatable) == "table" and metatable.__pairs then return metatable.__pairs(object) end
  if type(object) ~= "table" then error("pairs takes a table, not " .. type(object), 2) end
  return visit(object, sorted_keys(object))
end

local for_the_library = {}
for _, name in ipairs({ "cut", "decode_json", "number", "plain", "suggest", "time" }) do
  for_the_library[name] = native[name]
end
local modules = { ["paneld.native"] = for_the_library }

function require(name)
  if modules[name] == nil then
    local found, chunk = pcall(native.module, name)
    if type(chunk) ~= "function" then error(chunk, found and 0 or 2) end
    modules[name] = chunk(name) or true
  end
  return modules[name]
end

-- Text that spells a number, such as "42 %", counts as one. Other text is neither above nor below any number.
local text_metatable = getmetatable("")

---@param operand any
---@return number?
local function as_number(operand) return tonumber(operand) or native.number(operand) end

for event, operate in next, {
  __add = function(first, second) return first + second end,
  __sub = function(first, second) return first - second end,
  __mul = function(first, second) return first * second end,
  __div = function(first, second) return first / second end,
  __idiv = function(first, second) return first // second end,
  __mod = function(first, second) return first % second end,
  __pow = function(first, second) return first ^ second end,
  __unm = function(first) return -first end,
} do
  text_metatable[event] = function(first, second)
    local left, right = as_number(first), as_number(second)
    if left and right then return operate(left, right) end
    local other = getmetatable(second)
    if type(other) == "table" and other ~= text_metatable and other[event] then return other[event](first, second) end
    if left then first = second end
    error(type(first) == "string" and ('"%s" is no number'):format(native.cut(first, 40))
      or ("attempt to perform arithmetic on a %s value"):format(type(first)), 2)
  end
end

---@param compare fun(first: number, second: number): boolean
---@return fun(first: any, second: any): boolean
local function comparison(compare)
  return function(first, second)
    if type(first) ~= "number" and type(second) ~= "number" then
      error(("attempt to compare %s with %s"):format(type(first), type(second)), 2)
    end
    return compare(as_number(first) or 0 / 0, as_number(second) or 0 / 0)
  end
end

text_metatable.__lt = comparison(function(first, second) return first < second end)
text_metatable.__le = comparison(function(first, second) return first <= second end)

local readings = {}

---@class Sandbox  What the other preludes build on.
local sandbox = { native = native, sorted_keys = sorted_keys, visit = visit }

--- Starts a run.
---@param time number
function sandbox.begin(time) now, readings = time, {} end

---@param path string
---@return { value: any, stale: boolean }
function sandbox.read(path)
  if not readings[path] then
    local value, stale = native.value(path)
    readings[path] = { value = value, stale = stale }
  end
  return readings[path]
end

return sandbox
