groups:
  - name: stress-strength
    rules:
      - alert: SiloDown
        expr: up{job="stress-strength"} == 0
        for: 2m
        annotations: {summary: "{{ $labels.instance }} is down, or cannot reach the database to check the token."}
      - alert: WorkStalled
        expr: sum(stress_strength_queue) > 0 and sum(rate(stress_strength_fits_total[15m])) == 0
        for: 5m
        annotations: {summary: Chunks are waiting but none has finished for a quarter of an hour.}
      - alert: ChunksThrowing
        expr: increase(stress_strength_chunk_retries_total{cause="threw"}[10m]) > 0
        annotations: {summary: A computation has thrown. Look for a failed study; its status has the cause.}
      - alert: ChunksRetried
        expr: sum(rate(stress_strength_chunk_retries_total{cause="unreachable"}[5m])) > 0.1
        for: 15m
        annotations: {summary: Chunks keep coming back undone. A silo or the network is unsteady.}
