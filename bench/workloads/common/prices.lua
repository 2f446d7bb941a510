local NONE = {}
local function price(cost, options)
  options = options or NONE
  return cost * (options.amount or 1) + (options.tax or 0) - (options.discount or 0)
end
local takings = 0
for sale = 1, 15000 do
  takings = takings + price(sale % 12) + price(4, { tax = sale % 5 }) + price(sale % 9, { discount = 2, amount = 3 })
end
return takings
