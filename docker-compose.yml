# echo "PAVEPLAN_API_KEYS=$(openssl rand -hex 24)" > .env
# docker compose up --build --detach --scale worker=4
#
# Any other PAVEPLAN_* setting can go in .env too.

x-paveplan: &paveplan
  build: .
  env_file:
    - path: .env
      required: false
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy

services:
  api:
    <<: *paveplan
    environment:
      PAVEPLAN_REDIS_URL: redis://redis:6379/0
      PAVEPLAN_API_KEYS: ${PAVEPLAN_API_KEYS:?Set PAVEPLAN_API_KEYS in .env to one or more keys, separated by commas}
    ports: ["8000:8000"]
    networks: [public, private]

  worker:
    <<: *paveplan
    command: [worker]
    environment:
      PAVEPLAN_REDIS_URL: redis://redis:6379/0
    # The image's check is for the API. Its /readyz and /metrics tell whether workers live.
    healthcheck:
      disable: true
    networks: [private]

  redis:
    image: redis:7.4-alpine
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --save, "", --maxmemory-policy, noeviction]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      start_period: 5m
    restart: unless-stopped
    volumes: [jobs:/data]
    networks: [private]

networks:
  public:
  private:
    internal: true

volumes:
  jobs:
