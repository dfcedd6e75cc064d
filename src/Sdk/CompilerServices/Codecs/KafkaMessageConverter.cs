using System.Buffers.Binary;
using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Carries a message generated from a Kafka schema as bytes: an int16 version, and the body in that version.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct KafkaMessageConverter<T> : IFieldConverter<T, byte[]>
    where T : KafkaMessage<T>, new()
{
    // No one version need have all the fields, and a version drops an ignorable field silently. So each is tried, newest first.
    static byte[] IFieldConverter<T, byte[]>.ToWire(T value)
    {
        var descriptor = ((IKafkaMessage)value).Descriptor;
        InvalidOperationException? refusal = null;
        for (short version = descriptor.Versions.Highest; version >= descriptor.Versions.Lowest; version--)
        {
            try
            {
                var bytes = new byte[sizeof(short) + value.SizeOf(version)];
                BinaryPrimitives.WriteInt16BigEndian(bytes, version);
                value.Write(bytes.AsSpan(sizeof(short)), version);
                if (Read(bytes).Equals(value))
                {
                    return bytes;
                }
            }
            catch (InvalidOperationException error)
            {
                refusal ??= error;
            }
        }

        throw WriteErrors.Cannot(descriptor.Name, "none of its versions carries all that it holds", refusal);
    }

    static T IFieldConverter<T, byte[]>.FromWire(byte[] wire) => Read(wire);

    private static T Read(byte[] bytes)
    {
        var message = new T();
        int size = bytes.Length < sizeof(short) ? -1 : message.Read(bytes.AsMemory(sizeof(short)), BinaryPrimitives.ReadInt16BigEndian(bytes));
        return sizeof(short) + size == bytes.Length && size >= 0 ? message : throw new FormatException("The bytes are not one version and one message.");
    }
}
