"""Tries each mechanism, username and secret among the arguments with kafka-python, which sends its tokens bare, and prints the outcomes."""

import socket
import sys
import time
from types import SimpleNamespace

from kafka.conn import BrokerConnection
from kafka.protocol.metadata import MetadataRequest

host, port = sys.argv[1].split(":")
logins = sys.argv[2:]

for mechanism, username, secret in zip(logins[::3], logins[1::3], logins[2::3]):
    connection = BrokerConnection(
        host,
        int(port),
        socket.AF_INET,
        security_protocol="SASL_PLAINTEXT",
        sasl_mechanism=mechanism,
        sasl_plain_username=username,
        sasl_plain_password=secret,
        sasl_oauth_token_provider=SimpleNamespace(token=lambda: secret),
        api_version=(1, 0),
    )
    connection.connect()
    while connection.connecting():
        time.sleep(0.005)
        connection.connect()
    if not connection.connected():
        print("refused")
        continue

    connection.send(MetadataRequest[1]([]))
    while not (answers := connection.recv()) and connection.connected():
        time.sleep(0.005)
    print("served" if answers else "dropped")
    connection.close()
