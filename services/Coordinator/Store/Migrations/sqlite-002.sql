ALTER TABLE runs ADD COLUMN in_force BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE runs ADD COLUMN parent_id TEXT NOT NULL DEFAULT '';
CREATE UNIQUE INDEX runs_in_force ON runs (day) WHERE in_force;
CREATE INDEX runs_by_parent ON runs (parent_id, number);

ALTER TABLE artifacts ADD COLUMN used_unix_ms INTEGER NOT NULL DEFAULT 0;

CREATE TABLE days (
  day TEXT PRIMARY KEY,
  case_id TEXT NOT NULL,
  folder_case_id TEXT NOT NULL,
  revision INTEGER NOT NULL,
  reviewed_revision INTEGER NOT NULL DEFAULT 0
);

CREATE TABLE day_changes (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  day TEXT NOT NULL,
  body BLOB NOT NULL
);
CREATE INDEX day_changes_by_day ON day_changes (day, number);
