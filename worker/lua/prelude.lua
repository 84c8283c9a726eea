-- Put before every script. docs/architecture.md lists the keys.
-- Times are milliseconds on Redis's clock, so the clocks of the other machines do not matter.

local FINAL_STATUSES = { 'succeeded', 'failed', 'cancelled' }
local BUCKET_SECONDS = { 0.1, 0.5, 1, 5, 15, 60, 300, 900, 3600 } -- As in monitoring.py
local NEVER = 2 ^ 53

local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

local function key(...)
  return 'paveplan:' .. table.concat({ ... }, ':')
end

local function field(id, name)
  return redis.call('HGET', key('job', id), name)
end

local function set_fields(id, ...)
  redis.call('HSET', key('job', id), ...)
end

-- Stores the names and values that take turns in ARGV from `first` to `last`.
local function store_arguments(hash, first, last)
  for name = first, last, 2 do redis.call('HSET', hash, ARGV[name], ARGV[name + 1]) end
end

local function record(id)
  return redis.call('HGETALL', key('job', id))
end

-- An expired job is out of sight at once, though it is the reaper that removes it.
local function visible(id, owner)
  local expires_at = field(id, 'expires_at')
  return field(id, 'owner') == owner and not (expires_at and tonumber(expires_at) <= now)
end

local function holds(id, token)
  return field(id, 'status') == 'running' and field(id, 'token') == token
end

local function count(name)
  redis.call('HINCRBY', key('totals'), name, 1)
end

local function observe(histogram, since)
  local seconds = math.max(now - since, 0) / 1000
  redis.call('HINCRBYFLOAT', key('totals'), histogram .. ':sum', seconds)
  for _, bound in ipairs(BUCKET_SECONDS) do
    if seconds <= bound then return count(histogram .. ':' .. bound) end
  end
  count(histogram .. ':inf')
end

local function leave_status(id)
  local status = field(id, 'status')
  if status then
    redis.call('ZREM', key('status', status), id)
    redis.call('ZREM', key('owner', field(id, 'owner'), status), id)
  end
  if status == 'queued' and redis.call('EXISTS', key('status', status)) == 0 then redis.call('DEL', key('turns')) end
end

-- The score is the job's order if queued, the end of its lease if running, and otherwise its expiry.
local function set_status(id, status, score)
  leave_status(id)
  set_fields(id, 'status', status)
  redis.call('ZADD', key('status', status), score, id)
  redis.call('ZADD', key('owner', field(id, 'owner'), status), field(id, 'order'), id)
end

local function drop_result(id)
  redis.call('UNLINK', key('job', id, 'summary'), key('job', id, 'plans'))
end

-- Gives a job a final status, and keeps it from now for as long as its retention or its pin says.
local function retain(id, status)
  if field(id, 'pin') then
    redis.call('HDEL', key('job', id), 'expires_at')
    return set_status(id, status, NEVER)
  end
  local expires_at = now + field(id, 'retention')
  set_status(id, status, expires_at)
  set_fields(id, 'expires_at', expires_at)
end

local function finish(id, status)
  if field(id, 'status') == 'running' then observe('run', field(id, 'started_at')) end
  retain(id, status)
  set_fields(id, 'finished_at', now)
  count(status)
end

local function cancel(id)
  local status = field(id, 'status')
  if status == 'queued' or status == 'running' then set_fields(id, 'cancel', 1) end
  if status == 'queued' then finish(id, 'cancelled') end
end

-- Ends an attempt that left no result. The job keeps its order, so it goes to the head of its owner's queue.
local function abandon_attempt(id)
  drop_result(id)
  redis.call('HDEL', key('job', id), 'token')
  if field(id, 'cancel') then return finish(id, 'cancelled') end
  set_status(id, 'queued', field(id, 'order'))
  set_fields(id, 'progress', 0)
  redis.call('HDEL', key('job', id), 'started_at')
end

local function forget_idempotency(holder)
  local digest = redis.call('HGET', holder, 'idempotency')
  if digest then redis.call('DEL', key('idempotency', digest)) end
end

-- The hash that holds the pieces of a job's problem. The members of a batch share one.
local function pieces_key(id)
  local batch = field(id, 'batch')
  return batch and key('batch', batch, 'pieces') or key('job', id, 'pieces')
end

-- Removes the pieces that no other job uses. Format 1 kept each problem whole.
local function release_pieces(id)
  if field(id, 'format') == '1' then return end
  local pieces = pieces_key(id)
  for piece in string.gmatch(redis.call('GET', key('job', id, 'problem')) or '', '%d+') do
    if redis.call('HINCRBY', pieces, piece .. ':uses', -1) <= 0 then redis.call('HDEL', pieces, piece, piece .. ':uses') end
  end
end

-- Removes every trace of a job, and of its batch if it was the last member.
local function remove(id)
  local batch = field(id, 'batch')
  if batch and redis.call('HINCRBY', key('batch', batch), 'remaining', -1) <= 0 then
    forget_idempotency(key('batch', batch))
    redis.call('DEL', key('batch', batch))
  end
  forget_idempotency(key('job', id))
  leave_status(id)
  for _, index in ipairs({ 'all', 'pinned' }) do redis.call('ZREM', key('owner', field(id, 'owner'), index), id) end
  drop_result(id)
  release_pieces(id)
  redis.call('UNLINK', key('job', id), key('job', id, 'problem'))
end

-- The ids of a batch's jobs that the owner can see, in the order submitted.
local function members(batch, owner)
  local ids = {}
  for id in string.gmatch(redis.call('HGET', key('batch', batch), 'jobs') or '', '%x+') do
    if visible(id, owner) then table.insert(ids, id) end
  end
  return ids
end

-- Replies with the batch's id, creation time, members' records, name and preset, or with nothing.
local function batch_reply(batch, owner)
  local records = {}
  for place, id in ipairs(members(batch, owner)) do records[place] = record(id) end
  local about = redis.call('HMGET', key('batch', batch), 'created_at', 'name', 'preset')
  return #records > 0 and { batch, about[1], records, about[2], about[3] }
end

-- Replies with what an idempotency key was first used for: 'replayed' and the job or batch, or 'conflict'.
local function earlier_request(owner, digest, fingerprint)
  local earlier = redis.call('HMGET', key('idempotency', digest), 'fingerprint', 'id')
  local id = earlier[2]
  local found = id and (visible(id, owner) and record(id) or batch_reply(id, owner))
  return found and (earlier[1] == fingerprint and { 'replayed', found } or { 'conflict' })
end
