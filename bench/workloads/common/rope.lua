local knots = {}
for i = 1, 12 do knots[i] = { x = i * 1.25, y = i % 3 * 0.5, u = 0, v = 0 } end
for _ = 1, 1200 do
  for i = 2, #knots do
    local a, b = knots[i - 1], knots[i]
    local across, up = b.x - a.x, b.y - a.y
    local strain = 0.05 - 0.05 / math.sqrt(across * across + up * up)
    a.u = a.u + across * strain
    a.v = a.v + up * strain
    b.u = b.u - across * strain
    b.v = b.v - up * strain
  end
  for _, knot in ipairs(knots) do
    knot.x = knot.x + knot.u * 0.1
    knot.y = knot.y + knot.v * 0.1
  end
end
return math.floor(knots[5].x * 10000)
