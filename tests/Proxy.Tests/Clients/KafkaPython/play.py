"""Plays the rounds on standard input with kafka-python. KafkaClient.cs and Sent.cs describe the lines."""

import sys
from itertools import groupby

from kafka import KafkaConsumer, KafkaProducer

NULL = "NULL"
servers, topic, group, *login = sys.argv[1:]
access = {"bootstrap_servers": servers}
if login:
    access.update(security_protocol="SASL_PLAINTEXT", sasl_mechanism="PLAIN", sasl_plain_username=login[0], sasl_plain_password=login[1])


def encode(text):
    return None if text == NULL else text.encode()


def decode(data):
    return NULL if data is None else data.decode()


def produce(codec, records):
    producer = KafkaProducer(
        **access,
        compression_type=None if codec == "none" else codec,
        acks="all",
        retries=5,
        max_in_flight_requests_per_connection=1,
    )
    sends = []
    for _, partition, key, value, headers in records:
        pairs = [(name, text.encode()) for name, text in (header.split("=") for header in headers.split(","))]
        sends.append(producer.send(topic, partition=int(partition), key=encode(key), value=encode(value), headers=pairs))
    for send in sends:
        send.get()
    producer.close()


def consume(count):
    consumer = KafkaConsumer(
        topic,
        **access,
        group_id=group,
        auto_offset_reset="earliest",
        enable_auto_commit=False,
        fetch_max_wait_ms=20,
        session_timeout_ms=6000,
        heartbeat_interval_ms=500,
    )
    # A leader that joins before it knows the topic assigns nothing, and has to rebalance again.
    consumer.partitions_for_topic(topic)
    # Its iterator moves the position late, so two fetches that arrive together can give the same records. poll() does not.
    records = []
    while len(records) < count:
        records += [record for batch in consumer.poll(timeout_ms=1000).values() for record in batch]
    for record in records:
        headers = ",".join(f"{name}={value.decode()}" for name, value in record.headers)
        print(record.partition, record.offset, decode(record.key), decode(record.value), headers, sep="|")
    consumer.commit()
    consumer.close()


for lines in sys.stdin.read().split("\n\n"):
    instructions = [line.split("|") for line in lines.split("\n")]
    for codec, records in groupby(instructions, key=lambda instruction: instruction[0]):
        produce(codec, records)
    consume(len(instructions))
    print()
