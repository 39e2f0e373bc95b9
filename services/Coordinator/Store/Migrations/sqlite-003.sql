ALTER TABLE stage_results ADD COLUMN run_id TEXT NOT NULL DEFAULT '';
CREATE INDEX stage_results_by_artifact ON stage_results (result_artifact);

CREATE INDEX outbox_by_type ON outbox (type, number);
CREATE INDEX outbox_by_id ON outbox (id);
