CREATE TABLE artifacts (id TEXT PRIMARY KEY, content BLOB NOT NULL);

CREATE TABLE stage_results (
  stage TEXT NOT NULL,
  algorithm_version TEXT NOT NULL,
  request_artifact TEXT NOT NULL,
  result_artifact TEXT NOT NULL REFERENCES artifacts,
  PRIMARY KEY (stage, algorithm_version, request_artifact)
);

CREATE TABLE runs (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  idempotency_key TEXT UNIQUE,
  request_hash TEXT NOT NULL,
  owner TEXT NOT NULL,
  day TEXT NOT NULL,
  daily BOOLEAN NOT NULL,
  finished BOOLEAN NOT NULL,
  published BOOLEAN NOT NULL,
  revision INTEGER NOT NULL,
  body BLOB NOT NULL
);
CREATE INDEX runs_unfinished ON runs (number) WHERE NOT finished;
CREATE INDEX runs_published ON runs (number) WHERE published;
CREATE INDEX runs_daily ON runs (number) WHERE daily;
CREATE INDEX runs_by_day ON runs (day, number);

CREATE TABLE outbox (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL,
  owner TEXT NOT NULL,
  channel TEXT NOT NULL,
  type TEXT NOT NULL,
  body BLOB NOT NULL,
  trace_parent TEXT NOT NULL,
  attempts INTEGER NOT NULL DEFAULT 0,
  due_unix_ms INTEGER NOT NULL DEFAULT 0
);
