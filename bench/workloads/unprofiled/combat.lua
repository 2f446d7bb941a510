local function class(power)
  local methods = { power = power }
  methods.__index = methods
  return function(fields) return setmetatable(fields, methods) end
end
local blade = class(function(weapon, target) return weapon.edge * 2 - target.armour end)
local bow = class(function(weapon, target) return weapon.draw + target.size end)
local wand = class(function(weapon, target) return target.undead and 20 or weapon.charge end)
local weapons = { blade({ edge = 7 }), bow({ draw = 5 }), wand({ charge = 3 }) }
local foes = { { armour = 2, size = 1, undead = false, wounds = 0 }, { armour = 5, size = 3, undead = true, wounds = 0 } }
for round = 1, 6000 do
  for _, weapon in ipairs(weapons) do
    local foe = foes[round % 2 + 1]
    foe.wounds = foe.wounds + weapon:power(foe)
  end
end
return foes[1].wounds * 3 + foes[2].wounds
