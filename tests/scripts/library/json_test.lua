local check = require("check")
local json = require("paneld.json")

return {
  draw = function()
    check.equal('{"a":[1,2.5,false],"b":{"2":[]}}', json.encode({ b = { [2] = {} }, a = { 1, 2.5, false } }))
    check.equal([["\"\\\n\u0001é"]], json.encode('"\\\n\1é'))
    check.equal("[null,null]", json.encode({ 0 / 0, math.huge }))
    check.equal("null", json.encode(nil))
    check.equal(true, json.decode(json.encode({ 0.1 + 0.2 }))[1] == 0.1 + 0.2)
    check.equal("é", json.decode('{"a": ["\\u00e9"]}').a[1])
    check.fails("JSON", json.decode, "{")
    check.fails("cannot hold a function", json.encode, { print })
    local loop = {}
    loop[1] = loop
    check.fails("contains itself", json.encode, loop)
  end,
}
