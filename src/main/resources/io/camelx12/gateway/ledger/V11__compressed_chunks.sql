-- A chunk's bytes as one Zstandard frame, with their length and checksum (see Compression). Its data is then empty, so
-- that an earlier release finds the bytes missing, and cannot take the frame for them. Older chunks stay as they are.
ALTER TABLE chunks ADD COLUMN packed ${bytes};
