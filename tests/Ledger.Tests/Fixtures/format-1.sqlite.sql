-- A dump of a ledger in format 1. Never change it.
BEGIN TRANSACTION;
CREATE TABLE ledger_active (party TEXT, template TEXT, contract BIGINT, PRIMARY KEY (party, template, contract)) WITHOUT ROWID;
INSERT INTO "ledger_active" VALUES('alice','Test:Account',1048577);
INSERT INTO "ledger_active" VALUES('bank','Test:Account',1048577);
INSERT INTO "ledger_active" VALUES('bank','Test:Deputy',2097152);
INSERT INTO "ledger_active" VALUES('bank','Test:Offer',4194304);
INSERT INTO "ledger_active" VALUES('eve','Test:Offer',4194304);
CREATE TABLE ledger_commands (hash TEXT PRIMARY KEY, at_offset BIGINT NOT NULL, at_time BIGINT NOT NULL) WITHOUT ROWID;
INSERT INTO "ledger_commands" VALUES('bahiGAy5lyCS7kBhGL16q+hAkpjFBMvLVYQW501Uvdo=',1,1577836800000000);
CREATE TABLE ledger_contracts (
    id INTEGER PRIMARY KEY, template TEXT NOT NULL, payload BLOB NOT NULL,
    signatories TEXT NOT NULL, observers TEXT NOT NULL, key_hash TEXT, created_time BIGINT NOT NULL, archived BIGINT);
INSERT INTO "ledger_contracts" VALUES(0,'Test:Account',X'0400050562616E6B010606616C69636502020231030E0E020000000000000000000003E8','bank','alice','lE59RMDCibGTUcZV+eG1Ublha7LAsrRjrjrFqbpC3xw=',1577836800000000,1048576);
INSERT INTO "ledger_contracts" VALUES(1048577,'Test:Account',X'0400050562616E6B010606616C69636502020231030E0E020000000000000000000004E2','bank','alice','lE59RMDCibGTUcZV+eG1Ublha7LAsrRjrjrFqbpC3xw=',1577836800000000,NULL);
INSERT INTO "ledger_contracts" VALUES(2097152,'Test:Deputy',X'020006020562616E6B010101','bank','',NULL,1577836800000000,NULL);
INSERT INTO "ledger_contracts" VALUES(4194304,'Test:Offer',X'0200050562616E6B010404657665','bank','eve',NULL,1577836800000000,NULL);
CREATE TABLE ledger_head (format BIGINT NOT NULL, ledger_id TEXT NOT NULL, last_offset BIGINT NOT NULL, last_time BIGINT NOT NULL);
INSERT INTO "ledger_head" VALUES(1,'ledger',4,1577836800000000);
CREATE TABLE ledger_parties (party TEXT PRIMARY KEY, display_name TEXT);
INSERT INTO "ledger_parties" VALUES('bank',NULL);
INSERT INTO "ledger_parties" VALUES('alice',NULL);
INSERT INTO "ledger_parties" VALUES('eve',NULL);
CREATE TABLE ledger_triggers (name TEXT, party TEXT, at_offset BIGINT NOT NULL, version BIGINT NOT NULL, PRIMARY KEY (name, party));
INSERT INTO "ledger_triggers" VALUES('offers','bank',3,1);
CREATE TABLE ledger_witnesses (contract BIGINT, party TEXT, PRIMARY KEY (contract, party)) WITHOUT ROWID;
INSERT INTO "ledger_witnesses" VALUES(1048577,'bob');
INSERT INTO "ledger_witnesses" VALUES(2097152,'bob');
CREATE UNIQUE INDEX ledger_keys ON ledger_contracts (key_hash) WHERE key_hash IS NOT NULL AND archived IS NULL;
CREATE INDEX ledger_archives ON ledger_contracts (archived) WHERE archived IS NOT NULL;
CREATE INDEX ledger_commands_by_time ON ledger_commands (at_time);
COMMIT;
