import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Drives Kafka's Java clients and prints what they saw, for RealBrokerTests to check. */
public final class Play {
    private static final String NULL = "NULL";
    private static final PrintStream OUT = new PrintStream(System.out, true, UTF_8);
    private static final Map<String, Object> ACCESS = new HashMap<>();

    private static String topic;
    private static String group;

    public static void main(String[] arguments) throws Exception {
        ACCESS.put("bootstrap.servers", arguments[1]);
        topic = arguments[2];
        group = arguments[3];
        if (arguments.length > 4) {
            ACCESS.put("security.protocol", "SASL_PLAINTEXT");
            ACCESS.put("sasl.mechanism", "PLAIN");
            ACCESS.put("sasl.jaas.config", "org.apache.kafka.common.security.plain.PlainLoginModule required username='%s' password='%s';".formatted(arguments[4], arguments[5]));
        }

        switch (arguments[0]) {
            case "rounds" -> rounds();
            case "transactions" -> transactions();
            case "admin" -> admin();
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    /** Plays the rounds on standard input. KafkaClient.cs and Sent.cs describe the lines. */
    private static void rounds() throws Exception {
        for (String round : new String(System.in.readAllBytes(), UTF_8).split("\n\n")) {
            List<String[]> instructions = round.lines().map(line -> line.split("\\|")).toList();
            for (String codec : instructions.stream().map(fields -> fields[0]).distinct().toList()) {
                try (var producer = producer(Map.of("compression.type", codec))) {
                    var sends = instructions.stream().filter(fields -> fields[0].equals(codec)).map(fields -> producer.send(recordOf(fields))).toList();
                    for (Future<?> send : sends) {
                        send.get();
                    }
                }
            }

            try (var consumer = consumer()) {
                consumer.subscribe(List.of(topic));
                take(consumer, instructions.size()).forEach(record -> OUT.println(receiptOf(record)));
                consumer.commitSync();
            }

            OUT.println();
        }
    }

    private static void transactions() {
        var partition = new TopicPartition(topic, 0);
        try (var producer = producer(Map.of("transactional.id", topic + "-writer")); var consumer = consumer()) {
            producer.initTransactions();
            for (String value : List.of("first", "aborted", "last")) {
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(topic, 0, null, value));
                producer.flush();
                if (value.equals("aborted")) {
                    producer.abortTransaction();
                } else {
                    producer.commitTransaction();
                }
            }

            consumer.assign(List.of(partition));
            var records = take(consumer, 2);
            records.forEach(record -> OUT.println("read " + record.value() + " at " + record.offset()));

            producer.beginTransaction();
            producer.sendOffsetsToTransaction(Map.of(partition, new OffsetAndMetadata(records.get(1).offset() + 1)), consumer.groupMetadata());
            producer.commitTransaction();
        }
    }

    private static void admin() throws Exception {
        var partition = new TopicPartition(topic, 0);
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (var admin = Admin.create(settings(Map.of())); var producer = producer(Map.of()); var consumer = consumer()) {
            OUT.println("cluster " + admin.describeCluster().clusterId().get());
            OUT.println("topic listed " + admin.listTopics().names().get().contains(topic));

            for (String value : List.of("a", "b", "c")) {
                producer.send(new ProducerRecord<>(topic, 0, null, value)).get();
            }

            consumer.subscribe(List.of(topic));
            take(consumer, 3);
            consumer.commitSync();
            var description = admin.describeConsumerGroups(List.of(group)).all().get().get(group);
            OUT.println("group " + description.groupState() + " with " + description.members().size());
            OUT.println("committed " + admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get().get(partition).offset());

            admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(2))).all().get();
            OUT.println("earliest " + admin.listOffsets(Map.of(partition, OffsetSpec.earliest())).partitionResult(partition).get().offset());

            var retention = new AlterConfigOp(new ConfigEntry("retention.ms", "7200000"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(resource, List.of(retention))).all().get();
            OUT.println("retention " + changed(() -> admin.describeConfigs(List.of(resource)).all().get().get(resource).get("retention.ms").value(), "7200000"));

            admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(5))).all().get();
            OUT.println("partitions " + changed(() -> admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic).partitions().size(), 5));

            try {
                admin.deleteConsumerGroups(List.of(group)).all().get();
            } catch (ExecutionException refusal) {
                OUT.println("refused " + refusal.getCause().getClass().getSimpleName());
            }
        }
    }

    /** Reads a value until a change has reached the brokers, or for long enough that it never will. */
    private static <T> T changed(Callable<T> read, T expected) throws Exception {
        T value = read.call();
        for (int tries = 0; tries < 600 && !value.equals(expected); tries++) {
            Thread.sleep(50);
            value = read.call();
        }

        return value;
    }

    private static ProducerRecord<String, String> recordOf(String[] fields) {
        var record = new ProducerRecord<>(topic, Integer.valueOf(fields[1]), fields[2].equals(NULL) ? null : fields[2], fields[3].equals(NULL) ? null : fields[3]);
        for (String header : fields[4].split(",")) {
            String[] pair = header.split("=");
            record.headers().add(pair[0], pair[1].getBytes(UTF_8));
        }

        return record;
    }

    private static String receiptOf(ConsumerRecord<String, String> record) {
        var headers = new StringJoiner(",");
        record.headers().forEach(header -> headers.add(header.key() + "=" + new String(header.value(), UTF_8)));
        return record.partition() + "|" + record.offset() + "|" + Objects.toString(record.key(), NULL) + "|" + Objects.toString(record.value(), NULL) + "|" + headers;
    }

    private static List<ConsumerRecord<String, String>> take(KafkaConsumer<String, String> consumer, int count) {
        var records = new ArrayList<ConsumerRecord<String, String>>();
        while (records.size() < count) {
            consumer.poll(Duration.ofSeconds(1)).forEach(records::add);
        }

        return records;
    }

    private static KafkaProducer<String, String> producer(Map<String, Object> extra) {
        return new KafkaProducer<>(settings(extra), new StringSerializer(), new StringSerializer());
    }

    private static KafkaConsumer<String, String> consumer() {
        Map<String, Object> extra = Map.of(
            "group.id", group,
            "auto.offset.reset", "earliest",
            "enable.auto.commit", false,
            "isolation.level", "read_committed",
            "fetch.max.wait.ms", 20);
        return new KafkaConsumer<>(settings(extra), new StringDeserializer(), new StringDeserializer());
    }

    private static Map<String, Object> settings(Map<String, Object> extra) {
        var settings = new HashMap<>(extra);
        settings.putAll(ACCESS);
        return settings;
    }
}
