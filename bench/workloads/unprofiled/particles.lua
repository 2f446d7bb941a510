local sparks, total = {}, 0
for frame = 1, 300 do
  for i = 1, 12 do sparks[#sparks + 1] = { height = 0, speed = i * 0.5, life = 4 + (frame + i) % 9 } end
  local alive = {}
  for _, spark in ipairs(sparks) do
    spark.speed = spark.speed - 0.25
    spark.height = math.max(0, spark.height + spark.speed)
    spark.life = spark.life - 1
    if spark.life > 0 then alive[#alive + 1] = spark else total = total + math.floor(spark.height) end
  end
  sparks = alive
end
return total
