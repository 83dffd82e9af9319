-- A priority queue, and shortest paths with it.
do
  local Heap = {}
  Heap.__index = Heap

  function Heap.new(before)
    return setmetatable({ items = {}, size = 0, before = before }, Heap)
  end

  function Heap:push(item)
    local items, index = self.items, self.size + 1
    self.size = index
    while index > 1 and self.before(item, items[index // 2]) do
      items[index], index = items[index // 2], index // 2
    end
    items[index] = item
  end

  local function distances(graph, source, ...)
    local best <const> = { [source] = 0.0 }
    local queue = Heap.new(function(a, b) return a.cost < b.cost end)
    queue:push { node = source, cost = 0 }
    repeat
      local top = queue:pop()
      for _, edge in ipairs(graph[top.node] or {}) do
        local cost = top.cost + edge.weight * 2 ^ -1
        if not best[edge.to] or cost < best[edge.to] then
          best[edge.to] = cost
          queue:push({ node = edge.to, cost = cost })
        elseif #edge.to == 0 then
          error("an edge from " .. tostring(top.node) .. " leads nowhere", 2)
        end
      end
    until queue.size == 0
    return best, select("#", ...)
  end

  for i = 1, 10 do
    print(("%d: %s"):format(i, distances({ a = { { to = "b", weight = i } } }, "a").b))
  end
end
