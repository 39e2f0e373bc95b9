# promtool test rules infra/monitoring/alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a schedule that comes late alerts from the deadline until it is published
    interval: 1m
    input_series:
      - { series: headroom_daily_deadline_timestamp_seconds, values: 600+0x30 }
      - { series: headroom_daily_published, values: 0+0x19 1+0x10 }
    alert_rule_test:
      - { eval_time: 9m, alertname: HeadroomNoSecureScheduleByDeadline, exp_alerts: [] }
      - eval_time: 11m
        alertname: HeadroomNoSecureScheduleByDeadline
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: The daily run's deadline has passed with no secure schedule. The dashboard's overview shows why.
      - { eval_time: 21m, alertname: HeadroomNoSecureScheduleByDeadline, exp_alerts: [] }

  - name: a schedule that fails its check alerts for its own day until it is replaced
    interval: 1m
    input_series:
      - { series: 'headroom_schedule_check_failed{date="2023-05-02",run="a"}', values: 0 0 1 1 1 stale }
      - { series: 'headroom_schedule_check_failed{date="2023-05-02",run="b"}', values: _ _ _ _ _ 0+0x5 }
      - { series: 'headroom_schedule_check_failed{date="2023-05-03",run="c"}', values: 0+0x10 }
    alert_rule_test:
      - { eval_time: 1m, alertname: HeadroomScheduleFailsCheck, exp_alerts: [] }
      - eval_time: 3m
        alertname: HeadroomScheduleFailsCheck
        exp_alerts:
          - exp_labels: { severity: critical, date: "2023-05-02" }
            exp_annotations:
              summary: The schedule in force for 2023-05-02 does not verify against what is known now. Replan it.
      - { eval_time: 6m, alertname: HeadroomScheduleFailsCheck, exp_alerts: [] }

  - name: a failure alerts for its own stage and then clears; bad input and a restart do not
    interval: 1m
    input_series:
      - { series: 'headroom_run_stages_total{stage="commitment",outcome="failed"}', values: 0+0x4 1+0x50 }
      - { series: 'headroom_stage_attempts_total{stage="commitment",ending="failed"}', values: 0+0x4 3+0x50 }
      - { series: 'headroom_stage_attempts_total{stage="mtdp",ending="failed"}', values: 0+0x9 1+0x45 }
      - { series: 'headroom_stage_attempts_total{stage="reserve",ending="invalid"}', values: 0+1x55 }
      - { series: 'headroom_stage_attempts_total{stage="forecast",ending="failed"}', values: 2+0x4 0+0x50 }
    alert_rule_test:
      - { eval_time: 4m, alertname: HeadroomStageFailing, exp_alerts: [] }
      - eval_time: 12m
        alertname: HeadroomStageFailing
        exp_alerts:
          - exp_labels: { severity: warning, stage: commitment }
            exp_annotations: { summary: The commitment stage has failed in the last 30 minutes. }
          - exp_labels: { severity: warning, stage: mtdp }
            exp_annotations: { summary: The mtdp stage has failed in the last 30 minutes. }
      - { eval_time: 45m, alertname: HeadroomStageFailing, exp_alerts: [] }

  - name: a worker that stays away alerts, and one that is redeployed does not
    interval: 1m
    input_series:
      - { series: 'headroom_stage_workers{stage="reserve"}', values: 1 1 0+0x10 }
      - { series: 'headroom_stage_workers{stage="mtdp"}', values: 1 1 1 1 0 1+0x7 }
    alert_rule_test:
      - eval_time: 4m
        alertname: HeadroomWorkerAbsent
        exp_alerts:
          - exp_labels: { severity: critical, stage: reserve }
            exp_annotations: { summary: "No reserve worker is running, so runs wait at that stage." }
      - { eval_time: 10m, alertname: HeadroomCoordinatorSilent, exp_alerts: [] }

  - name: only the worker that is too old alerts, until it has gone
    interval: 1m
    input_series:
      - { series: 'headroom_worker_outdated{stage="reserve",worker="a/1",version="0.1.0"}', values: 0 1 1 stale }
      - { series: 'headroom_worker_outdated{stage="reserve",worker="b/2",version="0.3.0"}', values: 0+0x5 }
    alert_rule_test:
      - eval_time: 2m
        alertname: HeadroomWorkerOutdated
        exp_alerts:
          - exp_labels: { severity: critical, stage: reserve, worker: a/1 }
            exp_annotations: { summary: "Upgrade the reserve worker a/1. It predates a field in use, so runs wait for a newer one." }
      - { eval_time: 4m, alertname: HeadroomWorkerOutdated, exp_alerts: [] }

  - name: events that stay refused or are dropped alert, and one that passes at a retry does not
    interval: 1m
    input_series:
      - { series: 'headroom_events_undelivered{event="RunFinished"}', values: 0 1 2 3 4 0+0x40 }
      - { series: 'headroom_events_undelivered{event="StageCompleted"}', values: 0 0 0 1 0+0x41 }
      - { series: 'headroom_events_dropped_total{event="DailyNotice"}', values: 0 1+0x44 }
    alert_rule_test:
      - eval_time: 4m
        alertname: HeadroomEventsUndelivered
        exp_alerts:
          - exp_labels: { severity: warning, event: RunFinished }
            exp_annotations: { summary: Messages of the kind RunFinished are not being delivered. The coordinator's log says why. }
          - exp_labels: { severity: warning, event: DailyNotice }
            exp_annotations: { summary: Messages of the kind DailyNotice are not being delivered. The coordinator's log says why. }
      - { eval_time: 40m, alertname: HeadroomEventsUndelivered, exp_alerts: [] }

  - name: a full store alerts until it is pruned
    interval: 1m
    input_series:
      - { series: headroom_store_writable, values: 1 0 0 1 }
    alert_rule_test:
      - eval_time: 1m
        alertname: HeadroomStoreUnwritable
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: The store cannot be written, so no run can end and no schedule is checked. Prune it, or give it more space.
      - { eval_time: 3m, alertname: HeadroomStoreUnwritable, exp_alerts: [] }

  - name: the broker goes, and then the coordinator
    interval: 1m
    input_series:
      - { series: headroom_bus_healthy, values: 1 1 0 0 0 0 stale }
      - { series: 'headroom_stage_workers{stage="mtdp"}', values: 1+0x5 stale }
    alert_rule_test:
      - { eval_time: 3m, alertname: HeadroomBrokerUnreachable, exp_alerts: [] }
      - eval_time: 5m
        alertname: HeadroomBrokerUnreachable
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "The coordinator cannot reach the broker, so no stage can start." }
      - eval_time: 9m
        alertname: HeadroomCoordinatorSilent
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "The coordinator is down, cannot be scraped, or cannot read its database." }
