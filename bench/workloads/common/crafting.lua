local recipes = {
  plank = { from = "log", needs = 1 },
  chair = { from = "plank", needs = 3 },
  throne = { from = "chair", needs = 2 },
}
local goods = { "plank", "plank", "chair", "plank", "throne" }
local store, smith = {}, { skill = 0, failures = 0 }
local function craft(good)
  local recipe = recipes[good]
  local source = recipe.from
  if store[source] and store[source] >= recipe.needs then
    store[source] = store[source] - recipe.needs
    if store[source] == 0 then store[source] = nil end
    store[good] = (store[good] or 0) + 1
    smith.skill = smith.skill + recipe.needs
  else
    smith.failures = smith.failures + 1
  end
end
for i = 1, 20000 do
  store.log = (store.log or 0) + 1
  craft(goods[i % 5 + 1])
end
return smith.skill * 7 + smith.failures
