local lesser, whole, sum = math.min, math.floor, 0
for i = 1, 50000 do sum = sum + lesser(i % 16, 9) + whole(i / 8) end
return sum
