-- A dump of a ledger in format 1. Never change it.
CREATE TABLE ledger_active (
    party text NOT NULL,
    template text NOT NULL,
    contract bigint NOT NULL
);
CREATE TABLE ledger_commands (
    hash text NOT NULL,
    at_offset bigint NOT NULL,
    at_time bigint NOT NULL
);
CREATE TABLE ledger_contracts (
    id bigint NOT NULL,
    template text NOT NULL,
    payload bytea NOT NULL,
    signatories text NOT NULL,
    observers text NOT NULL,
    key_hash text,
    created_time bigint NOT NULL,
    archived bigint
);
CREATE TABLE ledger_head (
    format bigint NOT NULL,
    ledger_id text NOT NULL,
    last_offset bigint NOT NULL,
    last_time bigint NOT NULL
);
CREATE TABLE ledger_parties (
    party text NOT NULL,
    display_name text
);
CREATE TABLE ledger_triggers (
    name text NOT NULL,
    party text NOT NULL,
    at_offset bigint NOT NULL,
    version bigint NOT NULL
);
CREATE TABLE ledger_witnesses (
    contract bigint NOT NULL,
    party text NOT NULL
);
INSERT INTO ledger_active VALUES ('bank', 'Test:Account', 1048577);
INSERT INTO ledger_active VALUES ('alice', 'Test:Account', 1048577);
INSERT INTO ledger_active VALUES ('bank', 'Test:Deputy', 2097152);
INSERT INTO ledger_active VALUES ('bank', 'Test:Offer', 4194304);
INSERT INTO ledger_active VALUES ('eve', 'Test:Offer', 4194304);
INSERT INTO ledger_commands VALUES ('bahiGAy5lyCS7kBhGL16q+hAkpjFBMvLVYQW501Uvdo=', 1, 1577836800000000);
INSERT INTO ledger_contracts VALUES (0, 'Test:Account', '\x0400050562616e6b010606616c69636502020231030e0e020000000000000000000003e8', 'bank', 'alice', 'lE59RMDCibGTUcZV+eG1Ublha7LAsrRjrjrFqbpC3xw=', 1577836800000000, 1048576);
INSERT INTO ledger_contracts VALUES (1048577, 'Test:Account', '\x0400050562616e6b010606616c69636502020231030e0e020000000000000000000004e2', 'bank', 'alice', 'lE59RMDCibGTUcZV+eG1Ublha7LAsrRjrjrFqbpC3xw=', 1577836800000000, NULL);
INSERT INTO ledger_contracts VALUES (2097152, 'Test:Deputy', '\x020006020562616e6b010101', 'bank', '', NULL, 1577836800000000, NULL);
INSERT INTO ledger_contracts VALUES (4194304, 'Test:Offer', '\x0200050562616e6b010404657665', 'bank', 'eve', NULL, 1577836800000000, NULL);
INSERT INTO ledger_head VALUES (1, 'ledger', 4, 1577836800000000);
INSERT INTO ledger_parties VALUES ('bank', NULL);
INSERT INTO ledger_parties VALUES ('alice', NULL);
INSERT INTO ledger_parties VALUES ('eve', NULL);
INSERT INTO ledger_triggers VALUES ('offers', 'bank', 3, 1);
INSERT INTO ledger_witnesses VALUES (2097152, 'bob');
INSERT INTO ledger_witnesses VALUES (1048577, 'bob');
ALTER TABLE ONLY ledger_active
    ADD CONSTRAINT ledger_active_pkey PRIMARY KEY (party, template, contract);
ALTER TABLE ONLY ledger_commands
    ADD CONSTRAINT ledger_commands_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY ledger_contracts
    ADD CONSTRAINT ledger_contracts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY ledger_parties
    ADD CONSTRAINT ledger_parties_pkey PRIMARY KEY (party);
ALTER TABLE ONLY ledger_triggers
    ADD CONSTRAINT ledger_triggers_pkey PRIMARY KEY (name, party);
ALTER TABLE ONLY ledger_witnesses
    ADD CONSTRAINT ledger_witnesses_pkey PRIMARY KEY (contract, party);
CREATE INDEX ledger_archives ON ledger_contracts USING btree (archived) WHERE (archived IS NOT NULL);
CREATE INDEX ledger_commands_by_time ON ledger_commands USING btree (at_time);
CREATE UNIQUE INDEX ledger_keys ON ledger_contracts USING btree (key_hash) WHERE ((key_hash IS NOT NULL) AND (archived IS NULL));
