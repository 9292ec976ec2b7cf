local check = require("check")
local transform = require("paneld.transform")

return {
  draw = function()
    local kinds = { count = "a number", names = "a list" }
    transform.check_params({ count = 1, names = { "a" } }, kinds)
    check.fails('there is no param "cuont"; try count, names', transform.check_params, { cuont = 1 }, kinds)
    check.fails("the param names takes a list", transform.check_params, { names = "a" }, kinds)
    check.fails("the param names takes a list, but is empty", transform.check_params, { names = {} }, kinds)

    check.fails('the service says "No"', transform.reject, { error = true, reason = "No" }, "a feed")
    check.fails("the reply is an object with a, b, and not a feed", transform.reject, { a = 1, b = 2 }, "a feed")
    check.fails(('the text "%s", and'):format(("é"):rep(40)), transform.reject, ("é"):rep(99), "a feed")
    check.fails("the reply is empty", transform.reject, nil, "a feed")

    local entries = { { name = "b" }, { name = "a" }, { name = "b" } }
    local object = transform.by_key(entries, "name")
    check.equal("1|2|3", object.b.order, object.a.order, object["b 2"].order)
    local picked = transform.pick(entries, "name", { "a", "b" }, "letter")
    check.equal("2|2|1", #picked, picked[1].order, picked[2].order)
    check.fails('there is no letter "c"', transform.pick, entries, "name", { "c" }, "letter")
  end,
}
