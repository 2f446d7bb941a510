local function walk(guard)
  guard.at = guard.at + guard.pace
  if guard.at > guard.wall or guard.at < 0 then
    guard.pace = -guard.pace
    guard.turns = guard.turns + 1
  end
end
local guards, turns = {}, 0
for i = 1, 120 do guards[i] = { at = i % 20, pace = i % 7 + 1, wall = 30 + i % 11, turns = 0 } end
for _ = 1, 250 do
  for _, guard in ipairs(guards) do walk(guard) end
end
for _, guard in ipairs(guards) do turns = turns + guard.turns end
return turns
