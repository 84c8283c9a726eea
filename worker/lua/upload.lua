#!lua
-- Stores pieces of problems ahead of their jobs. Redis removes them unless create.lua claims them in time.
local pieces, lifetime = unpack(ARGV, 1, 2)
store_arguments(pieces, 3, #ARGV)
redis.call('PEXPIRE', pieces, lifetime)
