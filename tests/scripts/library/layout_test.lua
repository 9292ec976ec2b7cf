local check = require("check")
local layout = require("paneld.layout")

return {
  draw = function(g)
    local function widths(...)
      local list = { ... }
      for index, area in ipairs(list) do list[index] = area.width end
      return table.unpack(list)
    end
    check.equal("20|35|69", widths(layout.columns(g, { 20, "*", "2*" }, 2)))
    check.equal("43|43|42", widths(layout.columns(g, 3)))
    check.equal("200|0", widths(layout.columns(g, { 200, "*" })))
    local padded = layout.pad(g, 1, 2, 3, 4)
    check.equal("122|60", padded.width, padded.height)
    check.equal(0, layout.pad(g, 100).width)
    check.equal(124, layout.box(g).width)
    check.equal("0|3|7", layout.offset(10, 3, "left"), layout.offset(10, 3), layout.offset(10, 3, "bottom"))
    check.fails('"half" is no size', layout.rows, g, { "half" })
    check.fails('"centre" is no alignment', layout.align, g, 1, 1, "centre")
  end,
}
