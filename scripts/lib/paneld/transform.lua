-- What transforms have in common: checking their params and the reply, and giving many records.
local text = require("paneld.text")

local transform = {}

---@param value any
---@return string
local function kind_of(value)
  if type(value) == "table" then return next(value) == nil and "empty" or #value > 0 and "a list" or "a table" end
  return ({ string = "text", number = "a number", boolean = "true or false" })[type(value)] or "empty"
end

---@param object table
---@return string
local function some_keys(object)
  local keys = {}
  for key in pairs(object) do
    keys[#keys + 1] = #keys == 8 and "…" or tostring(key)
    if #keys > 8 then break end
  end
  return table.concat(keys, ", ")
end

--- Raises an error for a param that `kinds` lacks, or that is of another kind than it says.
---@param params table
---@param kinds table<string, "text"|"a number"|"true or false"|"a list"|"a table">
function transform.check_params(params, kinds)
  for name, value in pairs(params) do
    if not kinds[name] then
      error(("there is no param %q; %s"):format(name, next(kinds) and "try " .. some_keys(kinds) or "it takes none"), 0)
    end
    local kind = kind_of(value)
    if kind ~= kinds[name] then
      error(("the param %s takes %s%s"):format(name, kinds[name], kind == "empty" and ", but is empty" or ""), 0)
    end
  end
end

--- Raises an error that says what came instead of what is `wanted`, or quotes the service's own complaint.
---@param reply any
---@param wanted string
function transform.reject(reply, wanted)
  local found = kind_of(reply)
  if found == "a table" then
    for _, key in ipairs({ "reason", "error", "message", "msg" }) do
      if type(reply[key]) == "string" then error(("the service says %q"):format(text.clean(reply[key])), 0) end
    end
    found = "an object with " .. some_keys(reply)
  elseif found == "text" then
    found = ("the text %q"):format(text.clean(reply):match("^" .. ("[^\128-\191]?[\128-\191]*"):rep(40)))
  end
  error(("the reply is %s, and not %s"):format(found, wanted), 0)
end

--- An object of the records, so that their paths last, in which they keep their order. A repeated key gets a number.
---@param records Record[]
---@param field string  The one that holds the key.
---@return table<string, Record>
function transform.by_key(records, field)
  local object, repeats = {}, {}
  for order, record in ipairs(records) do
    local own = tostring(record[field])
    local key = own
    while object[key] do
      repeats[own] = (repeats[own] or 1) + 1
      key = own .. " " .. repeats[own]
    end
    object[key], record.order = record, order
  end
  return object
end

--- The entries whose `field` is one of `wanted`, in that order; without `wanted`, all.
---@param entries table[]
---@param field string
---@param wanted? string[]
---@param noun string  What an entry is, for the error.
---@return table[]
function transform.pick(entries, field, wanted, noun)
  if not wanted then return entries end
  local known, picked = {}, {}
  for index = #entries, 1, -1 do known[entries[index][field]] = entries[index] end
  for index, key in ipairs(wanted) do
    picked[index] = known[key] or error(("there is no %s %q in the reply"):format(noun, tostring(key)), 0)
  end
  return picked
end

return transform
