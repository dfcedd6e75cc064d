const assert = require("node:assert/strict");
const { connect, record, oneOf, template, until, run, Text, Int, Decimal, Date: Day, Party, List, Optional, ContractId } = require("./support");

const Parties = List(record({ partyID: Text, partyIDSource: Text, partyRole: oneOf("ExecutingFirm", "ClientID") }));
const Instruction = record({
  allocID: Text, allocTransType: oneOf("New"), allocType: oneOf("Preliminary", "ReadyToBook"), refAllocID: Optional(Text), allocCancReplaceReason: Optional(Text),
  ordAllocGrp: List(record({ orderID: Text })), side: oneOf("Buy"), instrument: record({ symbol: Text, securityID: Text, securityIDSource: Text }),
  avgPx: Decimal, quantity: Int, tradeDate: Day, settlDate: Day,
  allocGrp: List(record({ allocAccount: Text, allocPrice: Decimal, allocQty: Int, parties: Parties, allocNetMoney: Decimal, allocSettlCurrAmt: Decimal, allocSettlCurr: Text })),
});

run("allocations", async () => {
  const [client, broker, stranger] = ["client", "broker", "stranger"].map((party) => connect("allocs", party));
  const [packageId] = await client.listPackages();
  const Execution = template(`${packageId}:Main:Execution`, record({
    report: record({ orderID: Text, parties: Parties, ordStatus: oneOf("Filled"), tradeDate: Day, avgPx: Decimal, cumQty: Int }), broker: Party,
  }));
  const Allocation = template(`${packageId}:Main:BilateralAllocation`, record({
    initiator: Party, instruction: Instruction, responder: Party,
    affirmation: record({ allocID: Text, parties: Parties, allocStatus: Text, matchStatus: Text, allocAckGrp: List(record({ allocAccount: Text, individualAllocRejCode: Text })) }),
  }));
  const Proposal = template(
    `${packageId}:Main:ProposeBilateralAllocation`, record({ initiator: Party, instruction: Instruction, responder: Party }), { Affirm: ContractId(Allocation), Reject: ContractId(Allocation) });

  const parties = [{ partyID: "client", partyIDSource: "LEI", partyRole: "ClientID" }, { partyID: "broker", partyIDSource: "LEI", partyRole: "ExecutingFirm" }];
  const execution = (orderID, avgPx, cumQty) => ({ report: { orderID, parties, ordStatus: "Filled", tradeDate: "2019-09-10", avgPx, cumQty }, broker: "broker" });
  const proposals = connect("allocs", "broker", { multiplexQueryStreams: true }).streamQueries(Proposal, [{ instruction: { allocType: "ReadyToBook" } }]);
  const allocations = client.streamQueries(Allocation, []);
  assert.deepEqual(await Promise.all([until(proposals, "live"), until(allocations, "live")]), [[], []]);

  const booked = until(proposals, "change", (state) => state.length === 1);
  const created = await broker.create(Execution, execution("1", "99.5", "300"));
  assert.deepEqual([created.payload, created.signatories, created.observers], [execution("1", "99.5", "300"), ["broker"], ["client"]]);
  assert.deepEqual(await client.query(Execution, { report: { cumQty: { "%gt": "299" } } }), [created]);
  assert.deepEqual(await client.fetch(Execution, created.contractId), created);
  assert.deepEqual([await stranger.query(Execution), await stranger.fetch(Execution, created.contractId)], [[], null]);
  await assert.rejects(client.create(Execution, execution("2", "1.0", "1")), { status: 403 });
  await assert.rejects(connect("other", "broker").query(Execution), { status: 401 });

  const [proposal] = await booked;
  const [affirmed, withdrawn] = [until(allocations, "change"), until(proposals, "change", (state) => state.length === 0)];
  const [id, events] = await broker.exercise(Proposal.Affirm, proposal.contractId, {});
  assert.deepEqual([events[0].archived.contractId, events[1].created.contractId, events[1].created.payload.instruction.quantity], [proposal.contractId, id, "300"]);
  assert.deepEqual([await affirmed, await withdrawn], [[events[1].created], []]);
  await assert.rejects(broker.exercise(Proposal.Reject, proposal.contractId, { rejects: [] }), { status: 409 });

  assert.equal((await broker.archive(Execution, created.contractId)).contractId, created.contractId);
  assert.deepEqual(await client.getParties(["broker"]), [{ identifier: "broker", isLocal: true }]);
});
