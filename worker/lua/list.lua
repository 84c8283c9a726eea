#!lua flags=no-writes
-- Looks back through the owner's jobs from the cursor, until it has found `most` that pass the filters.
-- Replies with each as its own cursor and its record, and with the cursor to go on from if there are more to look at.
-- A filter that is empty is not applied. The labels come last.
local owner, status, cursor, most, name, after, before, pinned = unpack(ARGV, 1, 8)
local FIRST_LABEL = 9
local MOST_PASSED = 1000 -- So that Redis is never held for long

local function has_labels(id)
  local held = {}
  for label, value in pairs(cjson.decode(field(id, 'about') or '{}').labels or {}) do held[label .. ':' .. value] = true end
  for place = FIRST_LABEL, #ARGV do
    if not held[ARGV[place]] then return false end
  end
  return true
end

local function passes(id)
  return (name == '' or field(id, 'name') == name)
    and (after == '' or tonumber(field(id, 'created_at')) > tonumber(after))
    and (before == '' or tonumber(field(id, 'created_at')) < tonumber(before))
    and (pinned == '' or pinned == (field(id, 'pin') and '1' or '0'))
    and (#ARGV < FIRST_LABEL or has_labels(id))
end

local index, found = key('owner', owner, status == 'all' and pinned == '1' and 'pinned' or status), {}
for _ = 1, MOST_PASSED do
  local entry = redis.call('ZRANGE', index, '(' .. cursor, '-inf', 'BYSCORE', 'REV', 'LIMIT', 0, 1, 'WITHSCORES')
  if #entry == 0 then return { found, false } end
  cursor = entry[2]
  if visible(entry[1], owner) and passes(entry[1]) then table.insert(found, { cursor, record(entry[1]) }) end
  if #found == tonumber(most) then break end
end
return { found, cursor }
