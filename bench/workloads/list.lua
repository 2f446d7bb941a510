local n = ...
local items = {}
for i = 1, n do
  items[#items + 1] = i
end

local total = 0
for _, item in ipairs(items) do
  total = total + item
end
return total
