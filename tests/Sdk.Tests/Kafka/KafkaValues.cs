using CsCheck;
using Tickwire.Tests.Protocol;

namespace Tickwire.Tests.Kafka;

internal static class KafkaValues
{
    private static readonly Gen<Parcel.Stop> Stops = Gen.Select(Seeded.Text, Gen.Int.List[0, 6], (city, docks) => new Parcel.Stop { City = city, Docks = docks });

    public static Gen<Parcel> Parcels { get; } = Gen.Select(
        Seeded.Text.Null(), Gen.Int, Gen.Byte.Array[0, 200].Null(), Stops.List[0, 4].Null(), Stops.Null(), Stops.Null(), Gen.Double, Seeded.Text,
        (label, weight, content, stops, sender, receiver, ratio, note) => new Parcel
        {
            Label = label,
            Weight = weight,
            Content = content is null ? default(ReadOnlyMemory<byte>?) : content,
            Stops = stops,
            Sender = sender,
            Receiver = receiver,
            Ratio = ratio,
            Note = note,
        });

    public static Gen<Arrays> AllArrays { get; } = Gen.Select(
        Gen.Bool.List[0, 3], Gen.SByte.List[0, 40], Gen.UShort.List[0, 40], Gen.Int.List[0, 140].Null(), Gen.Long.List[0, 9], Gen.Double.List[0, 9], Gen.Guid.List[0, 3], Seeded.Text.List[0, 3],
        (flags, tiny, shorts, ints, longs, floats, ids, texts) => new Arrays
        {
            Flags = flags,
            Tiny = tiny,
            Shorts = shorts,
            Ints = ints,
            Longs = longs,
            Floats = floats,
            Ids = ids,
            Texts = texts,
            Blobs = [.. ids.Select(id => id.ToByteArray())],
        });
}
