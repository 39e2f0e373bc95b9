ALTER TABLE days ADD COLUMN follows_folder BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE days ADD COLUMN folder_problem TEXT NOT NULL DEFAULT '';

CREATE TABLE entries (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  day TEXT NOT NULL,
  stands BOOLEAN NOT NULL,
  outage_end_unix_s INTEGER,
  case_id TEXT NOT NULL,
  body BLOB NOT NULL
);
CREATE INDEX entries_by_day ON entries (day);
CREATE INDEX entries_by_outage_end ON entries (outage_end_unix_s);
