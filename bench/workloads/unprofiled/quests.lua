local hero, saved, pack = { renown = 0 }, {}, {}
local needs = { rats = { tails = 3, keys = 1 }, herbs = { moss = 4, roots = 2 }, toll = { keys = 2, moss = 1, tails = 1 } }
local drops = { "tails", "moss", "keys", "roots", "moss" }
local function is_ready(quest)
  for thing in pairs(quest) do
    if (pack[thing] or 0) < quest[thing] then return false end
  end
  return true
end
local order = { "rats", "herbs", "toll" }
for day = 1, 6000 do
  local drop = drops[day % 5 + 1]
  pack[drop] = (pack[drop] or 0) + 1
  local quest = needs[order[day % 3 + 1]]
  if is_ready(quest) then
    for thing in pairs(quest) do pack[thing] = pack[thing] - quest[thing] end
    hero.renown = hero.renown + 2
    saved.done = (saved.done or 0) + 1
  end
end
return hero.renown + saved.done
