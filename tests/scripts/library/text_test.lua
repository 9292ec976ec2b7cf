local check = require("check")
local text = require("paneld.text")

return {
  draw = function(g)
    check.equal("red and plain", text.clean("\27[1;31mred\27[0m and\r\nplain"))
    check.equal(166, utf8.len(text.clean(("日"):rep(1000))))
    check.equal(22, text.width(g, "21.5", text.normal))
    check.equal(22, text.draw(g, 0, 10, "21.5", text.normal))
    check.equal("16|16", text.width(g, "amd", text.small), text.draw(g, 0, 10, "amd", text.small))
    check.equal("short", text.ellipsis(g, "short", 24, text.small))
    check.equal("ééé…", text.ellipsis(g, "éééééé", 20, text.small))
    check.equal("a…", text.ellipsis(g, "a long one", 15, text.small))
    check.equal("…", text.ellipsis(g, "none", 0, text.small))
    check.equal(52, text.fit(g, "12").capitals)
    check.equal("6x10", text.fit(g, "12", text.normal).font)
    check.equal("6x10", text.fit(g:region(0, 0, 99, 7), "ace").font)
    check.equal("5x7", text.fit(g:region(0, 0, 99, 7), "age").font)
    check.equal("4x6", text.fit(g:region(0, 0, 1, 1), "12").font)
    check.equal("56|64", text.heading(g, "Title").height, text.heading(g, "").height)
  end,
}
