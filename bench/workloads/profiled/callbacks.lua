local function filter(items, fn)
  local kept = {}
  for _, item in ipairs(items) do if fn(item) then kept[#kept + 1] = item end end
  return kept
end
local function map(items, fn)
  local results = {}
  for i, item in ipairs(items) do results[i] = fn(item) end
  return results
end
local function fold(items, sum, fn)
  for _, item in ipairs(items) do sum = fn(sum, item) end
  return sum
end
local party = {}
for i = 1, 200 do party[i] = { id = i, speed = i * 37 % 211, health = i % 9 } end
local total = 0
for turn = 1, 40 do
  local order = filter(party, function(member) return member.health > turn % 5 end)
  table.sort(order, function(a, b) return a.speed < b.speed end)
  local ids = map(order, function(member) return member.id * turn end)
  total = total + fold(ids, 0, function(sum, n) return (sum * 3 + n) % 1000 end)
end
return total
