-- Usage: lua5.4 time.lua FILE INPUT SAMPLE_SECONDS TOTAL_SECONDS
-- Prints the seconds for one run in the fastest sample, then the workload's answer.
local workload = assert(loadfile(arg[1]))
local input, sample_time, total_time = tonumber(arg[2]), tonumber(arg[3]), tonumber(arg[4])

local fastest, answer = math.huge, nil
repeat
  local start, runs = os.clock(), 0
  repeat
    answer = workload(input)
    runs = runs + 1
  until os.clock() - start >= sample_time
  fastest = math.min(fastest, (os.clock() - start) / runs)
until os.clock() >= total_time

print(fastest, answer)
