local gold = 0
local function haggle(price)
  local tags = { speaker = "Trader" }
  coroutine.yield("text", {
    { text = "That will be " .. price .. " coins.", tags = tags },
    { text = "You have " .. gold .. ".", tags = tags },
  })
  local choices = {
    { text = "Pay " .. price .. ".", tags = {}, body = function() gold = gold - price end },
    { text = "Sell a pelt.", tags = {}, body = function() gold = gold + 20 end },
  }
  choices[coroutine.yield("choice", choices)].body()
end
local step = coroutine.wrap(function() for i = 1, 1500 do haggle(i % 13) end end)
local read, menus = 0, 0
local kind, lines = step()
while kind do
  for _, line in ipairs(lines) do read = read + #line.text end
  local pick = menus % #lines + 1
  if kind == "choice" then menus = menus + 1 end
  kind, lines = step(pick)
end
return gold + read
