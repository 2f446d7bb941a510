local open = 0
for _ = 1, 8 do
  local doors = {}
  for _ = 1, 3000 do doors[#doors + 1] = false end
  for visitor = 1, 3000 do
    local door = visitor
    while door <= 3000 do
      doors[door] = not doors[door]
      door = door + visitor
    end
  end
  for _, door in ipairs(doors) do
    if door then open = open + 1 end
  end
end
return open
