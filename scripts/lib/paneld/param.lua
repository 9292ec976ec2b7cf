-- Declares a widget's params. Their checks, the console's form and the reference's tables all follow from that.
local native = require("paneld.native")
local cut, suggest = native.cut, native.suggest

---@class ParamOptions
---@field default? any
---@field required? boolean
---@field lenient? boolean  What a plain default would let through is only logged, and reaches the script as it is.
---@field min? number
---@field max? number
---@field of? any[]|Param  The choices, or what a list's items are.
---@field fields? table<string, Param>  Of a table.
---@field short? string  The field that a text stands for, in place of the table.

---@class Param: ParamOptions
---@field type string
---@field help string
---@field order integer  Forms keep the order of the declarations.

---@alias Declare fun(help: string, options?: ParamOptions): Param

---@class ParamModule
---@field any Declare
---@field boolean Declare
---@field choice Declare
---@field duration Declare  Such as "24h". The script gets seconds.
---@field font Declare
---@field icon Declare
---@field integer Declare
---@field list Declare
---@field number Declare
---@field picture Declare  The name of one of the widget's files.
---@field table Declare
---@field text Declare
---@field value Declare  A value's name or path.
local param = {}

local mark, count = {}, 0
local option_names = { "default", "fields", "lenient", "max", "min", "of", "required", "short" }

--- Whether it is a declaration, and not a plain default.
---@param entry any
---@return boolean
function param.is_declared(entry) return getmetatable(entry) == mark end

