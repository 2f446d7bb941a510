local save = { shrine = { run = 0, reached = {} } }
local function add(counts, key, amount) counts[key] = (counts[key] or 0) + amount end
local function shrine()
  local script = save.shrine
  add(save, "favour", 1)
  if script.run % 3 == 0 then
    add(script.reached, "blessing", 1)
    add(save, "candles", 2)
  end
  script.run = script.run + 1
end
for _ = 1, 5000 do shrine() end
return save.favour + save.shrine.run + save.shrine.reached.blessing + save.candles
