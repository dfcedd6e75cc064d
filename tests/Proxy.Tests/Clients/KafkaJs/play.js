// Plays the rounds on standard input with KafkaJS. KafkaClient.cs and Sent.cs describe the lines.
const { text } = require('node:stream/consumers');
const zstd = require('@bokuweb/zstd-wasm');
const { CompressionCodecs, CompressionTypes, Kafka, Partitioners, logLevel } = require('kafkajs');
const lz4 = require('lz4js');
const xxh32 = require('lz4js/xxh32');

const NULL = 'NULL';
const [servers, topic, groupId, username, password] = process.argv.slice(2);
const { None, GZIP, Snappy, LZ4, ZSTD } = CompressionTypes;
const compressions = { none: None, gzip: GZIP, snappy: Snappy, lz4: LZ4, zstd: ZSTD };

// Kafka takes only frames that declare their blocks independent. lz4js never does, though these frames have just one block.
function compressLz4(bytes) {
  const frame = Buffer.from(lz4.compress(bytes));
  frame[4] |= 0x20;
  frame[6] = xxh32.hash(0, frame, 4, 2) >> 8;
  return frame;
}

const codec = (compress, decompress) => () => ({
  compress: async encoder => Buffer.from(compress(encoder.buffer)),
  decompress: async bytes => Buffer.from(decompress(bytes)),
});
CompressionCodecs[Snappy] = require('kafkajs-snappy');
CompressionCodecs[LZ4] = codec(compressLz4, lz4.decompress);
CompressionCodecs[ZSTD] = codec(zstd.compress, zstd.decompress);

const kafka = new Kafka({
  brokers: servers.split(','),
  sasl: username && { mechanism: 'plain', username, password },
  logLevel: logLevel.WARN,
  logCreator: () => ({ log }) => console.error(JSON.stringify(log)),
});

function messageOf([, partition, key, value, pairs]) {
  const headers = {};
  for (const [name, content] of pairs.split(',').map(pair => pair.split('='))) {
    (headers[name] ??= []).push(content);
  }
  return { partition: Number(partition), key: key === NULL ? null : key, value: value === NULL ? null : value, headers };
}

function receiptOf(partition, { offset, key, value, headers }) {
  const pairs = Object.entries(headers).flatMap(([name, contents]) => [contents].flat().map(content => `${name}=${content}`));
  return [partition, offset, key ?? NULL, value ?? NULL, pairs.join(',')].join('|');
}

async function produce(instructions) {
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  for (const name of new Set(instructions.map(([name]) => name))) {
    const messages = instructions.filter(instruction => instruction[0] === name).map(messageOf);
    await producer.send({ topic, compression: compressions[name], messages });
  }
  await producer.disconnect();
}

async function consume(count) {
  const consumer = kafka.consumer({ groupId, maxWaitTimeInMs: 20, sessionTimeout: 6000, heartbeatInterval: 500 });
  await consumer.connect();
  await consumer.subscribe({ topic, fromBeginning: true });
  const positions = new Map();
  await new Promise((resolve, reject) => {
    consumer.on(consumer.events.CRASH, ({ payload }) => payload.restart || reject(payload.error));
    const eachMessage = async ({ partition, message }) => {
      console.log(receiptOf(partition, message));
      positions.set(partition, { topic, partition, offset: String(Number(message.offset) + 1) });
      if (--count === 0) {
        resolve();
      }
    };
    consumer.run({ autoCommit: false, eachMessage }).catch(reject);
  });
  await consumer.commitOffsets([...positions.values()]);

  // The embedded cluster fails this LeaveGroup, which KafkaJS only logs. The next member waits for this one's session to end.
  await consumer.disconnect();
}

async function main() {
  await zstd.init();
  for (const lines of (await text(process.stdin)).split('\n\n')) {
    const instructions = lines.split('\n').map(line => line.split('|'));
    await produce(instructions);
    await consume(instructions.length);
    console.log();
  }
}

main();
