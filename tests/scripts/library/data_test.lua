local check = require("check")
local data = require("paneld.data")

return {
  draw = function()
    check.equal("42|%", data.number("42 %"))
    check.equal("21.5|", data.number("21,5"))
    check.equal("nil|nil|nil", data.number(data.gap), (data.number("1,234")), (data.number(true)))
    local tree = { s = { ["PM2.5"] = 7.3 }, list = { 1, { t = false } }, ["7"] = "id", a = { b = 1 }, ["a.b"] = 2 }
    check.equal("7.3|false|1", data.at(tree, "s.PM2.5"), data.at(tree, "list.-1.t"), data.at(tree, "list.1"))
    check.equal("1|2|id", data.at(tree, "a.b"), data.at(tree, '"a.b"'), data.at(tree, "7"))
    check.equal("nil|nil|nil", data.at(tree, "list.3"), data.at(tree, "s.PM2"), data.at(5, "a"))
    check.equal("true|true", data.is_record({ value = false }), data.is_record({ name = "Shed", status = "missing" }))
    check.equal("false|false", data.is_record({ name = "lab" }), data.is_record("value"))

    check.equal("true|true|false|false", "48.3'C" > 48, 21 <= "21,5", "unknown" > 0, "unknown" <= 0)
    check.equal("84|3|-5", "42 %" * 2, "1" + "2", -"5 V")
    check.fails('"unavailable" is no number', function() return "unavailable" + 1 end)
    check.fails(('"a%s" is no number'):format(("é"):rep(19)), function() return ("a" .. ("é"):rep(40)) + 1 end)
    check.fails("is no number", function() return ("\xFF"):rep(99) + 1 end)
    check.fails("attempt to compare", function() return tree.absent < "1" end)
  end,
}
