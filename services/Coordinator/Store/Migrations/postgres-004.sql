ALTER TABLE days ADD COLUMN follows_folder BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE days ADD COLUMN folder_problem TEXT NOT NULL DEFAULT '';

CREATE TABLE entries (
  number BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  day TEXT NOT NULL,
  stands BOOLEAN NOT NULL,
  outage_end_unix_s BIGINT,
  case_id TEXT NOT NULL,
  body BYTEA NOT NULL
);
CREATE INDEX entries_by_day ON entries (day);
CREATE INDEX entries_by_outage_end ON entries (outage_end_unix_s);
