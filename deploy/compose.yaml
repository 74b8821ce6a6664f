# PostgreSQL and three silos on a network that nothing outside can reach, which is why they can do without TLS.
#   export POSTGRES_PASSWORD=...
#   docker compose -f deploy/compose.yaml up -d
#   docker compose -f deploy/compose.yaml run --rm client run examples/hybrid-coverage.yaml
name: stress-strength

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: studies
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 2s
      retries: 30

  silo:
    build: &build {context: .., dockerfile: deploy/Dockerfile}
    restart: unless-stopped
    deploy: {replicas: 3}
    stop_grace_period: 30s
    depends_on:
      postgres: {condition: service_healthy}
    environment:
      STRESS_STRENGTH_DATABASE: Host=postgres;Database=studies;Username=postgres;Password=${POSTGRES_PASSWORD}
    entrypoint: [sh, -c, 'exec stress-strength serve --open-cluster --advertise "$$(hostname -i | cut -d" " -f1)"']

  client:
    build: *build
    profiles: [client]
    environment:
      STRESS_STRENGTH_SERVER: orleans://silo:30000
    volumes: ["..:/studies:ro"]
    working_dir: /studies

networks:
  default: {internal: true}

volumes:
  database:
