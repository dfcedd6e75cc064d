const assert = require("node:assert/strict");
const { connect, record, template, until, run, Text, Decimal, Party } = require("./support");

const Account = template("p:Test:Account", record({ issuer: Party, owner: Party, number: Text, balance: Decimal }), { Credit: Text }, record({ _1: Party, _2: Text }));

run("keys", async () => {
  const [bank, alice, key] = [connect("ledger", "bank"), connect("ledger", "alice"), { _1: "bank", _2: "1" }];
  const stream = alice.streamFetchByKeys(Account, [key]);
  assert.deepEqual(await until(stream, "live"), [null]);

  const credited = until(stream, "change", ([account]) => account?.payload.balance === "3.5");
  await bank.createAndExercise(Account.Credit, { issuer: "bank", owner: "alice", number: "1", balance: "1.0" }, { amount: "2" });
  const [id] = await bank.exerciseByKey(Account.Credit, key, { amount: "0.5" });
  assert.deepEqual([(await credited)[0].contractId, (await alice.fetchByKey(Account, key)).key], [id, key]);

  const gone = until(stream, "change", ([account]) => account === null);
  await bank.archiveByKey(Account, key);
  await gone;
});
