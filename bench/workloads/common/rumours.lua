local hour, heard, rumours, told = 0, 0, {}, {}
for id = 1, 400 do
  rumours[id] = {
    name = "rumour " .. id,
    condition = function() return (hour + id) % 24 == 0 end,
    scene = function() heard = heard + id end,
  }
end
for turn = 1, 120 do
  hour = turn
  local oldest
  for _, rumour in ipairs(rumours) do
    if rumour.condition() and (not oldest or (told[rumour.name] or 0) < (told[oldest.name] or 0)) then oldest = rumour end
  end
  told[oldest.name] = turn
  oldest.scene()
end
return heard
