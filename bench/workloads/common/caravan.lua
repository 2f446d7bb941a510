local function turn(wagon, behind)
  if not wagon then return behind end
  local ahead = wagon.next
  wagon.next = behind
  wagon.wear = wagon.wear + 1
  return (turn(ahead, wagon))
end
local first = false
for i = 1, 60 do first = { wear = i, next = first } end
for _ = 1, 1001 do first = turn(first, false) end
return first.wear
