groups:
  - name: stress-strength
    rules:
      - alert: SiloDown
        expr: up{job="stress-strength"} == 0
        for: 2m
        annotations: {summary: "{{ $labels.instance }} does not answer, or refuses the token."}
      - alert: NoSilos
        expr: absent(stress_strength_threads)
        for: 2m
        annotations: {summary: No silo can be found to scrape.}
      - alert: DatabaseNotWritable
        expr: stress_strength_store_writable == 0
        for: 1m
        annotations: {summary: "{{ $labels.instance }} cannot write to the database. Its log says why."}
      - alert: NothingStored
        expr: sum(rate(stress_strength_fits_total[5m])) > 0 and sum(rate(stress_strength_stored_total[5m])) == 0
        for: 5m
        annotations: {summary: "Silos are computing, but none of their work is being stored."}
      - alert: StudiesStalled
        expr: max(stress_strength_studies_stalled) > 0
        for: 15m
        annotations: {summary: A running study stores no progress. Its status says why.}
      - alert: CertificateExpiring
        expr: stress_strength_certificate_days_left < 21
        annotations: {summary: "The certificate of {{ $labels.instance }} expires within three weeks."}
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
