local check = require("check")
local chart = require("paneld.chart")

return {
  draw = function(g)
    check.equal(0.25, chart.fraction(15, 10, 30))
    check.equal(0.75, chart.fraction(15, 30, 10))
    check.equal("0|1|0", chart.fraction(-1, 0, 5), chart.fraction(9, 0, 5), chart.fraction(nil, 0, 5))
    check.equal(0, chart.fraction(5, 5, 5))
    check.equal("-2|7", chart.range({ 3, -2, 7 }))
    check.equal("0|0", chart.range({}))
    check.equal(62, chart.bar(g, 0.5).width)
    check.equal(15, chart.bar(g:region(0, 0, 10, 64), 0.25).height)
  end,
}
