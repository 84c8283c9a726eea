#!lua flags=allow-oom
-- Starts an attempt on the oldest queued job of the owner whose turn it is.
-- Replies with the job's id, attempt number and request id.
local token, lease, format = unpack(ARGV)

local function reply(id)
  return redis.call('HMGET', key('job', id), 'id', 'attempts', 'request')
end

local function queue_of(owner)
  return key('owner', owner, 'queued')
end

-- The owners of `unseen` queued jobs that are not in `known`, by the age of their oldest job.
-- They are found from the queue itself, so jobs that an earlier release queued get their turns too.
local function newcomers(known, unseen)
  local found, oldest, place = {}, {}, -1
  while unseen > 0 do
    local owner = field(redis.call('ZRANGE', key('status', 'queued'), place, place)[1], 'owner')
    if not (known[owner] or oldest[owner]) then
      table.insert(found, owner)
      oldest[owner] = tonumber(redis.call('ZRANGE', queue_of(owner), 0, 0, 'WITHSCORES')[2])
      unseen = unseen - redis.call('ZCARD', queue_of(owner))
    end
    place = place - 1
  end
  table.sort(found, function(one, other) return oldest[one] < oldest[other] end)
  return found
end

-- Every owner with queued jobs, in turn. The one served last goes behind those who have come since.
local function line()
  local owners, known, unseen, served_last = {}, {}, redis.call('ZCARD', key('status', 'queued')), nil
  for owner in string.gmatch(redis.call('GET', key('turns')) or '', '%x+') do
    local queued = redis.call('ZCARD', queue_of(owner))
    if served_last then table.insert(owners, served_last) end
    known[owner], unseen, served_last = true, unseen - queued, queued > 0 and owner
  end
  for _, owner in ipairs(newcomers(known, unseen)) do table.insert(owners, owner) end
  if served_last then table.insert(owners, served_last) end
  return owners
end

-- The worker may be asking again because the first reply never reached it.
for _, id in ipairs(redis.call('ZRANGE', key('status', 'running'), 0, -1)) do
  if holds(id, token) then return reply(id) end
end

local owners = line()
for place, owner in ipairs(owners) do
  local id = redis.call('ZRANGE', queue_of(owner), 0, 0)[1]
  -- An owner whose next job needs an upgraded worker keeps its place.
  if tonumber(field(id, 'format')) <= tonumber(format) then
    table.insert(owners, (table.remove(owners, place)))
    redis.call('SET', key('turns'), table.concat(owners, ' '))
    set_status(id, 'running', now + lease)
    set_fields(id, 'token', token, 'started_at', now)
    redis.call('HINCRBY', key('job', id), 'attempts', 1)
    observe('wait', field(id, 'created_at'))
    return reply(id)
  end
end
return false
