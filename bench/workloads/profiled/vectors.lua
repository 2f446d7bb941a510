local function add(a, b) return { a[1] + b[1], a[2] + b[2] } end
local function wrap(point, size)
  local x, y = point[1], point[2]
  return { x % size, y % size }
end
local steps = { { 1, 0 }, { 0, 2 }, { 3, 1 }, { 2, 5 } }
local position, total = { 0, 0 }, 0
for i = 1, 15000 do
  position = wrap(add(position, steps[i % 4 + 1]), 97)
  total = total + position[1] + position[2]
end
return total
