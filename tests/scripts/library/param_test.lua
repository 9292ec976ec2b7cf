local check = require("check")
local json = require("paneld.json")
local param = require("paneld.param")

return {
  draw = function(g)
    local fields = param.join({ word = "a", flag = false, shape = { type = "number", help = "plain" } }, {
      count = param.integer("", { default = 2, min = 1, max = 3 }),
      every = param.duration("", { default = "1m" }),
      mode = param.choice("", { of = { "fast", 2 } }),
      on = param.boolean(""),
      rows = param.list("", {
        of = param.table("", { short = "at", fields = { at = param.value("", { required = true }), scale = 1 } }),
      }),
      size = param.number("", { default = 1, max = 5, lenient = true }),
    })
    local function taken(name, value) return json.encode(param.check(fields, { [name] = value }, g)[name]) end
    check.equal(
      '2|60|null|{"help":"plain","type":"number"}',
      taken("count"), taken("every"), taken("mode"), taken("shape")
    )
    check.equal(
      '"5"|[1]|5400|false',
      taken("word", 5), taken("flag", { 1 }), taken("every", "1h30m"), taken("on", false)
    )
    check.equal('"fast"|2|null', taken("mode", "FAST"), taken("mode", "2"), taken("mode", false))
    check.equal('[{"at":"a","scale":1},{"at":"b","scale":2}]', taken("rows", { "a", { at = "b", scale = 2 } }))
    check.fails("param count is 4, but takes a whole number from 1 up to 3", taken, "count", 4)
    check.fails("param count is 1.5", taken, "count", 1.5)
    check.fails(('"a%s...", but'):format(("é"):rep(29)), taken, "count", "a" .. ("é"):rep(40))
    check.fails("param count is false", taken, "count", false)
    check.fails("param word is true, but takes text", taken, "word", true)
    check.fails("param shape is 1, but takes a list or a table", taken, "shape", 1)
    check.fails('param on is "no", but takes true or false', taken, "on", "no")
    check.fails("param rows is a table, but takes a list", taken, "rows", { at = "a" })
    check.fails("param rows.1.at is missing", taken, "rows", { {} })
    check.fails('there is no param "rows.1.scal"; did you mean "scale"?', taken, "rows", { { at = "a", scal = 1 } })

    local lenient, doubts = param.check(fields, { size = 6 }, g)
    check.equal("6|param size is 6, but takes a number up to 5", lenient.size, table.unpack(doubts))
    check.equal(
      doubts[1] .. "|resize fails",
      param.explain("size is bad", doubts), param.explain("resize fails", doubts)
    )
    check.fails('param size is "6"', taken, "size", "6")

    check.fails('param.text has no option "defualt"; did you mean "default"?', param.text, "", { defualt = "" })
    check.fails("param.text takes a line of help", param.text, { default = "" })
    check.fails("param.choice needs of", param.choice, "")
    check.fails("param.list needs of", param.list, "", { of = { "a" } })
  end,
}
