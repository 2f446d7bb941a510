local function grow(depth, worth)
  if depth == 0 then return { worth = worth } end
  return { worth = worth, left = grow(depth - 1, worth * 2 % 17), right = grow(depth - 1, (worth + 5) % 17) }
end
local function best(node)
  if not node.left then return node.worth end
  return node.worth + math.max(best(node.left), best(node.right))
end
local total = 0
for i = 1, 6 do total = total + best(grow(10, i)) end
return total
