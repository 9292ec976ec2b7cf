local check = require("check")
local reading = require("paneld.reading")
local text = require("paneld.text")

return {
  draw = function(g, ctx)
    local function words(value, options)
      local shown = reading.new(value, false, options or { unit = "V" })
      return shown.figure, shown.unit, shown.number
    end
    check.equal("5|V|5.0", words(5))
    check.equal("--|V|nil", words(nil))
    check.equal("no||nil", words(false))
    check.equal("?||nil", words({}))
    check.equal("off||nil", words("off"))
    check.equal("1.10|V|1.1", words("1.10"))
    check.equal("21.5||21.5", words("21500", { factor = 0.001 }))
    check.equal("absent", reading.of(ctx, { value = "absent" }).label)
    local fresh, stale = reading.new(5, false, {}), reading.new(5, true, {})
    check.equal("4|12", reading.width(g, fresh, text.small), reading.width(g, stale, text.small))
  end,
}