---@type fun(value: any, path: string, wanted: string)
local function refuse(value, path, wanted)
  local shown = type(value) == "table" and (#value > 0 and "a list" or "a table") or tostring(value)
  if type(value) == "string" then shown = ('"%s"'):format(#value > 60 and cut(value, 60) .. "..." or value) end
  error(("param %s is %s, but takes %s"):format(path, shown, wanted), 0)
end

--- Each gives the value as the script gets it, or raises an error.
---@type table<string, fun(value: any, path: string, declared: Param, g: Graphics): any>
local takers = {}

function takers.any(value) return value end

function takers.boolean(value, path)
  if type(value) ~= "boolean" then refuse(value, path, "true or false") end
  return value
end

function takers.text(value, path)
  if type(value) ~= "string" and type(value) ~= "number" then refuse(value, path, "text") end
  return tostring(value)
end

takers.value, takers.picture = takers.text, takers.text

---@type fun(number: any, declared: Param): boolean
local function is_in_range(number, declared)
  return type(number) == "number" and number >= (declared.min or number) and number <= (declared.max or number)
end

---@type fun(declared: Param): string
local function range_of(declared)
  return (declared.min and " from " .. declared.min or "") .. (declared.max and " up to " .. declared.max or "")
end

function takers.number(value, path, declared)
  return is_in_range(value, declared) and value or refuse(value, path, "a number" .. range_of(declared))
end

function takers.integer(value, path, declared)
  return is_in_range(value, declared) and math.tointeger(value)
    or refuse(value, path, "a whole number" .. range_of(declared))
end

function takers.duration(value, path, declared)
  local seconds, range = require("paneld.time").seconds(value), range_of(declared)
  return is_in_range(seconds, declared) and seconds
    or refuse(value, path, 'a duration such as "30m" or "24h"' .. (range ~= "" and "," .. range .. " seconds" or ""))
end

function takers.choice(value, path, declared)
  local names, given = {}, tostring(value)
  for index, choice in ipairs(declared.of) do
    if choice == value then return choice end
    names[index] = tostring(choice)
  end
  for index, name in ipairs(names) do
    if name:lower() == given:lower() then return declared.of[index] end
  end
  local hint = suggest(given, table.unpack(names)):match("^did .*")
  refuse(value, path, "one of " .. table.concat(names, ", ") .. (hint and "; " .. hint or ""))
end

--- The painter knows the names, and its error ends with the near miss.
---@type fun(name: string, path: string, wanted: string, known: boolean, problem: any): string
local function if_known(name, path, wanted, known, problem)
  return known and name or refuse(name, path, wanted .. (tostring(problem):match(".*(; .*)") or ""))
end

function takers.icon(value, path, _, g)
  local name = takers.text(value, path)
  if name == "" or require("paneld.icons").least_size(g, name) then return name end
  return if_known(name, path, "an icon's name", pcall(g.icon, g, 0, 0, name, 12))
end

function takers.font(value, path, _, g)
  local name = takers.text(value, path)
  return if_known(name, path, "a font's name", pcall(g.measure, g, "H", { font = name }))
end

function takers.list(value, path, declared, g)
  if type(value) ~= "table" or #value == 0 and next(value) ~= nil then refuse(value, path, "a list") end
  local items = {}
  for index = 1, #value do
    items[index] = takers[declared.of.type](value[index], path .. "." .. index, declared.of, g)
  end
  return items
end

--- A plain default gives only the type. One of false stands for "none", and takes anything.
---@type fun(value: any, path: string, default: any): any
local function take_plainly(value, path, default)
  local kind = type(default)
  if not default or type(value) == kind then return value end
  if kind == "string" or kind == "boolean" then return takers[kind == "string" and "text" or kind](value, path) end
  refuse(value, path, kind == "table" and "a list or a table" or "a " .. kind)
end

---@type fun(value: any, path: string, declared: Param, g: Graphics, doubts: string[]?): any
local function take(value, path, declared, g, doubts)
  -- TOML has no null.
  if value == nil or value == false and declared.default == nil and declared.type ~= "boolean" then
    if declared.required then error(("param %s is missing"):format(path), 0) end
    value = declared.default
    if value == nil then return nil end
  end
  if not (declared.lenient and doubts) then return takers[declared.type](value, path, declared, g) end
  local fits, taken = pcall(takers[declared.type], value, path, declared, g)
  if fits then return taken end
  if not pcall(take_plainly, value, path, declared.default) then error(taken, 0) end
  doubts[#doubts + 1] = taken
  return take_plainly(value, path, declared.default)
end

---@type fun(given: table, prefix: string, fields: table, g: Graphics, doubts: string[]?): table
local function take_fields(given, prefix, fields, g, doubts)
  local taken = {}
  for name, value in pairs(given) do
    if fields[name] == nil then
      local names = {}
      for known in pairs(fields) do names[#names + 1] = known end
      error(("there is no param %q; %s"):format(prefix .. name, suggest(name, table.unpack(names))), 0)
    end
    if not param.is_declared(fields[name]) then taken[name] = take_plainly(value, prefix .. name, fields[name]) end
  end
  for name, entry in pairs(fields) do
    if param.is_declared(entry) then
      taken[name] = take(given[name], prefix .. name, entry, g, doubts)
    elseif taken[name] == nil then
      taken[name] = entry
    end
  end
  return taken
end

function takers.table(value, path, declared, g)
  if declared.short and type(value) == "string" then value = { [declared.short] = value } end
  if type(value) ~= "table" or #value > 0 then
    refuse(value, path, declared.short and "text or a table" or "a table")
  end
  return declared.fields and take_fields(value, path .. ".", declared.fields, g) or value
end

---@type fun(kind: string, help: any, options: any): string?
local function flaw_in(kind, help, options)
  if type(help) ~= "string" or type(options) ~= "table" then return "takes a line of help, and a table of options" end
  for name in next, options do
    local is_known = false
    for _, known in ipairs(option_names) do is_known = is_known or known == name end
    if not is_known then return ("has no option %q; %s"):format(name, suggest(name, table.unpack(option_names))) end
  end
  if type(options.min or 0) ~= "number" or type(options.max or 0) ~= "number" then return "takes numbers as limits" end
  if kind == "choice" and (type(options.of) ~= "table" or #options.of == 0) then return 'needs of = { "a", "b" }' end
  if kind == "list" and not param.is_declared(options.of) then return 'needs of = param.text("...") or the like' end
  return nil
end

for kind in next, takers do
  param[kind] = function(help, options)
    local flaw = flaw_in(kind, help, options or {})
    if flaw then error(("param.%s %s"):format(kind, flaw), 2) end
    count = count + 1
    local declared = { type = kind, help = help, order = count }
    for name, option in next, options or {} do declared[name] = option end
    return setmetatable(declared, mark)
  end
end

--- One table of the params of several. Of two with one name, the later counts.
---@param ... table<string, any>
---@return table<string, any>
function param.join(...)
  local joined = {}
  for _, part in ipairs({ ... }) do
    for name, entry in next, part do joined[name] = entry end
  end
  return joined
end

--- The given params over the defaults, and what is wrong with those that are lenient. Raises an error for the others.
---@param fields table<string, any>  Declarations and plain defaults.
---@param given table<string, any>
---@param g Graphics  Knows the icons and fonts.
---@return table<string, any>, string[]
function param.check(fields, given, g)
  local doubts = {}
  return take_fields(given, "", fields, g, doubts), doubts
end

--- The doubt whose param or value an error speaks of, since that says more; or else the error.
---@param problem any
---@param doubts string[]
---@return any
function param.explain(problem, doubts)
  for _, doubt in ipairs(type(problem) == "string" and doubts or {}) do
    local name, value = doubt:match("^param %S-([%a_]+) is "), doubt:match('^param %S+ is (".-")')
    if name and problem:find("%f[%w]" .. name .. " ") or value and problem:find(value, 1, true) then return doubt end
  end
  return problem
end

return param
