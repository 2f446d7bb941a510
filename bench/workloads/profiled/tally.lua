local names, stock = {}, {}
for i = 1, 1500 do names[i] = "item " .. i end
for i = 1, 30000 do
  local name = names[i * i % 1499 + 1]
  stock[name] = (stock[name] or 0) + 1
  if stock[name] > 6 then stock[name] = nil end
end
local total = 0
for _ = 1, 10 do
  for name in pairs(stock) do total = total + stock[name] end
end
return total
