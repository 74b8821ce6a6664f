# PostgreSQL, three silos, a proxy in front of them, and Prometheus. docs/deployment.md is the manual.
#   export POSTGRES_PASSWORD='...' METRICS_TOKEN=$(openssl rand -hex 32)
#   docker compose -f deploy/compose.yaml up -d --build
name: stress-strength

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-logging: &logging
  driver: local

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    logging: *logging
    mem_limit: 2g
    shm_size: 256m
    environment:
      POSTGRES_DB: studies
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 2s
      retries: 30

  silo:
    <<: *confined
    build: &build {context: .., dockerfile: deploy/Dockerfile}
    restart: unless-stopped
    logging: *logging
    deploy:
      replicas: ${SILOS:-3}
    cpus: ${SILO_THREADS:-2}
    mem_limit: ${SILO_MEMORY:-2g}
    stop_grace_period: 30s
    depends_on:
      postgres: {condition: service_healthy}
    environment:
      # The password stays out of the connection string, where ; and quotes have a meaning.
      STRESS_STRENGTH_DATABASE: Host=postgres;Database=studies;Username=postgres
      PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
      STRESS_STRENGTH_METRICS_TOKEN: ${METRICS_TOKEN:?set METRICS_TOKEN}
      # Docker picks the proxy's address from one of these.
      STRESS_STRENGTH_PROXY: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
    # No TLS between silos, since no other machine can reach their network.
    entrypoint:
      - bash
      - -c
      - >-
        exec stress-strength serve --open-cluster --advertise "$$(hostname -i | cut -d' ' -f1)"
        --listen http://0.0.0.0:5080 --threads ${SILO_THREADS:-2}
    # Large uploads and downloads pass through /tmp. A tmpfs would count as the silo's memory.
    volumes: [/tmp]
    networks:
      default: {aliases: [stress-strength-silos]}
    # The image has no curl. Docker only reports this check, and restarts nothing for it.
    healthcheck:
      test:
        - CMD
        - bash
        - -c
        - >-
          exec 3<>/dev/tcp/127.0.0.1/5080 && printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3 &&
          read -r _ status _ <&3 && [ "$$status" = 200 ]
      interval: 10s
      timeout: 5s
      start_period: 2m

  web:
    <<: *confined
    image: nginx:1.28
    user: "101:101"
    restart: unless-stopped
    logging: *logging
    mem_limit: 128m
    entrypoint: [nginx, -e, stderr, -c, /config/nginx.conf]
    volumes: [./nginx.conf:/config/nginx.conf:ro]
    tmpfs: [/tmp]
    networks: [default, published]
    ports: ["${WEB_ADDRESS:-127.0.0.1}:${WEB_PORT:-5080}:8080"]
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/healthz"]
      interval: 10s
      timeout: 5s
      start_period: 2m

  prometheus:
    <<: *confined
    image: prom/prometheus:v3.5.0
    user: "65534:65534"
    restart: unless-stopped
    logging: *logging
    mem_limit: 512m
    environment:
      METRICS_TOKEN: ${METRICS_TOKEN:?set METRICS_TOKEN}
    # Prometheus takes a token from a file, but not from its environment.
    entrypoint:
      - sh
      - -c
      - >-
        printf %s "$$METRICS_TOKEN" >/run/metrics/token &&
        exec prometheus --config.file=/config/prometheus.yaml --storage.tsdb.path=/prometheus
        --web.listen-address=0.0.0.0:9090
    volumes:
      - ./monitoring/prometheus-containers.yaml:/config/prometheus.yaml:ro
      - ./monitoring/alerts.yaml:/config/alerts.yaml:ro
      - metrics:/prometheus
    tmpfs: ["/run/metrics:mode=1777"]
    networks: [default, published]
    # Prometheus has no sign-in, so it stays on loopback.
    ports: ["127.0.0.1:${PROMETHEUS_PORT:-9090}:9090"]

  client:
    build: *build
    profiles: [client]
    environment:
      STRESS_STRENGTH_SERVER: orleans://silo:30000
    volumes: ["..:/studies:ro"]
    working_dir: /studies

networks:
  default: {internal: true}
  # Docker publishes no port of a container that is only on internal networks.
  published: {}

volumes:
  database:
  metrics:
