local function weight(x)
  local kind = type(x)
  if kind == "number" then
    return x
  elseif kind == "string" then
    return 2
  elseif kind == "boolean" then
    return 3
  end
  error("no variant for a " .. kind)
end

local n = ...
local total = 0
for i = 1, n do
  total = total + weight(i) + weight("rope") + weight(true)
end
return total
