# echo "PAVEPLAN_API_KEYS=$(openssl rand -hex 24)" > .env
# docker compose up --build --detach --scale worker=4
#
# Any other PAVEPLAN_* setting can go in .env too, and so can the memory limits below.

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
      PAVEPLAN_MAX_MEMORY_BYTES: ${PAVEPLAN_MAX_MEMORY_BYTES:-4294967296}
      # So that new jobs are refused before Redis's disk is full.
      PAVEPLAN_REDIS_FOLDER: /redis
    volumes: ["jobs:/redis:ro"]
    # Idle memory, 1 GiB for heavy requests and 1 GiB in /tmp.
    mem_limit: ${API_MEMORY_LIMIT:-3g}
    ports: ["8000:8000"]
    networks: [public, private]

  worker:
    <<: *paveplan
    command: [worker]
    environment:
      PAVEPLAN_REDIS_URL: redis://redis:6379/0
    # PAVEPLAN_MAX_MEMORY_BYTES for the solver, and the rest for the process that watches it.
    mem_limit: ${WORKER_MEMORY_LIMIT:-4608m}
    # The image's check is for the API. Its /readyz and /metrics tell whether workers live.
    healthcheck:
      disable: true
    networks: [private]

  redis:
    image: redis:7.4-alpine
    command: [
      redis-server, --appendonly, "yes", --appendfsync, always, --save, "",
      --maxmemory, "${REDIS_MAXMEMORY:-2gb}", --maxmemory-policy, noeviction,
    ]
    # Accepted jobs store their results above maxmemory, and a rewrite of the files can double the memory.
    mem_limit: ${REDIS_MEMORY_LIMIT:-5g}
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      start_period: 5m
    restart: unless-stopped
    volumes: [jobs:/data]
    networks: [private]

  # If Redis does not start after a power cut: docker compose stop redis && docker compose run --rm mend
  mend:
    profiles: [repair]
    build: .
    entrypoint: [python, -m, paveplan.service.mend, /data]
    environment:
      PAVEPLAN_REDIS_URL: redis://redis:6379/0
    user: "999:1000" # redis, in its image
    read_only: true
    cap_drop: [ALL]
    healthcheck:
      disable: true
    volumes: [jobs:/data]
    networks: [private]

networks:
  public:
  private:
    internal: true

volumes:
  jobs:
