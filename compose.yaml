# Liftpoint on PostgreSQL, reachable from this computer only. See docs/operations.md for the TLS proxy in front.
#   POSTGRES_PASSWORD=<letters and digits> LIFTPOINT_URL=https://liftpoint.example.com docker compose up
services:
  liftpoint:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 20s
    environment:
      DATABASE_URL: postgres://liftpoint:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@database/liftpoint
      LIFTPOINT_URL: ${LIFTPOINT_URL:-}
      LIFTPOINT_TIME_ZONE: ${LIFTPOINT_TIME_ZONE:-UTC}
    ports:
      - 127.0.0.1:8000:8000
    volumes:
      - keys:/data
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: liftpoint
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "liftpoint"]
      interval: 5s
      retries: 20

volumes:
  keys:
  database:
