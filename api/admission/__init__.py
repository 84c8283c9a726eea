"""Keeps heavy requests within a memory budget, and away from the processes that answer probes and polls.

A route needs to do nothing to be covered. `gate` receives each request's body and has `weights`
estimate its memory. A light request then runs where it is. A heavy one goes by `handover` to the
`foreman`, who starts a process for it when `turns` says that there is room.
"""
