groups:
  - name: headroom
    rules:
      - alert: HeadroomNoSecureScheduleByDeadline
        expr: headroom_daily_published == 0 and headroom_daily_deadline_timestamp_seconds < time()
        labels:
          severity: critical
        annotations:
          summary: The daily run's deadline has passed with no secure schedule. The dashboard's overview shows why.

      - alert: HeadroomScheduleFailsCheck
        expr: max by (date) (headroom_schedule_check_failed) == 1
        labels:
          severity: critical
        annotations:
          summary: The schedule in force for {{ $labels.date }} does not verify against what is known now. Replan it.

      # A worker that dies cannot count its own failure, so the coordinator's count stands beside the workers'.
      - alert: HeadroomStageFailing
        expr: >-
          sum by (stage) (increase(headroom_run_stages_total{outcome="failed"}[30m])) > 0
          or sum by (stage) (increase(headroom_stage_attempts_total{ending="failed"}[30m])) > 0
        labels:
          severity: warning
        annotations:
          summary: The {{ $labels.stage }} stage has failed in the last 30 minutes.

      - alert: HeadroomWorkerAbsent
        expr: max by (stage) (headroom_stage_workers) == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No {{ $labels.stage }} worker is running, so runs wait at that stage.

      - alert: HeadroomWorkerOutdated
        expr: max by (stage, worker) (headroom_worker_outdated) == 1
        labels:
          severity: critical
        annotations:
          summary: Upgrade the {{ $labels.stage }} worker {{ $labels.worker }}. It predates a field in use, so runs wait for a newer one.

      - alert: HeadroomEventsUndelivered
        expr: >-
          sum by (event) (headroom_events_undelivered) > 0
          or sum by (event) (increase(headroom_events_dropped_total[30m])) > 0
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: Messages of the kind {{ $labels.event }} are not being delivered. The coordinator's log says why.

      - alert: HeadroomStoreUnwritable
        expr: headroom_store_writable == 0
        labels:
          severity: critical
        annotations:
          summary: The store cannot be written, so no run can end and no schedule is checked. Prune it, or give it more space.

      - alert: HeadroomBrokerUnreachable
        expr: headroom_bus_healthy == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: The coordinator cannot reach the broker, so no stage can start.

      # The rules above need the coordinator's figures, and would fall silent with it.
      - alert: HeadroomCoordinatorSilent
        expr: absent(headroom_stage_workers)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: The coordinator is down, cannot be scraped, or cannot read its database.
