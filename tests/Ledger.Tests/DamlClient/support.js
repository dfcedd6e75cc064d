// What Daml's code generator would give: templates whose decoders check every reply.
const crypto = require("node:crypto");
const daml = require("@daml/types");
const check = require("@mojotech/json-type-validation");
const { Ledger } = require("@daml/ledger");

const [address, secret] = process.argv.slice(2);
console.debug = console.log = () => {};
setTimeout(() => { throw new Error("The test has timed out."); }, 120_000).unref();

function connect(ledgerId, party, options) {
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
  const signed = `${encode({ alg: "HS256" })}.${encode({ "https://daml.com/ledger-api": { ledgerId, actAs: [party] } })}`;
  return new Ledger({ token: `${signed}.${crypto.createHmac("sha256", secret).update(signed).digest("base64url")}`, httpBaseUrl: address, ...options });
}

const record = (fields) => ({ decoder: check.object(Object.fromEntries(Object.entries(fields).map(([name, type]) => [name, type.decoder]))), encode: (value) => value });
const oneOf = (...names) => ({ decoder: check.oneOf(...names.map((name) => check.constant(name))) });

function template(templateId, payload, results = {}, key = { decoder: check.constant(undefined) }) {
  const self = { templateId, ...payload, keyDecoder: key.decoder, keyEncode: key.encode };
  for (const [choiceName, result] of Object.entries({ Archive: daml.Unit, ...results })) {
    self[choiceName] = { template: () => self, choiceName, argumentEncode: (value) => value, resultDecoder: result.decoder };
  }

  daml.registerTemplate(self);
  return self;
}

/** Gives a stream's state once a condition holds for it. */
const until = (stream, event, holds = () => true) => new Promise((resolve) => stream.on(event, (state) => holds(state) && resolve(state)));

function run(name, test) {
  test().then(() => process.stdout.write(`${name} passed\n`, () => process.exit(0)), (error) => { console.error(error); process.exit(1); });
}

module.exports = { connect, record, oneOf, template, until, run, ...daml };
