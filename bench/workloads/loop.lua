local n = ...
local i, total = 0, 0
while i < n do
  i = i + 1
  if i % 3 == 0 then
    total = total + i
  else
    total = total - 1
  end
end
return total
