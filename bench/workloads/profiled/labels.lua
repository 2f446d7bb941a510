local kinds = { "sword", "shield", "potion", "scroll" }
local function label(kind, level) return kind .. " +" .. level end
local total = 0
for i = 1, 12000 do
  local name = label(kinds[i % 4 + 1], i % 10)
  local line = "You find a " .. name .. "."
  if name == "potion +2" then total = total + 100 end
  total = total + utf8.len(line)
end
return total
