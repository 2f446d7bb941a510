local function purse(fee)
  local coins = 50
  return function(spent)
    coins = coins - (spent + fee)
    return coins
  end
end
local left = 0
for i = 1, 15000 do
  local pay = purse(i % 3)
  left = left + pay(1) + pay(5) + pay(i % 8)
end
return left
