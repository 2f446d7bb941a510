local size = 40
local moves = { { 0, 1 }, { 1, 0 }, { 0, -1 }, { -1, 0 } }
local function search(salt)
  local distance = {}
  for y = 1, size do
    local row = {}
    for x = 1, size do row[#row + 1] = (x * 7 + y * 13 + salt) % 11 == 0 and -2 or -1 end
    distance[#distance + 1] = row
  end
  distance[1][1] = 0
  local queue, head, sum = { { 1, 1 } }, 1, 0
  while head <= #queue do
    local x, y = queue[head][1], queue[head][2]
    head = head + 1
    sum = sum + distance[y][x]
    for _, move in ipairs(moves) do
      local nx, ny = x + move[1], y + move[2]
      if nx >= 1 and nx <= size and ny >= 1 and ny <= size and distance[ny][nx] == -1 then
        distance[ny][nx] = distance[y][x] + 1
        queue[#queue + 1] = { nx, ny }
      end
    end
  end
  return sum
end
local total = 0
for salt = 1, 5 do total = total + search(salt) end
return total
