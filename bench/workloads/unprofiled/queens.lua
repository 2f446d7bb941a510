local size, columns, abs = 8, { 0, 0, 0, 0, 0, 0, 0, 0 }, math.abs
local function is_safe(row, column)
  for other = 1, row - 1 do
    local placed = columns[other]
    if placed == column or abs(placed - column) == row - other then return false end
  end
  return true
end
local function place(row)
  if row > size then return 1 end
  local ways = 0
  for column = 1, size do
    if is_safe(row, column) then
      columns[row] = column
      ways = ways + place(row + 1)
    end
  end
  return ways
end
return place(1)
