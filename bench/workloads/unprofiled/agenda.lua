local heap = {}
local function push(time)
  heap[#heap + 1] = time
  local at = #heap
  while at > 1 and heap[at // 2] > time do
    heap[at] = heap[at // 2]
    at = at // 2
  end
  heap[at] = time
end
local function pop()
  local first, last = heap[1], table.remove(heap)
  local count, at = #heap, 1
  while at * 2 <= count do
    local child = at * 2
    if child < count and heap[child + 1] < heap[child] then child = child + 1 end
    if heap[child] >= last then break end
    heap[at] = heap[child]
    at = child
  end
  if count > 0 then heap[at] = last end
  return first
end
for i = 1, 500 do push(i * 7919 % 1009) end
local total = 0
for i = 1, 5000 do
  local now = pop()
  total = total + now
  push(now + i * 31 % 997)
end
return total
