local check = {}

-- Takes what is wanted first, so that all of a call's results can follow. They are joined by "|".
function check.equal(wanted, ...)
  local results = table.pack(...)
  for index = 1, results.n do results[index] = tostring(results[index]) end
  local got = table.concat(results, "|")
  if got ~= tostring(wanted) then error(("got %s instead of %s"):format(got, wanted), 2) end
end

function check.fails(part, action, ...)
  local worked, problem = pcall(action, ...)
  if worked or not problem:find(part, 1, true) then error(("got %s instead of %s"):format(problem, part), 2) end
end

return check
